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
            Self::A00 => &RomTable(a00),
            Self::A02 => &RomTable(a02),
        }
    }
}

/// The codes of one character set.
#[derive(Debug)]
pub struct RomTable(fn(u16) -> Option<u8>);

impl RomTable {
    /// Whether every ROM shows this ASCII character at its own code: from the space to `z`, but for the backslash.
    #[inline(always)]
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
        self.0(point).or_else(|| look_up(table!(Entry, LIKE_ASCII), point))
    }
}

fn a00(point: u16) -> Option<u8> {
    match point {
        0x20..=0x7D if point != 0x5C => Some(point as u8),
        // Half-width katakana.
        0xFF61..=0xFF9F => Some(point as u8 + 0x40),
        _ => look_up(table!(Entry, A00), point),
    }
}

fn a02(point: u16) -> Option<u8> {
    match point {
        // These places of Latin-1 hold other characters.
        0xA8 | 0xAC | 0xAD | 0xAF | 0xB4 | 0xB8 => None,
        0x20..=0x7E | 0xA1..=0xFF => Some(point as u8),
        _ => look_up(table!(Entry, A02), point),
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
const A00: [Entry; 32] = pack([
    ('¥', 0x5C), ('→', 0x7E), ('←', 0x7F), ('·', 0xA5), ('°', 0xDF), ('α', 0xE0), ('ä', 0xE1), ('β', 0xE2),
    ('ß', 0xE2), ('ε', 0xE3), ('\u{B5}', 0xE4), ('\u{3BC}', 0xE4), ('σ', 0xE5), ('ρ', 0xE6), ('√', 0xE8),
    ('¢', 0xEC), ('ñ', 0xEE), ('ö', 0xEF), ('θ', 0xF2), ('∞', 0xF3), ('\u{3A9}', 0xF4), ('\u{2126}', 0xF4),
    ('ü', 0xF5), ('Σ', 0xF6), ('∑', 0xF6), ('π', 0xF7), ('千', 0xFA), ('万', 0xFB), ('円', 0xFC), ('÷', 0xFD),
    ('█', 0xFF), ('。', 0xA1),
]);

#[rustfmt::skip]
const A02: [Entry; 58] = pack([
    ('▶', 0x10), ('◀', 0x11), ('“', 0x12), ('”', 0x13), ('●', 0x16), ('↵', 0x17), ('↑', 0x18), ('↓', 0x19),
    ('→', 0x1A), ('←', 0x1B), ('≤', 0x1C), ('≥', 0x1D), ('▲', 0x1E), ('▼', 0x1F), ('⌂', 0x7F),
    ('Б', 0x80), ('Д', 0x81), ('Ж', 0x82), ('З', 0x83), ('И', 0x84), ('Й', 0x85), ('Л', 0x86), ('П', 0x87),
    ('У', 0x88), ('Ц', 0x89), ('Ч', 0x8A), ('Ш', 0x8B), ('Щ', 0x8C), ('Ъ', 0x8D), ('Ы', 0x8E), ('Э', 0x8F),
    ('α', 0x90), ('♪', 0x91), ('Γ', 0x92), ('π', 0x93), ('Σ', 0x94), ('σ', 0x95), ('♬', 0x96), ('τ', 0x97),
    ('Θ', 0x99), ('\u{3A9}', 0x9A), ('δ', 0x9B), ('∞', 0x9C), ('♥', 0x9D), ('ε', 0x9E), ('∩', 0x9F),
    ('ƒ', 0xA8), ('Ю', 0xAC), ('Я', 0xAD), ('‘', 0xAF), ('₧', 0xB4), ('ω', 0xB8),
    // Cyrillic Ghe, Greek Pi, Greek mu, the ohm sign and Cyrillic Io share a shape with another entry.
    ('\u{413}', 0x92), ('\u{3A0}', 0x87), ('\u{3BC}', 0xB5), ('\u{2126}', 0x9A), ('\u{401}', 0xCB), ('\u{451}', 0xEB),
]);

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
