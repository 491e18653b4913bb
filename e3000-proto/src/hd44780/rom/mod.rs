mod sets;

use crate::table;
use crate::table::Table;

/// The character set that a controller was made with. The panel cannot tell you which it has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Rom {
    /// ASCII without `\` and `~`, katakana and some Greek. Nearly every panel has this one.
    #[default]
    A00,
    /// ASCII, most of Latin-1, Cyrillic capitals and symbols.
    A02,
    /// "English/Russian": ASCII without `\{|}~`, and all of Russian.
    Cyrillic,
    /// "English/European", as in the ST7066U-0B: ASCII, Western European letters and Greek, but no full block.
    European0B,
    /// That of an ST7032, and ROM C of a US2066: like A00 up to the katakana, with Western European letters but no full
    /// block.
    St7032,
}

impl Rom {
    /// The code that drivers show for a character that the ROM lacks.
    pub const REPLACEMENT: u8 = b'?';

    /// The code that shows `character` or a look-alike of it. Control characters have none.
    ///
    /// ```
    /// # use e3000_proto::hd44780::Rom;
    /// assert_eq!(Rom::A00.code('°'), Some(0xDF));
    /// assert_eq!(Rom::A00.code('\\'), None);
    /// assert_eq!(Rom::A02.code('é'), Some(0xE9));
    /// ```
    #[inline]
    pub fn code(self, character: char) -> Option<u8> {
        self.table().code(character)
    }

    /// Its table. A program that calls this on a constant links no other ROM's.
    #[inline(always)]
    pub const fn table(self) -> &'static RomTable {
        match self {
            Self::A00 => &RomTable { find: sets::a00, own: &[], stands_low: false },
            Self::A02 => &RomTable { find: sets::a02, own: &[], stands_low: true },
            Self::Cyrillic => &RomTable { find: sets::cyrillic, own: &[], stands_low: false },
            Self::St7032 => &RomTable { find: sets::st7032, own: &[], stands_low: false },
            Self::European0B => &RomTable { find: sets::european_0b, own: &[], stands_low: false },
        }
    }
}

/// The codes of one character set.
#[derive(Debug)]
pub struct RomTable {
    find: fn(&Self, u16) -> Option<u8>,
    own: &'static [(char, u8)],
    stands_low: bool,
}

impl RomTable {
    /// A character set of your own, for `with_rom_table`: each character up to U+FFFF with its code, in any order. The
    /// [common](Self::is_common) part of ASCII is taken for granted.
    ///
    /// ```
    /// # use e3000_proto::hd44780::RomTable;
    /// static HEBREW: RomTable = RomTable::new(&[('א', 0xA0), ('ב', 0xA1), ('█', 0xFF)]);
    /// assert_eq!([HEBREW.code('ב'), HEBREW.code('A'), HEBREW.code('~')], [Some(0xA1), Some(0x41), None]);
    /// ```
    pub const fn new(codes: &'static [(char, u8)]) -> Self {
        Self { find: sets::own, own: codes, stands_low: false }
    }

    /// Whether its letters leave the top row of a cell free instead of the bottom row, as those of A02 do.
    #[doc(hidden)] // For the sibling crates.
    pub const fn stands_low(&self) -> bool {
        self.stands_low
    }

    /// Whether every ROM shows this ASCII character at its own code: from the space to `z`, but for the backslash.
    #[inline(always)]
    #[doc(hidden)] // For the sibling crates.
    pub const fn is_common(ascii: u8) -> bool {
        matches!(ascii, b' '..=b'z') && ascii != b'\\'
    }

    /// See [`Rom::code`].
    #[inline]
    pub fn code(&self, character: char) -> Option<u8> {
        self.code_of_point(character.try_into().ok()?)
    }

    /// The same for a code point. No ROM has one above U+FFFF, and small processors do better with 16 bits.
    #[doc(hidden)]
    #[inline]
    pub fn code_of_point(&self, point: u16) -> Option<u8> {
        (self.find)(self, point).or_else(|| look_up(table!(Entry, LIKE_ASCII), point))
    }
}

/// A code point, big-endian, and its code: three bytes where `(char, u8)` takes eight.
type Entry = [u8; 3];

const fn point_of(&[high, low, _]: &Entry) -> u16 {
    u16::from_be_bytes([high, low])
}

#[inline(never)]
fn look_up(table: Table<Entry>, point: u16) -> Option<u8> {
    table.find(point, point_of).map(|[.., code]| code)
}

/// The entries, sorted.
const fn pack<const N: usize>(pairs: [(char, u8); N]) -> [Entry; N] {
    let mut table = [[0; 3]; N];
    let mut i = 0;
    while i < N {
        let [.., high, low] = (pairs[i].0 as u32).to_be_bytes();
        table[i] = [high, low, pairs[i].1];
        let mut place = i;
        while place > 0 && point_of(&table[place - 1]) > point_of(&table[place]) {
            table.swap(place - 1, place);
            place -= 1;
        }
        i += 1;
    }
    table
}

#[rustfmt::skip]
const LIKE_ASCII: [Entry; 53] = pack([
    // Greek
    ('Α', b'A'), ('Β', b'B'), ('Ε', b'E'), ('Ζ', b'Z'), ('Η', b'H'), ('Ι', b'I'), ('Κ', b'K'), ('Μ', b'M'),
    ('Ν', b'N'), ('Ο', b'O'), ('Ρ', b'P'), ('Τ', b'T'), ('Υ', b'Y'), ('Χ', b'X'), ('ο', b'o'),
    // Cyrillic
    ('Ѕ', b'S'), ('І', b'I'), ('Ј', b'J'), ('А', b'A'), ('В', b'B'), ('Е', b'E'), ('К', b'K'), ('М', b'M'),
    ('Н', b'H'), ('О', b'O'), ('Р', b'P'), ('С', b'C'), ('Т', b'T'), ('Х', b'X'), ('а', b'a'), ('е', b'e'),
    ('о', b'o'), ('р', b'p'), ('с', b'c'), ('у', b'y'), ('х', b'x'), ('ѕ', b's'), ('і', b'i'), ('ј', b'j'),
    // Spaces, dashes, the minus sign and quotation marks
    ('\u{A0}', b' '), ('\u{2009}', b' '), ('\u{202F}', b' '), ('\u{2010}', b'-'), ('\u{2011}', b'-'),
    ('\u{2013}', b'-'), ('\u{2014}', b'-'), ('\u{2212}', b'-'), ('‘', b'\''), ('’', b'\''), ('‚', b','),
    ('“', b'"'), ('”', b'"'), ('„', b'"'),
]);
