use std::sync::LazyLock;

/// The character set of a simulated panel. The shapes were drawn for this project, and differ from Hitachi's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CharacterRom {
    /// Japanese.
    #[default]
    A00,
    /// European.
    A02,
    /// English and Russian.
    Cyrillic,
    /// English and European, as in the ST7066U-0B.
    European0B,
    /// That of an ST7032, and ROM C of a US2066.
    St7032,
    /// ROM A of a US2066, of which only the ASCII characters are known.
    Us2066A,
    /// Its ROM B, of which only ASCII and the Russian capitals are.
    Us2066B,
}

#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub character: char,
    pub rows: [u8; 8],
}

static A00: LazyLock<[Shape; 256]> = LazyLock::new(|| parse(include_str!("../../roms/a00.txt")));
static A02: LazyLock<[Shape; 256]> = LazyLock::new(|| parse(include_str!("../../roms/a02.txt")));
static CYRILLIC: LazyLock<[Shape; 256]> = LazyLock::new(|| parse(include_str!("../../roms/cyrillic.txt")));
static EUROPEAN_0B: LazyLock<[Shape; 256]> = LazyLock::new(|| parse(include_str!("../../roms/0b.txt")));
static ST7032: LazyLock<[Shape; 256]> = LazyLock::new(|| parse(include_str!("../../roms/st7032.txt")));
static US2066_A: LazyLock<[Shape; 256]> = LazyLock::new(|| parse(include_str!("../../roms/us2066-a.txt")));
static US2066_B: LazyLock<[Shape; 256]> = LazyLock::new(|| parse(include_str!("../../roms/us2066-b.txt")));

impl CharacterRom {
    pub(crate) fn shape(self, code: u8) -> Shape {
        let shapes = match self {
            Self::A00 => &A00,
            Self::A02 => &A02,
            Self::Cyrillic => &CYRILLIC,
            Self::European0B => &EUROPEAN_0B,
            Self::St7032 => &ST7032,
            Self::Us2066A => &US2066_A,
            Self::Us2066B => &US2066_B,
        };
        shapes[usize::from(code)]
    }
}

fn parse(sheet: &str) -> [Shape; 256] {
    let mut shapes = [Shape { character: ' ', rows: [0; 8] }; 256];
    for line in sheet.lines().filter(|line| !line.starts_with(';')) {
        let mut words = line.split(' ');
        let code = words.next().and_then(|code| usize::from_str_radix(code, 16).ok()).expect("a code in hex");
        shapes[code].character = words.next().and_then(|word| word.parse().ok()).expect("one character");
        for (row, dots) in shapes[code].rows.iter_mut().zip(words) {
            *row = dots.bytes().fold(0, |row, dot| row * 2 + u8::from(dot == b'#'));
        }
    }
    shapes
}
