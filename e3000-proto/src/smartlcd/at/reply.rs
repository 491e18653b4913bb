use super::{byte, split_once};
use crate::smartlcd::Version;
use crate::{Frame, Invalid};

/// The module's answer to one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Reply {
    /// `OK`.
    Ok,
    /// `ERROR`: the line was no valid command.
    Error,
    /// A button's number or the ADC's value.
    Number(u8),
    /// `T` or `F`: whether a button is held.
    Pressed(bool),
    /// The firmware version.
    Version(Version),
}

impl Reply {
    /// The bytes of the longest reply, with its CR LF.
    pub const MAX_LEN: usize = "V255.255\r\n".len();

    /// The line, with its CR LF.
    pub fn encode(self) -> Frame<{ Self::MAX_LEN }> {
        let mut line = Frame::of(b"");
        match self {
            Self::Ok => line.extend(b"OK"),
            Self::Error => line.extend(b"ERROR"),
            Self::Number(number) => line.extend_decimal(number.into()),
            Self::Pressed(pressed) => line.extend(if pressed { b"T" } else { b"F" }),
            Self::Version(Version { major, minor }) => {
                line.extend(b"V");
                line.extend_decimal(major.into());
                line.extend(b".");
                line.extend_decimal(minor.into());
            }
        }
        line.extend(b"\r\n");
        line
    }

    /// Reads one line, with or without its end. A copyright notice behind a version is skipped.
    ///
    /// # Errors
    /// For a line that is no reply.
    pub fn decode(line: &[u8]) -> Result<Self, Invalid> {
        Ok(match line.trim_ascii() {
            b"OK" => Self::Ok,
            b"ERROR" => Self::Error,
            b"T" => Self::Pressed(true),
            b"F" => Self::Pressed(false),
            [b'V', text @ ..] => {
                let version = text.split(|&byte| !byte.is_ascii_graphic() || byte == b'(').next().unwrap_or(text);
                let (major, minor) = split_once(version, b'.').ok_or(Invalid::Malformed)?;
                Self::Version(Version { major: byte(major)?, minor: byte(minor)? })
            }
            number => Self::Number(byte(number)?),
        })
    }
}
