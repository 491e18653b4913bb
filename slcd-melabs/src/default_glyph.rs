use e3000_proto::hd44780::Glyph;

/// The glyphs that the module loads at power-on and on a reset. Setting up a graph replaces them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DefaultGlyph {
    /// ±
    PlusMinus,
    /// ½
    Half,
    /// ²
    Squared,
    /// ³
    Cubed,
    /// ©
    Copyright,
    /// µ
    Micro,
    /// Ω
    Ohm,
    /// °
    Degree,
}

impl DefaultGlyph {
    /// This crate's drawings of them, in the order of their codes. The vendor does not publish its own.
    pub const BITMAPS: [Glyph; 8] = [
        Glyph::from_art("..#.. ..#.. ##### ..#.. ..#.. ..... #####"),
        Glyph::from_art("#.... #.... #.#.. .#... #.##. ....# ...#. ..###"),
        Glyph::from_art(".##.. #..#. ..#.. .#... ####."),
        Glyph::from_art("###.. ...#. .##.. ...#. ###.."),
        Glyph::from_art(".###. #...# #.### #.#.# #.### #...# .###."),
        Glyph::from_art("..... ..... #..#. #..#. #..#. ###.# #.... #...."),
        Glyph::from_art(".###. #...# #...# #...# .#.#. .#.#. ##.##"),
        Glyph::from_art(".##.. #..#. #..#. .##.."),
    ];

    /// The character code that shows it, for `write_codes`.
    pub const fn code(self) -> u8 {
        self as u8
    }
}
