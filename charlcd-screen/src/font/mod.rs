//! Bitmaps for the characters that a display's ROM lacks. Only the fonts that a program names are linked, at ten
//! bytes a letter.
//!
//! A font of your own makes any character printable, such as one of the private-use area:
//!
//! ```
//! use charlcd_screen::Screen;
//! use charlcd_screen::font::{Font, GREEK, Letter};
//!
//! static ICONS: Font = Font::new(&[Letter::new('⚡', '!', "...#. ..#.. .#... ##### ...#. ..#.. .#...")]);
//! static FONTS: [&Font; 2] = [&ICONS, &GREEK];
//! Screen::<16, 2>::new().with_fonts(&FONTS).print(0, 0, "⚡ 5 kΩ");
//! ```

mod ascii;
mod cyrillic;
mod greek;
mod latin_1;
mod latin_extended_a;
mod symbols;

pub use ascii::ASCII;
pub use cyrillic::CYRILLIC;
use e3000_proto::hd44780::Glyph;
pub use greek::GREEK;
pub use latin_1::LATIN_1;
pub use latin_extended_a::LATIN_EXTENDED_A;
pub use symbols::SYMBOLS;

/// The European languages in Latin letters, with the euro sign and other symbols.
pub static LATIN: &[&Font] = &[&ASCII, &LATIN_1, &LATIN_EXTENDED_A, &SYMBOLS];

/// Every built-in font.
pub static ALL: &[&Font] = &[&ASCII, &LATIN_1, &LATIN_EXTENDED_A, &SYMBOLS, &CYRILLIC, &GREEK];

/// A set of letters.
#[derive(Debug)]
pub struct Font(&'static [Letter]);

impl Font {
    /// From letters in any order.
    pub const fn new(letters: &'static [Letter]) -> Self {
        Self(letters)
    }

    /// Its letters.
    pub const fn letters(&self) -> &'static [Letter] {
        self.0
    }
}

/// The bitmap of one character.
#[derive(Clone, Copy, Debug)]
pub struct Letter {
    pub(crate) point: u16,
    /// The eight rows. The stand-in is spread over their top bits, which do not show.
    rows: [u8; 8],
}

impl Letter {
    /// The picture of `character`, written as for [`Glyph::from_art`], and the ASCII character that shows instead
    /// while all eight slots are taken. A character above U+FFFF is never looked up.
    pub const fn new(character: char, stand_in: char, art: &str) -> Self {
        let stand_in = if stand_in.is_ascii() { stand_in as u8 } else { b'?' };
        let mut rows = Glyph::from_art(art).rows();
        let mut row = 0;
        while row < rows.len() {
            rows[row] |= stand_in << row & 0x80;
            row += 1;
        }
        Self { point: if character.len_utf16() == 1 { character as u16 } else { 0 }, rows }
    }

    /// The character.
    pub fn character(&self) -> char {
        char::from_u32(self.point.into()).unwrap_or_default()
    }

    /// Its bitmap.
    pub const fn glyph(&self) -> Glyph {
        Glyph::new(self.rows)
    }

    pub(crate) fn stand_in(&self) -> u8 {
        self.rows.iter().fold(0, |bits, row| bits << 1 | row >> 7)
    }
}

pub(crate) fn find(fonts: &[&Font], point: u16) -> Option<&'static Letter> {
    fonts.iter().find_map(|font| font.0.iter().find(|letter| letter.point == point))
}
