use super::Widget;
use crate::Canvas;
use crate::symbol::{Block, Symbol};

// The seven segments.
const TOP: u8 = 0x01;
const UPPER_RIGHT: u8 = 0x02;
const LOWER_RIGHT: u8 = 0x04;
const BOTTOM: u8 = 0x08;
const LOWER_LEFT: u8 = 0x10;
const UPPER_LEFT: u8 = 0x20;
const MIDDLE: u8 = 0x40;

const DIGITS: [u8; 10] = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];

/// A number two or four rows high.
///
/// A digit, `-` or any other character, which is blank, takes three columns and a gap before the next. `:` and `.`
/// take the place of that gap, so `12:34` is 15 columns wide. It takes up to six glyph slots.
#[derive(Clone, Copy, Debug)]
pub struct BigDigits<'a> {
    row: u8,
    col: u8,
    text: &'a str,
    is_tall: bool,
}

impl<'a> BigDigits<'a> {
    /// Two rows high, from `row` down.
    pub const fn new(row: u8, col: u8, text: &'a str) -> Self {
        Self { row, col, text, is_tall: false }
    }

    /// Four rows high.
    #[must_use]
    pub const fn tall(self) -> Self {
        Self { is_tall: true, ..self }
    }

    /// The cells of one column of a digit, from the top. `upper` and `lower` are its vertical segments.
    fn column(&self, segments: u8, upper: u8, lower: u8) -> [Symbol; 4] {
        let rows = |segment, rows| if segments & segment == 0 { 0 } else { rows };
        let (upper, lower) = (rows(upper, 0xFF), rows(lower, 0xFF));
        let cells = if self.is_tall {
            [upper | rows(TOP, 0xF0), upper | rows(MIDDLE, 0x0F), lower, lower | rows(BOTTOM, 0x0F)]
        } else {
            [upper | rows(TOP, 0xC0) | rows(MIDDLE, 0x03), lower | rows(BOTTOM, 0x03), 0, 0]
        };
        cells.map(|rows| Symbol::block(Block::of_rows(rows)))
    }

    fn punctuation(&self, character: char) -> Option<[Symbol; 4]> {
        let [blank, dot, point] = [0, 0x0C, 0x03].map(|rows| Symbol::block(Block { rows, width: 3 }));
        match (character, self.is_tall) {
            (':', false) => Some([dot, dot, blank, blank]),
            (':', true) => Some([blank, dot, dot, blank]),
            ('.', false) => Some([blank, point, blank, blank]),
            ('.', true) => Some([blank, blank, blank, point]),
            _ => None,
        }
    }
}

impl Widget for BigDigits<'_> {
    fn draw(&self, canvas: &mut Canvas<'_>) {
        let mut col = self.col;
        let mut put = |column: [Symbol; 4]| {
            let cells = column.into_iter().take(if self.is_tall { 4 } else { 2 });
            (self.row..canvas.rows()).zip(cells).for_each(|(row, symbol)| canvas.put(row, col, symbol));
            col = col.saturating_add(1);
        };
        let mut needs_gap = false;
        for character in self.text.chars() {
            if let Some(column) = self.punctuation(character) {
                put(column);
                needs_gap = false;
                continue;
            }
            if core::mem::replace(&mut needs_gap, true) {
                put([Symbol::BLANK; 4]);
            }
            let digit = character.to_digit(10).and_then(|digit| DIGITS.get(digit as usize).copied());
            let segments = digit.unwrap_or(if character == '-' { MIDDLE } else { 0 });
            for (upper, lower) in [(UPPER_LEFT, LOWER_LEFT), (0, 0), (UPPER_RIGHT, LOWER_RIGHT)] {
                put(self.column(segments, upper, lower));
            }
        }
    }
}
