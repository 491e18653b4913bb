//! Passive mode: printable ASCII and seven control characters, with no replies.

/// One byte that passive mode acts on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Code {
    /// A character from 20 to 7E. Any other is sent as `?`.
    Text(u8),
    /// `07`: beeps.
    Bell,
    /// `08`: one cell left.
    Backspace,
    /// `09`: to the next column that is a multiple of four.
    Tab,
    /// `0A`: one row down, scrolling at the bottom.
    LineFeed,
    /// `0C`: blanks the display and goes to the origin.
    FormFeed,
    /// `0D`: to the start of the row.
    CarriageReturn,
    /// `7F`: one cell left, and erases it.
    Delete,
}

impl Code {
    /// The byte on the wire.
    pub const fn encode(self) -> u8 {
        match self {
            Self::Text(code @ 0x20..=0x7E) => code,
            Self::Text(_) => crate::hd44780::Rom::REPLACEMENT,
            Self::Bell => 0x07,
            Self::Backspace => 0x08,
            Self::Tab => 0x09,
            Self::LineFeed => 0x0A,
            Self::FormFeed => 0x0C,
            Self::CarriageReturn => 0x0D,
            Self::Delete => 0x7F,
        }
    }

    /// What a byte means, or `None` if the module ignores it.
    pub const fn decode(byte: u8) -> Option<Self> {
        Some(match byte {
            0x20..=0x7E => Self::Text(byte),
            0x07 => Self::Bell,
            0x08 => Self::Backspace,
            0x09 => Self::Tab,
            0x0A => Self::LineFeed,
            0x0C => Self::FormFeed,
            0x0D => Self::CarriageReturn,
            0x7F => Self::Delete,
            _ => return None,
        })
    }
}
