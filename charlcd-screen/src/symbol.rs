//! What a cell should show, in two bytes.

use e3000_proto::hd44780::Glyph;

use crate::accents;

/// The surrogates are no characters, which frees them for blocks and for the application's bitmaps.
const BLOCKS: u16 = 0xD800;
const BITMAPS: u16 = 0xDF00;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Symbol(u16);

pub(crate) enum Meaning {
    Character(u16),
    Block(Block),
    /// An index into the screen's bitmaps.
    Bitmap(u8),
}

/// The same lit columns, from the left, in some of the rows. Bars and big digits are made of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    /// Bit 0 is the bottom row.
    pub rows: u8,
    pub width: u8,
}

impl Block {
    pub(crate) const FULL: Self = Self::of_rows(0xFF);

    pub(crate) const fn of_rows(rows: u8) -> Self {
        Self { rows, width: 5 }
    }

    /// Filled from the bottom to a height of 0 to 8.
    pub(crate) const fn of_height(height: u8) -> Self {
        Self::of_rows(!(0xFFu16 << (height & 0x0F)) as u8)
    }

    /// For a display that hides the bottom row. A middle row gives way instead, so that both edges stay.
    pub(crate) const fn in_seven_rows(self) -> Self {
        Self { rows: self.rows & 0xE0 | (self.rows & 0x0F) << 1, ..self }
    }

    pub(crate) fn glyph(self) -> Glyph {
        let dots = !(0x1F >> (self.width & 0x07));
        Glyph::new(core::array::from_fn(|row| if self.rows << row & 0x80 == 0 { 0 } else { dots }))
    }
}

impl Symbol {
    pub(crate) const BLANK: Self = Self(b' ' as u16);
    pub(crate) const REPLACEMENT: Self = Self(b'?' as u16);

    /// `None` for a character that takes no cell: a combining mark, a joiner, a direction mark and the like.
    pub(crate) fn of(character: char) -> Option<Self> {
        Some(match character {
            '\u{AD}' | '\u{300}'..='\u{36F}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}' => return None,
            '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' => return None,
            '▀' => Self::block(Block::of_rows(0xF0)),
            '▁'..='█' => Self::block(Block::of_height(character as u8 - '▀' as u32 as u8)),
            '▉'..='▏' => {
                let eighths = '▐' as u32 as u8 - character as u8;
                Self::block(Block { rows: 0xFF, width: (eighths * 5 + 4) / 8 })
            }
            _ => u16::try_from(character).map_or(Self::REPLACEMENT, Self),
        })
    }

    pub(crate) const fn block(block: Block) -> Self {
        if block.rows == 0 || block.width == 0 {
            return Self::BLANK;
        }
        Self(BLOCKS | (block.width as u16) << 8 | block.rows as u16)
    }

    pub(crate) const fn bitmap(index: u8) -> Self {
        Self(BITMAPS | index as u16)
    }

    /// With a combining mark added, if there is such a letter.
    pub(crate) fn with_mark(self, mark: char) -> Self {
        u16::try_from(mark).ok().and_then(|mark| accents::compose(self.0, mark)).map_or(self, Self)
    }

    pub(crate) const fn meaning(self) -> Meaning {
        let [high, low] = self.0.to_be_bytes();
        match self.0 {
            BLOCKS..BITMAPS => Meaning::Block(Block { rows: low, width: high & 0x07 }),
            BITMAPS..0xE000 => Meaning::Bitmap(low),
            point => Meaning::Character(point),
        }
    }
}

/// The cells of a text.
pub(crate) fn symbols(text: &str) -> impl Iterator<Item = Symbol> + Clone {
    let mut characters = text.chars();
    core::iter::from_fn(move || {
        let first = characters.find_map(Symbol::of)?;
        let marks = characters.clone().take_while(|&character| Symbol::of(character).is_none());
        Some(marks.fold(first, Symbol::with_mark))
    })
}
