use super::{Font, Letter};

/// Backslash and tilde, the two printable ASCII characters that ROM A00 lacks.
#[rustfmt::skip]
pub static ASCII: Font = Font::new(&[
    Letter::new('\\', '/', "#.... .#... .#... ..#.. ...#. ...#. ....# ....."),
    Letter::new('~', '-', "..... ..... .#... #.#.# ...#. ..... ..... ....."),
]);
