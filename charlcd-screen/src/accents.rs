//! Letters with accents, taken apart and put together as the Unicode Character Database has them.
//!
//! They are numbered: four Cyrillic ones, U+00C0 to U+017F, four Romanian ones, and the other Greek and Cyrillic ones.
//! So the first 68 are all that a ROM has.

use e3000_proto::table;
use e3000_proto::table::Table;

const FIRST_LATIN: u16 = 0xC0;
const FIRST_ROMANIAN: u16 = 0x218;
const BEFORE_ROMANIAN: u16 = 0x180 - FIRST_LATIN;
/// Greek and Cyrillic letters lie within a byte from here.
const FIRST_OTHER: u16 = 0x380;
const BEFORE_LATIN: usize = 4;
const FIRST_MARK: u16 = 0x300;

/// The base letter of each character from U+00C0 to U+017F, and from U+0218 to U+021B.
const LATIN: &[u8; 196] = b"\
    AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy\
    AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL\
    lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs\
    SsTt";

/// The base and the whole of the rest.
#[rustfmt::skip]
const OTHERS: [[u8; 2]; 36] = narrow([
    ('Е', 'Ё'), ('е', 'ё'), ('И', 'Й'), ('и', 'й'),
    ('Α', 'Ά'), ('Ε', 'Έ'), ('Η', 'Ή'), ('Ι', 'Ί'), ('Ο', 'Ό'), ('Υ', 'Ύ'), ('Ω', 'Ώ'), ('ϊ', 'ΐ'), ('Ι', 'Ϊ'), ('Υ', 'Ϋ'),
    ('α', 'ά'), ('ε', 'έ'), ('η', 'ή'), ('ι', 'ί'), ('ϋ', 'ΰ'), ('ι', 'ϊ'), ('υ', 'ϋ'), ('ο', 'ό'), ('υ', 'ύ'), ('ω', 'ώ'),
    ('Е', 'Ѐ'), ('Г', 'Ѓ'), ('І', 'Ї'), ('К', 'Ќ'), ('И', 'Ѝ'), ('У', 'Ў'),
    ('е', 'ѐ'), ('г', 'ѓ'), ('і', 'ї'), ('к', 'ќ'), ('и', 'ѝ'), ('у', 'ў'),
]);

/// The combining mark of each letter, with `A` for U+0300, or `.` if it has none.
const MARKS: &[u8; 232] = b"IIGG\
    ABCDIK.hABCIABCI.DABCDI..ABCIB..ABCDIK.hABCIABCI.DABCDI..ABCIB.I\
    EEGGiiBBCCHHMMMM..EEGGHHiiMMCCGGHHhhCC..DDEEGGiiH...CChh.BBhhMM.\
    ...BBhhMM...EEGGLL..BBhhMMBBCChhMMhhMM..DDEEGGKKLLiiCCCCIBBHHMM.\
    ggggBBBBBBBBIIBBBBBIIBBBABIBAGABIBAG";

static LATIN_TABLE: Table<u8> = table!(u8, LATIN);
static OTHER_TABLE: Table<[u8; 2]> = table!([u8; 2], OTHERS);

/// The marks of the letters that can be put together.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Marks(Table<u8>);

/// Without a font, any other letter shows as its base anyway.
pub(crate) static IN_ROM: Marks = Marks(table!(u8, MARKS.split_at(68).0));
pub(crate) static ALL: Marks = Marks(table!(u8, MARKS));

const fn narrow<const N: usize>(letters: [(char, char); N]) -> [[u8; 2]; N] {
    let mut table = [[0; 2]; N];
    let mut i = 0;
    while i < N {
        table[i] = [(letters[i].0 as u16 - FIRST_OTHER) as u8, (letters[i].1 as u16 - FIRST_OTHER) as u8];
        i += 1;
    }
    table
}

/// The base and the whole of a letter.
fn letter(number: usize) -> (u16, u16) {
    let latin = number.wrapping_sub(BEFORE_LATIN) as u16;
    if let Some(base) = LATIN_TABLE.get(latin.into()) {
        return (
            base.into(),
            latin + if latin < BEFORE_ROMANIAN { FIRST_LATIN } else { FIRST_ROMANIAN - BEFORE_ROMANIAN },
        );
    }
    let [base, whole] = OTHER_TABLE.get(number.checked_sub(LATIN.len()).unwrap_or(number)).unwrap_or_default();
    (FIRST_OTHER + u16::from(base), FIRST_OTHER + u16::from(whole))
}

/// The letter without its accent, or else as it is.
#[inline(never)]
pub(crate) fn base(point: u16) -> u16 {
    let latin = match point {
        ..0x180 => point.wrapping_sub(FIRST_LATIN),
        FIRST_ROMANIAN.. => point - (FIRST_ROMANIAN - BEFORE_ROMANIAN),
        _ => return point,
    };
    if let Some(base) = LATIN_TABLE.get(latin.into()) {
        return base.into();
    }
    let other = OTHER_TABLE.entries().find(|&[_, whole]| FIRST_OTHER + u16::from(whole) == point);
    other.map_or(point, |[base, _]| FIRST_OTHER + u16::from(base))
}

impl Marks {
    /// The one character for a letter and a combining mark, or else the letter.
    pub(crate) fn compose(self, base: u16, mark: u16) -> u16 {
        let name = mark.wrapping_sub(FIRST_MARK - u16::from(b'A'));
        for (number, candidate) in self.0.entries().enumerate() {
            if u16::from(candidate) == name
                && let (found, whole) = letter(number)
                && found == base
            {
                return whole;
            }
        }
        base
    }
}
