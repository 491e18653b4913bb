//! Letters with accents, taken apart and put together as the Unicode Character Database has them.

const FIRST_LATIN: u16 = 0xC0;
const FIRST_MARK: u16 = 0x300;

/// The base letter of each character from U+00C0 to U+017F.
static BASES: &[u8; 192] = b"\
    AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy\
    AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL\
    lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";

/// Its combining mark, with `A` for U+0300, or `.` if it has none.
static MARKS: &[u8; 192] = b"\
    ABCDIK.hABCIABCI.DABCDI..ABCIB..ABCDIK.hABCIABCI.DABCDI..ABCIB.I\
    EEGGiiBBCCHHMMMM..EEGGHHiiMMCCGGHHhhCC..DDEEGGiiH...CChh.BBhhMM.\
    ...BBhhMM...EEGGLL..BBhhMMBBCChhMMhhMM..DDEEGGKKLLiiCCCCIBBHHMM.";

/// Romanian, Greek and Cyrillic: the base, the mark and the whole.
#[rustfmt::skip]
static OTHERS: [[u16; 3]; 40] = narrow([
    ('S', '\u{326}', 'Ș'), ('s', '\u{326}', 'ș'), ('T', '\u{326}', 'Ț'), ('t', '\u{326}', 'ț'),
    ('Α', '\u{301}', 'Ά'), ('Ε', '\u{301}', 'Έ'), ('Η', '\u{301}', 'Ή'), ('Ι', '\u{301}', 'Ί'),
    ('Ο', '\u{301}', 'Ό'), ('Υ', '\u{301}', 'Ύ'), ('Ω', '\u{301}', 'Ώ'), ('ϊ', '\u{301}', 'ΐ'),
    ('Ι', '\u{308}', 'Ϊ'), ('Υ', '\u{308}', 'Ϋ'), ('α', '\u{301}', 'ά'), ('ε', '\u{301}', 'έ'),
    ('η', '\u{301}', 'ή'), ('ι', '\u{301}', 'ί'), ('ϋ', '\u{301}', 'ΰ'), ('ι', '\u{308}', 'ϊ'),
    ('υ', '\u{308}', 'ϋ'), ('ο', '\u{301}', 'ό'), ('υ', '\u{301}', 'ύ'), ('ω', '\u{301}', 'ώ'),
    ('Е', '\u{300}', 'Ѐ'), ('Е', '\u{308}', 'Ё'), ('Г', '\u{301}', 'Ѓ'), ('І', '\u{308}', 'Ї'),
    ('К', '\u{301}', 'Ќ'), ('И', '\u{300}', 'Ѝ'), ('У', '\u{306}', 'Ў'), ('И', '\u{306}', 'Й'),
    ('и', '\u{306}', 'й'), ('е', '\u{300}', 'ѐ'), ('е', '\u{308}', 'ё'), ('г', '\u{301}', 'ѓ'),
    ('і', '\u{308}', 'ї'), ('к', '\u{301}', 'ќ'), ('и', '\u{300}', 'ѝ'), ('у', '\u{306}', 'ў'),
]);

const fn narrow<const N: usize>(letters: [(char, char, char); N]) -> [[u16; 3]; N] {
    let mut table = [[0; 3]; N];
    let mut i = 0;
    while i < N {
        table[i] = [letters[i].0 as u16, letters[i].1 as u16, letters[i].2 as u16];
        i += 1;
    }
    table
}

/// The letter without its accent.
pub(crate) fn base(letter: u16) -> Option<u16> {
    match BASES.get(usize::from(letter.wrapping_sub(FIRST_LATIN))) {
        Some(&base) => Some(base.into()),
        None => OTHERS.iter().find(|[.., whole]| *whole == letter).map(|&[base, ..]| base),
    }
}

/// The one character for a letter and a combining mark.
pub(crate) fn compose(base: u16, mark: u16) -> Option<u16> {
    let name = mark.checked_sub(FIRST_MARK)? + u16::from(b'A');
    let latin = BASES.iter().zip(MARKS).position(|(&b, &m)| u16::from(b) == base && u16::from(m) == name);
    match latin {
        Some(index) => Some(FIRST_LATIN + index as u16),
        None => OTHERS.iter().find(|&&[b, m, _]| b == base && m == mark).map(|&[.., whole]| whole),
    }
}
