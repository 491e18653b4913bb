//! The annotations of `sigrok-cli`'s `uart` and `i2c` decoders, such as `uart-1: FE`.

use super::{Recorded, Transaction, Unreadable, add_byte, hex_byte};

/// What is said of the wire, and not of its bytes.
const FRAMING: [&str; 13] = [
    "0",
    "1",
    "Start bit",
    "Stop bit",
    "Parity bit",
    "Break condition",
    "Start",
    "Start repeat",
    "Stop",
    "ACK",
    "NACK",
    "Read",
    "Write",
];

/// The decoder and what it says. A range of samples may stand before them.
pub(super) fn annotation(line: &str) -> Option<(&str, &str)> {
    let (source, text) = line.split_once(": ")?;
    let decoder = source.split_whitespace().last()?;
    let (kind, number) = decoder.split_once('-')?;
    (["uart", "i2c"].contains(&kind) && number.parse::<u8>().is_ok()).then(|| (decoder, text.trim().trim_matches('"')))
}

pub(super) fn read(text: &str) -> Result<Recorded, Unreadable> {
    let (mut only, mut bytes, mut transactions) = (None, Vec::new(), Vec::new());
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()) {
        let refuse = |reason: &str| (number, reason.to_owned());
        let (decoder, said) = annotation(line).ok_or_else(|| refuse("this is no line of the uart or i2c decoder"))?;
        if *only.get_or_insert(decoder) != decoder {
            return Err(refuse("this is a second decoder's; export only the one for the display"));
        }
        let (name, value) = said.split_once(": ").unwrap_or(("", said));
        let byte = hex_byte(value)
            .ok_or_else(|| (number, format!("{said:?} is no byte in hex; check the rate, and set format=hex")));
        match name {
            _ if FRAMING.contains(&said) => {}
            "Address write" | "Address read" => {
                transactions.push(Transaction { address: byte?, is_read: name == "Address read", bytes: Vec::new() })
            }
            "Data write" | "Data read" => add_byte(&mut transactions, byte?).map_err(|reason| (number, reason))?,
            _ => bytes.push(byte?),
        }
    }
    Ok(if only.is_some_and(|decoder| decoder.starts_with("i2c")) {
        Recorded::I2c(transactions)
    } else {
        Recorded::Serial(bytes)
    })
}
