use super::Instruction;
use crate::{Bounded, Invalid};

/// One of the eight places for a glyph of your own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Slot(u8);

impl Slot {
    /// Slots 0 to 7.
    pub const ALL: [Self; 8] = [Self(0), Self(1), Self(2), Self(3), Self(4), Self(5), Self(6), Self(7)];

    /// Checks `index`.
    ///
    /// # Errors
    /// [`Invalid::Range`] above 7.
    pub fn new(index: u8) -> Result<Self, Invalid> {
        Bounded::<0, 7>::new(index).map(|index| Self(index.get()))
    }

    /// The slot that a character code shows. Codes 08 to 0F repeat 00 to 07.
    pub const fn shown_by(code: u8) -> Option<Self> {
        if code < 0x10 { Some(Self(code & 0x07)) } else { None }
    }

    /// The character code that shows this slot, which is also its index.
    pub const fn code(self) -> u8 {
        self.0
    }

    /// The instruction that points at one of this slot's rows, 0 to 7 from the top.
    pub const fn row_address(self, row: u8) -> Instruction {
        Instruction::cgram_address(self.0 << 3 | row & 0x07)
    }
}

impl TryFrom<u8> for Slot {
    type Error = Invalid;

    fn try_from(index: u8) -> Result<Self, Invalid> {
        Self::new(index)
    }
}

/// A bitmap of 5x8 dots.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Glyph([u8; 8], super::WordAligned);

impl core::fmt::Debug for Glyph {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter.debug_tuple("Glyph").field(&self.0).finish()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Glyph {
    fn format(&self, formatter: defmt::Formatter<'_>) {
        defmt::write!(formatter, "Glyph({})", self.0);
    }
}

impl Glyph {
    /// No dot lit.
    pub const BLANK: Self = Self([0; 8], []);

    /// From eight rows, top first, with bit 4 on the left. Like the panel, it ignores the three high bits.
    pub const fn new(rows: [u8; 8]) -> Self {
        Self((u64::from_ne_bytes(rows) & 0x1F1F_1F1F_1F1F_1F1F).to_ne_bytes(), [])
    }

    /// From a picture, row by row: `#` is a lit dot, `.` a dark one, and all else is skipped. Dots that the picture
    /// lacks are dark, and dots past the fortieth are ignored.
    ///
    /// ```
    /// # use e3000_proto::hd44780::Glyph;
    /// const DEGREE: Glyph = Glyph::from_art(".##.. #..#. #..#. .##..");
    /// assert_eq!(DEGREE.rows(), [0x0C, 0x12, 0x12, 0x0C, 0, 0, 0, 0]);
    /// ```
    pub const fn from_art(art: &str) -> Self {
        let mut rows = [0; 8];
        let mut dot = 0;
        let mut rest = art.as_bytes();
        while let ([mark, tail @ ..], 0..40) = (rest, dot) {
            if *mark == b'#' {
                rows[dot / 5] |= 0x10 >> (dot % 5);
            }
            if matches!(*mark, b'#' | b'.') {
                dot += 1;
            }
            rest = tail;
        }
        Self(rows, [])
    }

    /// One row, counted from the top and modulo 8.
    pub const fn row(&self, row: u8) -> u8 {
        self.0[row as usize % 8]
    }

    /// The eight rows, each from 0 to 31.
    pub const fn rows(&self) -> [u8; 8] {
        self.0
    }
}

impl From<[u8; 8]> for Glyph {
    fn from(rows: [u8; 8]) -> Self {
        Self::new(rows)
    }
}
