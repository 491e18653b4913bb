//! What a cell should show, in two bytes.

use core::str::Bytes;

use e3000_proto::table;
use e3000_proto::table::Table;

use crate::accents::Marks;

// The surrogates are no characters, which frees their pages for other things. A block's page tells its width.
const BLOCKS: u8 = 0xD8;
const CODES: u8 = BLOCKS + 5;
const REPEATS: u8 = BLOCKS + 6;
/// Only the start of this page is free.
const BITMAPS: u8 = BLOCKS + 7;

/// A code point less that of the space, so that a blank screen is all zeros.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Symbol(u16);

const SPACE: u16 = b' ' as u16;

pub(crate) enum Meaning {
    Character(u16),
    Block(Block),
    /// An index into the screen's bitmaps.
    Bitmap(u8),
    /// See [`Symbol::code`].
    Code(u8),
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
}

/// Characters with no dots: the first code point of each range, and how many take no cell. With 0 it is a space.
#[rustfmt::skip]
static BLANKS: Table<[u16; 2]> = table!([u16; 2], [
    [0xAD, 1], [0x300, 0x70], [0x200B, 5], [0x202A, 5], [0x2060, 10], [0xFE00, 16], [0xFEFF, 1],
    [0xA0, 0], [0x2009, 0], [0x202F, 0],
]);

/// The block elements from U+2580 on: `▀`, `▁` to `█`, and `▉` to `▏`.
const BLOCK_ELEMENTS: [Symbol; 16] = {
    let mut symbols = [Symbol::block(Block::of_rows(0xF0)); 16];
    let mut index = 1;
    while index < 16 {
        let across = Block { rows: 0xFF, width: ((16 - index) * 5 + 4) / 8 };
        symbols[index as usize] = Symbol::block(if index <= 8 { Block::of_height(index) } else { across });
        index += 1;
    }
    symbols
};

impl Symbol {
    pub(crate) const BLANK: Self = Self::ascii(b' ');
    pub(crate) const REPLACEMENT: Self = Self::ascii(b'?');
    /// What a cell shows while that is not known. No flush sends this code: glyphs go by the codes 0 to 7.
    pub(crate) const UNKNOWN: Self = Self::code(0x0F);

    pub(crate) const fn ascii(byte: u8) -> Self {
        Self::character(byte as u16)
    }

    pub(crate) const fn character(point: u16) -> Self {
        Self(point.wrapping_sub(SPACE))
    }

    const fn on_page(page: u8, low: u8) -> Self {
        Self((page as u16) << 8 | low as u16)
    }

    const fn point(self) -> u16 {
        self.0.wrapping_add(SPACE)
    }

    /// `None` for a character that takes no cell: a combining mark, a joiner, a direction mark and the like.
    #[inline(never)]
    pub(crate) fn of(point: u16) -> Option<Self> {
        for [first, len] in BLANKS.entries() {
            if point.wrapping_sub(first) < len {
                return None;
            } else if point == first {
                return Some(Self::BLANK);
            }
        }
        let block = table!(Symbol, BLOCK_ELEMENTS).get(point.wrapping_sub('▀' as u16).into());
        Some(block.unwrap_or(Self::character(point)))
    }

    /// The same, and quicker for ASCII.
    #[inline(always)]
    pub(crate) fn of_any(point: u16) -> Option<Self> {
        if point < 0x80 { Some(Self::character(point)) } else { Self::of(point) }
    }

    pub(crate) const fn block(block: Block) -> Self {
        if block.rows == 0 || block.width == 0 {
            return Self::BLANK;
        }
        Self::on_page(BLOCKS - 1 + block.width, block.rows)
    }

    pub(crate) const fn bitmap(index: u8) -> Self {
        Self::on_page(BITMAPS, index)
    }

    /// A bare code of the display. It equals nothing that can be drawn, so a cell that shows one counts as changed.
    pub(crate) const fn code(code: u8) -> Self {
        Self::on_page(CODES, code)
    }

    /// The same, in a cell that is to be overwritten by a repeat command.
    pub(crate) const fn code_before_repeat(code: u8) -> Self {
        Self::on_page(REPEATS, code)
    }

    pub(crate) const fn is_before_repeat(self) -> bool {
        (self.0 >> 8) as u8 == REPEATS
    }

    /// Its byte, if it is among the first `count` characters from the space on, and no backslash.
    #[inline(always)]
    pub(crate) fn ascii_below(self, count: u8) -> Option<u8> {
        (self.0 < count.into() && self != Self::ascii(b'\\')).then(|| self.point() as u8)
    }

    #[inline(always)]
    pub(crate) fn is_digit(self) -> bool {
        self.point().wrapping_sub(b'0'.into()) < 10
    }

    /// Whether it is a point or a comma.
    #[inline(always)]
    pub(crate) fn is_separator(self) -> bool {
        self.0 | 2 == Self::ascii(b'.').0
    }

    /// With a combining mark added, if there is such a letter.
    pub(crate) fn with_mark(self, mark: u16, marks: &Marks) -> Self {
        Self::character(marks.compose(self.point(), mark))
    }

    /// For a display that hides the bottom row. A middle row of a block gives way instead, so that both edges stay.
    pub(crate) const fn in_seven_rows(self) -> Self {
        match self.meaning() {
            Meaning::Block(_) => Self(self.0 & 0xFFE0 | (self.0 & 0x0F) << 1),
            _ => self,
        }
    }

    #[inline(always)]
    pub(crate) const fn meaning(self) -> Meaning {
        let (offset, low) = (self.0.wrapping_sub((BLOCKS as u16) << 8), self.0 as u8);
        match offset >> 8 {
            page @ 0..5 => Meaning::Block(Block { rows: low, width: page as u8 + 1 }),
            5 | 6 => Meaning::Code(low),
            7 if low < 0x80 => Meaning::Bitmap(low),
            _ => Meaning::Character(self.point()),
        }
    }
}

/// The next character of UTF-8 text, with `?` for one above U+FFFF. `str::chars` takes three times the flash.
#[inline(always)]
pub(crate) fn next_point(bytes: &mut Bytes<'_>) -> Option<u16> {
    let first = bytes.next()?;
    if first.is_ascii() {
        return Some(first.into());
    }
    // Each 1 after the leading one stands for a further byte.
    let (mut point, mut more) = (u16::from(first & 0x1F), first << 1);
    while more >= 0x80 {
        (point, more) = (point << 6 | u16::from(bytes.next()? & 0x3F), more << 1);
    }
    Some(if first >= 0xF0 { b'?'.into() } else { point })
}
