use core::ops::Range;

use super::Widget;
use crate::symbol::{Block, Symbol};
use crate::{Align, Canvas};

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
/// A digit, `-` or any other character, which is blank, takes three columns and a gap before the next. `:`, `.` and
/// `,` take the place of that gap, so `12:34` is 15 columns wide. It takes up to six glyph slots.
///
/// A number that would lose a digit, or part of one, shows as `#` instead.
#[derive(Clone, Copy, Debug)]
pub struct BigDigits<'a> {
    row: u8,
    col: u8,
    text: &'a str,
    is_tall: bool,
    frame: Option<(u8, Align)>,
}

impl<'a> BigDigits<'a> {
    /// Two rows high, from `row` down.
    pub const fn new(row: u8, col: u8, text: &'a str) -> Self {
        Self { row, col, text, is_tall: false, frame: None }
    }

    /// Four rows high.
    #[must_use]
    pub const fn tall(self) -> Self {
        Self { is_tall: true, ..self }
    }

    /// Aligned in this many columns, all of which it covers, so that a shorter number leaves nothing of a longer one.
    #[must_use]
    pub const fn width(self, width: u8, align: Align) -> Self {
        Self { frame: Some((width, align)), ..self }
    }

    /// How many columns the text needs.
    pub fn cols(&self) -> usize {
        self.places().last().map_or(0, |(_, place)| place.end)
    }

    /// Each character in its plain form, with its columns.
    fn places(&self) -> impl Iterator<Item = (char, Range<usize>)> + Clone {
        self.text.chars().map(plain).scan((0usize, false), |(end, needs_gap), character| {
            let is_wide = !matches!(character, ':' | '.');
            let start = end.saturating_add((core::mem::replace(needs_gap, is_wide) && is_wide).into());
            *end = start.saturating_add(if is_wide { 3 } else { 1 });
            Some((character, start..*end))
        })
    }

    /// The first column of the number that loses a digit in this many columns, if one does.
    fn cut_number(&self, room: usize) -> Option<usize> {
        let (mut first, mut follows_digit) = (None, false);
        for (character, place) in self.places() {
            first = match character {
                '0'..='9' if place.end > room => return first.or(Some(place.start)),
                '0'..='9' => first.or(Some(place.start)),
                '.' if follows_digit => first,
                '-' if !follows_digit => Some(place.start),
                _ => None,
            };
            follows_digit = character.is_ascii_digit();
        }
        None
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

/// The ASCII for other ways to write a number.
fn plain(character: char) -> char {
    match character {
        ',' | '，' | '．' => '.',
        '−' | '‐'..='―' | '－' => '-',
        '０'..='：' => char::from((u32::from(character) - u32::from('０')) as u8 + b'0'),
        _ => character,
    }
}

impl Widget for BigDigits<'_> {
    fn draw(&self, canvas: &mut Canvas<'_>) {
        let (width, align) = self.frame.map_or((self.cols(), Align::Left), |(width, align)| (width.into(), align));
        let room = width.min(canvas.cols().saturating_sub(self.col).into());
        let mut put = |offset: usize, column: [Symbol; 4]| {
            let cells = column.into_iter().take(if self.is_tall { 4 } else { 2 });
            for (row, symbol) in (self.row..canvas.rows()).zip(cells).filter(|_| offset < room) {
                canvas.put(row, self.col.wrapping_add(offset as u8), symbol);
            }
        };
        (0..room).for_each(|offset| put(offset, [Symbol::BLANK; 4]));
        let indent = align.indent(room.saturating_sub(self.cols()));
        for (character, place) in self.places().take_while(|(_, place)| place.start < room) {
            let digit = character.to_digit(10).and_then(|digit| DIGITS.get(digit as usize).copied());
            let segments = digit.unwrap_or(if character == '-' { MIDDLE } else { 0 });
            for (offset, (upper, lower)) in place.zip([(UPPER_LEFT, LOWER_LEFT), (0, 0), (UPPER_RIGHT, LOWER_RIGHT)]) {
                put(
                    indent + offset,
                    self.punctuation(character).unwrap_or_else(|| self.column(segments, upper, lower)),
                );
            }
        }
        (self.cut_number(room).unwrap_or(room)..room).for_each(|offset| put(offset, [Symbol::ascii(b'#'); 4]));
    }
}
