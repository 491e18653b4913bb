//! Recordings as other tools write them. Each is read whole and turned into plain hex or a transcript, so that what
//! is ambiguous is refused before anything is listed.

mod dump;
mod saleae;
mod sigrok;

use std::fmt::Write;

/// What a wire carries.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Traffic {
    Serial,
    I2c,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Tool {
    Dump,
    BareDump,
    Monitor,
    Sigrok,
    Saleae,
}

/// The number of a line, and what is wrong with it.
pub(super) type Unreadable = (usize, String);

enum Recorded {
    Serial(Vec<u8>),
    I2c(Vec<Transaction>),
}

struct Transaction {
    address: u8,
    is_read: bool,
    bytes: Vec<u8>,
}

impl Tool {
    /// By the first line that is not blank.
    pub(super) fn of(text: &str) -> Option<Self> {
        let line = text.lines().find(|line| !line.trim().is_empty())?;
        [
            (sigrok::annotation(line).is_some(), Self::Sigrok),
            (saleae::is_header(line), Self::Saleae),
            (without_time_stamp(line).is_some(), Self::Monitor),
            (dump::starts_with_offset(line), Self::Dump),
            (dump::is_bare(line), Self::BareDump),
        ]
        .into_iter()
        .find_map(|(fits, tool)| fits.then_some(tool))
    }

    pub(super) fn convert(self, text: &str, traffic: Traffic) -> Result<String, Unreadable> {
        let recorded = match self {
            Self::Monitor => {
                return Ok(text
                    .lines()
                    .map(|line| without_time_stamp(line).unwrap_or(line).to_owned() + "\n")
                    .collect());
            }
            Self::Dump => match dump::read(text)? {
                Some(bytes) => Recorded::Serial(bytes),
                None => return Ok(text.into()),
            },
            Self::BareDump => return dump::check_bare(text).map(|()| text.into()),
            Self::Sigrok => sigrok::read(text)?,
            Self::Saleae => saleae::read(text)?,
        };
        let hex = |bytes: &[u8]| {
            bytes.iter().fold(String::new(), |mut hex, byte| {
                let _ = write!(hex, " {byte:02X}");
                hex
            })
        };
        let line = |Transaction { address, is_read, bytes }| match is_read {
            true => format!("R {address:02X} {}\n", bytes.len()),
            false => format!("W {address:02X}{}\n", hex(&bytes)),
        };
        match (recorded, traffic) {
            (Recorded::Serial(bytes), Traffic::Serial) => Ok(hex(&bytes)),
            (Recorded::I2c(transactions), Traffic::I2c) => Ok(transactions.into_iter().map(line).collect()),
            (Recorded::Serial(_), _) => Err((1, "it holds bare bytes, and this module needs I2C transactions".into())),
            (Recorded::I2c(_), _) => Err((1, "it holds I2C transactions; name an I2C --module".into())),
        }
    }
}

/// The rest of a line that starts with `12:34:56.789 -> `, as in the Arduino IDE, or with `[12:34:56.789] `.
fn without_time_stamp(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let stamp = line.strip_prefix('[').unwrap_or(line);
    let (time, rest) = stamp.split_at(stamp.find(|character| !matches!(character, '0'..='9' | ':' | '.'))?);
    let ends = if stamp.len() < line.len() && time.contains('.') { &["]"][..] } else { &["->", ">"] };
    ends.iter().find_map(|end| rest.trim_start().strip_prefix(end)).filter(|_| time.matches(':').count() == 2)
}

/// Adds a byte to the transaction that is under way.
fn add_byte(transactions: &mut [Transaction], byte: u8) -> Result<(), String> {
    let last = transactions.last_mut().ok_or("this byte comes before any address; cut the recording at a start")?;
    last.bytes.push(byte);
    Ok(())
}

fn hex_byte(digits: &str) -> Option<u8> {
    let is_byte = digits.len() == 2 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    u8::from_str_radix(digits, 16).ok().filter(|_| is_byte)
}
