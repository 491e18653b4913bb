//! Parsers for option values.

use std::time::Duration;

use charlcd_core::{Colour, Micros};
use clap::ValueEnum;
use e3000_proto::I2cAddress;
use e3000_proto::hd44780::{CursorStyle, Geometry, Rom};
use hd44780_parallel::Timing;

pub(super) fn size(text: &str) -> Result<Geometry, String> {
    let size = pair(text, &['x', 'X', '×']).and_then(|(cols, rows)| Geometry::new(cols, rows).ok());
    size.ok_or_else(|| "give columns x rows, such as 16x2, from 1x1 to 40x4".into())
}

pub(super) fn cell(text: &str) -> Result<(u8, u8), String> {
    pair(text, &[',']).ok_or_else(|| "give a row and a column from 0, such as 1,0".into())
}

/// Decimal, unless it has `0x` or a hex letter.
pub(super) fn address(text: &str) -> Result<I2cAddress, String> {
    let text = text.to_ascii_lowercase();
    let number = text.parse().or_else(|_| u8::from_str_radix(text.trim_start_matches("0x"), 16));
    I2cAddress::new(number.map_err(|_| "give a 7-bit address, such as 0x27")?).map_err(|invalid| invalid.to_string())
}

pub(super) fn timing(text: &str) -> Result<Timing, String> {
    match (text, pair::<u16>(text, &[','])) {
        ("safe", _) => Ok(Timing::SAFE),
        ("nominal", _) => Ok(Timing::NOMINAL),
        ("slow", _) => Ok(Timing::SLOW),
        ("ws0010", _) => Ok(Timing::WS0010),
        (_, Some((write, clear))) => Ok(Timing::custom(Micros(write.into()), Micros(clear.into()))),
        _ => {
            Err("give safe, nominal, slow, ws0010, or the microseconds of a write and a clear, such as 80,4000".into())
        }
    }
}

pub(super) fn seconds(text: &str) -> Result<Duration, String> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or_else(|| "give a number of seconds, such as 2.5".into())
}

pub(super) fn colour(text: &str) -> Result<Colour, String> {
    let digits = text.trim_start_matches('#');
    Ok(match (text.to_ascii_lowercase().as_str(), u32::from_str_radix(digits, 16).map(u32::to_be_bytes)) {
        ("red", _) => Colour::RED,
        ("yellow", _) => Colour::YELLOW,
        ("green", _) => Colour::GREEN,
        ("cyan", _) => Colour::CYAN,
        ("blue", _) => Colour::BLUE,
        ("magenta", _) => Colour::MAGENTA,
        ("white", _) => Colour::WHITE,
        (_, Ok([_, red, green, blue])) if digits.len() == 6 => Colour::new(red, green, blue),
        _ => return Err("give red, yellow, green, cyan, blue, magenta, white, or six hex digits such as ff8010".into()),
    })
}

fn pair<T: std::str::FromStr>(text: &str, separators: &[char]) -> Option<(T, T)> {
    let (first, second) = text.split_once(separators)?;
    Some((first.trim().parse().ok()?, second.trim().parse().ok()?))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Brightness {
    Percent(u8),
    /// In the module's own units.
    Level(u8),
}

impl Brightness {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let parsed = match (text, text.strip_suffix('%')) {
            ("on", _) => Some(Self::Percent(100)),
            ("off", _) => Some(Self::Percent(0)),
            (_, Some(percent)) => percent.parse().ok().filter(|&percent| percent <= 100).map(Self::Percent),
            _ => text.parse().ok().map(Self::Level),
        };
        parsed.ok_or_else(|| "give on, off, a percentage such as 50%, or a level from 0 to 255".into())
    }

    /// The level of a module whose brightest is `max`. Only 0% is off.
    pub(crate) fn level(self, max: u8) -> Option<u8> {
        match self {
            Self::Percent(percent) => u8::try_from((u16::from(percent) * u16::from(max)).div_ceil(100)).ok(),
            Self::Level(level) => (level <= max).then_some(level),
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Cursor {
    Off,
    Underline,
    Blink,
    Both,
}

impl From<Cursor> for CursorStyle {
    fn from(cursor: Cursor) -> Self {
        match cursor {
            Cursor::Off => Self::Hidden,
            Cursor::Underline => Self::Underline,
            Cursor::Blink => Self::Blink,
            Cursor::Both => Self::UnderlineAndBlink,
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum RomName {
    A00,
    A02,
    Cyrillic,
    #[value(name = "0b")]
    European0B,
    St7032,
}

impl From<RomName> for Rom {
    fn from(name: RomName) -> Self {
        match name {
            RomName::A00 => Self::A00,
            RomName::A02 => Self::A02,
            RomName::Cyrillic => Self::Cyrillic,
            RomName::European0B => Self::European0B,
            RomName::St7032 => Self::St7032,
        }
    }
}
