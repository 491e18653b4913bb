use e3000_proto::table;

use super::{BuiltIn, Font, Letter};

/// Backslash and tilde, the two printable ASCII characters that ROM A00 lacks.
pub static ASCII: Font = Font::built_in(BuiltIn::Ascii, table!(Letter, LETTERS));

#[rustfmt::skip]
pub(super) const LETTERS: &[Letter] = &[
    Letter::new('\\', '/', "#.... .#... .#... ..#.. ...#. ...#. ....# ....."),
    Letter::new('~', '-', "..... ..... .#... #.#.# ...#. ..... ..... ....."),
];
