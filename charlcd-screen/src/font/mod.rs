//! Bitmaps for the characters that a display's ROM lacks. Only the fonts that a program names are linked, at eight
//! bytes a letter. On an AVR the built-in ones stay in program memory, and a font of your own takes RAM.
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
mod unicode;

pub use ascii::ASCII;
pub use cyrillic::CYRILLIC;
use e3000_proto::hd44780::Glyph;
use e3000_proto::table::Table;
pub use greek::GREEK;
pub use latin_1::LATIN_1;
pub use latin_extended_a::LATIN_EXTENDED_A;
pub use symbols::SYMBOLS;
use unicode::Folding;
pub(crate) use unicode::Previous;
pub use unicode::UNICODE;

use crate::bitmap::Bitmap;
use crate::lettering::{LETTERING, Lettering};

/// The European languages in Latin letters, with the euro sign and other symbols.
pub static LATIN: &[&Font] = &[&ASCII, &LATIN_1, &LATIN_EXTENDED_A, &SYMBOLS];

/// Every built-in font.
pub static ALL: &[&Font] = &[&ASCII, &LATIN_1, &LATIN_EXTENDED_A, &SYMBOLS, &CYRILLIC, &GREEK, &UNICODE];

/// A set of letters.
#[derive(Debug)]
pub struct Font {
    letters: Letters,
    pub(crate) lettering: &'static Lettering,
    folding: Option<&'static Folding>,
}

#[derive(Debug)]
enum Letters {
    Own(&'static [Letter]),
    /// In the order of their code points.
    BuiltIn(#[cfg_attr(not(target_arch = "avr"), expect(dead_code, reason = "see `letters`"))] BuiltIn, Table<Letter>),
}

#[derive(Clone, Copy, Debug)]
enum BuiltIn {
    Ascii,
    Cyrillic,
    Greek,
    Latin1,
    LatinExtendedA,
    Symbols,
    Unicode,
}

impl Font {
    /// From letters in any order.
    pub const fn new(letters: &'static [Letter]) -> Self {
        Self { letters: Letters::Own(letters), lettering: &LETTERING, folding: None }
    }

    const fn built_in(name: BuiltIn, letters: Table<Letter>) -> Self {
        Self { letters: Letters::BuiltIn(name, letters), lettering: &LETTERING, folding: None }
    }

    /// Its letters. On an AVR, calling this at run time puts a copy of the built-in fonts in RAM.
    pub const fn letters(&self) -> &'static [Letter] {
        match self.letters {
            Letters::Own(letters) => letters,
            #[cfg(not(target_arch = "avr"))]
            Letters::BuiltIn(_, Table(letters)) => letters,
            #[cfg(target_arch = "avr")]
            Letters::BuiltIn(name, _) => match name {
                BuiltIn::Ascii => ascii::LETTERS,
                BuiltIn::Cyrillic => cyrillic::LETTERS,
                BuiltIn::Greek => greek::LETTERS,
                BuiltIn::Latin1 => latin_1::LETTERS,
                BuiltIn::LatinExtendedA => latin_extended_a::LETTERS,
                BuiltIn::Symbols => symbols::LETTERS,
                BuiltIn::Unicode => unicode::LETTERS,
            },
        }
    }
}

/// Who drew a letter.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    BuiltIn,
    Own,
}

/// The bitmap of one character.
#[derive(Clone, Copy, Debug)]
pub struct Letter {
    /// Whole words are copied without `memcpy`. `repr(align)` would bar it from a packed struct.
    _word_aligned: [u32; 0],
    point: u16,
    pub(crate) stand_in: u8,
    pub(crate) bitmap: Bitmap,
}

impl Letter {
    /// The picture of `character`, written as for [`Glyph::from_art`], and the ASCII character that shows instead
    /// while all eight slots are taken. A character above U+FFFF is never looked up.
    pub const fn new(character: char, stand_in: char, art: &str) -> Self {
        Self {
            _word_aligned: [],
            point: if character.len_utf16() == 1 { character as u16 } else { 0 },
            stand_in: if stand_in.is_ascii() { stand_in as u8 } else { b'?' },
            bitmap: Bitmap::new(Glyph::from_art(art)),
        }
    }

    /// The character.
    pub fn character(&self) -> char {
        char::from_u32(self.point.into()).unwrap_or_default()
    }

    /// Its bitmap.
    pub const fn glyph(&self) -> Glyph {
        self.bitmap.glyph()
    }
}

#[inline(never)]
pub(crate) fn find(fonts: &[&Font], point: u16) -> Option<(Letter, Origin)> {
    fonts.iter().find_map(|font| match font.letters {
        Letters::Own(letters) => Some((*letters.iter().find(|letter| letter.point == point)?, Origin::Own)),
        Letters::BuiltIn(_, letters) => Some((letters.find(point, |letter| letter.point)?, Origin::BuiltIn)),
    })
}

/// That of [`UNICODE`], if it is among the fonts.
pub(crate) fn folding(fonts: &[&Font]) -> Option<&'static Folding> {
    fonts.iter().find_map(|font| font.folding)
}
