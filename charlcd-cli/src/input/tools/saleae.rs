//! The tables that Saleae's Logic 1 and Logic 2 export for a serial or an I2C analyser.

use super::{Recorded, Transaction, Unreadable, add_byte, hex_byte};

pub(super) fn is_header(line: &str) -> bool {
    let line = line.replace('"', "");
    line.starts_with("Time [s],") || line.starts_with("name,type,start_time,")
}

/// A value such as `0x1B` or `H (0x48)`.
fn byte(value: &str) -> Result<u8, String> {
    let digits = value.rsplit_once("0x").map(|(_, digits)| digits.trim_end_matches(')'));
    digits
        .and_then(hex_byte)
        .ok_or_else(|| format!("{value:?} is no byte in hex; set the analyser to hexadecimal, and export again"))
}

pub(super) fn read(text: &str) -> Result<Recorded, Unreadable> {
    let mut table =
        csv::ReaderBuilder::new().flexible(true).trim(csv::Trim::All).from_reader(text.trim_start().as_bytes());
    let names: Vec<_> =
        table.headers().map_err(|error| (1, error.to_string()))?.iter().map(str::to_lowercase).collect();
    let has = |name: &str| names.iter().any(|other| other == name);
    if !has("data") && !has("value") {
        return Err((1, "the table has no column of bytes; export an analyser's results, not the raw samples".into()));
    }
    let (mut bytes, mut transactions) = (Vec::new(), Vec::new());
    let (mut analyser, mut packet) = (None, None);
    for (number, row) in (2..).zip(table.records()) {
        let row = row.map_err(|error| (number, error.to_string()))?;
        let field = |name: &str| {
            names.iter().position(|other| other == name).and_then(|index| row.get(index)).unwrap_or_default()
        };
        let mut take = || {
            if analyser.get_or_insert_with(|| field("name").to_owned()) != field("name") {
                return Err("this is a second analyser's; export only the one for the display".to_owned());
            } else if ["error", "parity error", "framing error"].into_iter().any(|name| !field(name).is_empty()) {
                return Err("the analyser has marked an error here; check its rate and polarity".to_owned());
            }
            // Logic 1 numbers the transactions, and Logic 2 gives each address a row.
            let place = [field("packet id"), field("address"), field("read/write")].map(str::to_owned);
            if field("type") == "address" || has("packet id") && packet.replace(place.clone()) != Some(place) {
                let is_read = field("read").eq_ignore_ascii_case("true") || field("read/write") == "Read";
                transactions.push(Transaction { address: byte(field("address"))?, is_read, bytes: Vec::new() });
            }
            match (field("type"), if has("data") { field("data") } else { field("value") }) {
                ("start" | "stop" | "address", _) => Ok(()),
                (_, "") if has("address") => Ok(()),
                (_, value) if has("address") => add_byte(&mut transactions, byte(value)?),
                (_, value) => byte(value).map(|byte| bytes.push(byte)),
            }
        };
        take().map_err(|reason| (number, reason))?;
    }
    Ok(if has("address") { Recorded::I2c(transactions) } else { Recorded::Serial(bytes) })
}
