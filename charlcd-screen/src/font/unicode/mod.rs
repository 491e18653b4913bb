//! The way from all of Unicode to the characters that a ROM or a font has.

#[rustfmt::skip]
mod tables;

use e3000_proto::table;
use e3000_proto::table::Table;

use super::{BuiltIn, Font, Letter};
use crate::accents;
use crate::line::Line;
use crate::symbol::Symbol;

/// Shows further characters through those that a ROM or a font has: kana, full-width and compatibility forms, letters
/// with several accents, and all spaces, dashes and quotes. It gives an emoji one cell, and draws the raised digits.
pub static UNICODE: Font =
    Font { folding: Some(&FOLDING), ..Font::built_in(BuiltIn::Unicode, table!(Letter, LETTERS)) };

/// `⁻¹` in one cell, as ROM A00 has it. The code point is one that Unicode leaves to a program's own use.
const INVERSE: char = '\u{FDD0}';

/// Shown as plain digits, `10⁶` would be another number. The rest are in some ROM, so they must keep to one cell.
#[rustfmt::skip]
pub(super) const LETTERS: &[Letter] = &[
    Letter::new('⁰', '0', "###.. #.#.. #.#.. #.#.. ###.. ..... ..... ....."),
    Letter::new('⁴', '4', "#.#.. #.#.. ###.. ..#.. ..#.. ..... ..... ....."),
    Letter::new('⁵', '5', "###.. #.... ###.. ..#.. ##... ..... ..... ....."),
    Letter::new('⁶', '6', ".##.. #.... ###.. #.#.. ###.. ..... ..... ....."),
    Letter::new('⁷', '7', "###.. ..#.. .#... .#... .#... ..... ..... ....."),
    Letter::new('⁸', '8', "###.. #.#.. ###.. #.#.. ###.. ..... ..... ....."),
    Letter::new('⁹', '9', "###.. #.#.. ###.. ..#.. ##... ..... ..... ....."),
    Letter::new('⁻', '-', "..... ..... .###. ..... ..... ..... ..... ....."),
    Letter::new('™', 'T', "###.. .#... .#... ..... ##.## #.#.# #...# ....."),
    Letter::new('⅓', '/', "#.... #.... #.### ....# ...## ....# ..### ....."),
    Letter::new(INVERSE, '-', "...#. ..##. #..#. ...#. ..### ..... ..... ....."),
];

/// Pointers, so that only a program that names [`UNICODE`] links its tables.
#[derive(Debug)]
pub(crate) struct Folding {
    pub write: fn(&mut Line<'_>, &str),
    /// The character to show for one that neither the ROM nor a font has.
    pub fold: fn(u16) -> u16,
}

static FOLDING: Folding =
    Folding { write: |line, text| text.chars().for_each(|character| take(line, character)), fold };

static NO_CELL: Table<[u16; 2]> = table!([u16; 2], tables::NO_CELL);
static ONE_CELL: Table<[u16; 2]> = table!([u16; 2], tables::ONE_CELL);
static MORE_CELLS: Table<(u16, [u8; 4])> = table!((u16, [u8; 4]), tables::MORE_CELLS);

/// What the last character was, as far as it bears on the next.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Previous {
    #[default]
    Other,
    Digit,
    RaisedMinus,
    Emoji,
    /// A joiner after an emoji.
    Joiner,
    /// The first of the two letters that make a flag.
    HalfAFlag,
}

fn fold(point: u16) -> u16 {
    ONE_CELL.find(point, |&[from, _]| from).map_or(point, |[_, to]| to)
}

fn take(line: &mut Line<'_>, character: char) {
    let previous = line.previous;
    let is_emoji = matches!(character, '\u{2190}'..='\u{2BFF}' | '\u{1F000}'..='\u{1FAFF}');
    let is_flag_letter = matches!(character, '\u{1F1E6}'..='\u{1F1FF}');
    match (previous, character) {
        (Previous::Emoji, '\u{200D}') => line.previous = Previous::Joiner,
        // Skin tones, tags and variation selectors
        (Previous::Emoji, '\u{1F3FB}'..='\u{1F3FF}') | (_, '\u{E0000}'..='\u{E0FFF}') => {}
        (Previous::Joiner, _) if is_emoji => line.previous = Previous::Emoji,
        (Previous::HalfAFlag, _) if is_flag_letter => line.previous = Previous::Emoji,
        (Previous::RaisedMinus, '¹') => {
            line.change_last(|_| Symbol::character(INVERSE as u16));
            line.previous = Previous::Other;
        }
        _ if !put(line, narrow(character)) => {}
        (_, '⁻') => line.previous = Previous::RaisedMinus,
        _ if is_flag_letter => line.previous = Previous::HalfAFlag,
        _ if is_emoji => line.previous = Previous::Emoji,
        _ => {}
    }
}

/// Above U+FFFF, only the hearts have a shape here.
fn narrow(character: char) -> u16 {
    let is_heart = matches!(character, '💓'..='💟' | '🖤' | '🤍' | '🤎' | '🧡' | '🩵'..='🩷') && character != '💔';
    u16::try_from(character).unwrap_or(if is_heart { '♥' } else { '?' } as u16)
}

/// Adds a character, and tells whether it took any cell.
fn put(line: &mut Line<'_>, point: u16) -> bool {
    let Some(symbol) = Symbol::of(point) else {
        line.change_last(|last| last.with_mark(point, &accents::ALL));
        return false;
    };
    if point < 0x80 || super::find(line.fonts, point).is_some() {
        push(line, symbol);
    } else if NO_CELL.entries().any(|[first, last]| (first..=last).contains(&point)) {
        return false;
    } else if let Some((_, cells)) = MORE_CELLS.find(point, |&(from, _)| from) {
        // Or 1⅕ would read 11/5.
        if line.previous == Previous::Digit && cells[0].is_ascii_digit() {
            push(line, Symbol::BLANK);
        }
        cells.into_iter().take_while(|&byte| byte != 0).for_each(|byte| push(line, unpack(byte)));
    } else if let 0xFF01..=0xFF5E = point {
        // A field must see that these are digits. Other characters are folded once the ROM is known.
        push(line, Symbol::character(point - 0xFEE0));
    } else {
        push(line, if point == '−' as u16 { Symbol::ascii(b'-') } else { symbol });
    }
    true
}

fn push(line: &mut Line<'_>, symbol: Symbol) {
    line.push(symbol);
    line.previous = if symbol.is_digit() { Previous::Digit } else { Previous::Other };
}

/// A byte of [`MORE_CELLS`].
fn unpack(byte: u8) -> Symbol {
    Symbol::character(match byte {
        0x01 => '°' as u16,
        0x02 => 'μ' as u16,
        0x03 => 'Ω' as u16,
        0xA1.. => 0xFEC0 + u16::from(byte), // Half-width katakana, at their codes in ROM A00
        _ => byte.into(),
    })
}
