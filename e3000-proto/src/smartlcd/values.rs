use core::fmt;

use crate::{Bounded, Invalid};

/// A row, from 0.
pub type Row = Bounded<0, 3>;
/// A column, from 0. Past the visible ones it runs on in display memory.
pub type Column = Bounded<0, 0x4F>;
/// The brightness in tenths.
pub type Backlight = Bounded<0, 10>;
/// A 7-bit I2C address that the module can take.
pub type ModuleAddress = Bounded<0x08, 0x77>;

/// The contrast, from 0 for the strongest to 255 for the weakest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Contrast(pub u8);

impl Default for Contrast {
    /// The factory setting.
    fn default() -> Self {
        Self(55)
    }
}

/// How long a note sounds, in steps of 10 ms. 0 is silence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoteLength(u8);

impl NoteLength {
    /// A length of `tens` times 10 ms.
    pub const fn from_tens_of_millis(tens: u8) -> Self {
        Self(tens)
    }

    /// The length in steps of 10 ms.
    pub const fn tens_of_millis(self) -> u8 {
        self.0
    }
}

/// A note of the octave from middle C.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Note {
    /// 262.2 Hz.
    C,
    /// 277.8 Hz.
    CSharp,
    /// 294.1 Hz.
    D,
    /// 312.5 Hz.
    DSharp,
    /// 322.6 Hz.
    E,
    /// 357.2 Hz.
    F,
    /// 370.4 Hz.
    FSharp,
    /// 384.6 Hz.
    G,
    /// 416.7 Hz.
    GSharp,
    /// 434.8 Hz.
    A,
    /// 476.2 Hz.
    ASharp,
    /// 500 Hz.
    B,
}

impl Note {
    /// Every note, in the order of their indexes on the wire.
    #[rustfmt::skip]
    pub const ALL: [Self; 12] = [
        Self::C, Self::CSharp, Self::D, Self::DSharp, Self::E, Self::F,
        Self::FSharp, Self::G, Self::GSharp, Self::A, Self::ASharp, Self::B,
    ];

    pub(super) fn from_index(index: u8) -> Result<Self, Invalid> {
        Self::ALL.get(usize::from(index)).copied().ok_or(Invalid::Range { min: 0, max: 11 })
    }

    /// The module's frequency for this note, in tenths of a hertz.
    pub const fn decihertz(self) -> u16 {
        [2622, 2778, 2941, 3125, 3226, 3572, 3704, 3846, 4167, 4348, 4762, 5000][self as usize]
    }
}

/// A rate of the UART.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Baud {
    /// Index 0.
    B1200,
    /// Index 1.
    B2400,
    /// Index 2.
    B4800,
    /// Index 3, as from the factory.
    #[default]
    B9600,
    /// Index 4.
    B19200,
    /// Index 5.
    B38400,
    /// Index 6.
    B57600,
    /// Index 7.
    B115200,
}

impl Baud {
    /// Every rate, slowest first.
    #[rustfmt::skip]
    pub const ALL: [Self; 8] = [
        Self::B1200, Self::B2400, Self::B4800, Self::B9600, Self::B19200, Self::B38400, Self::B57600, Self::B115200,
    ];

    /// The rate with this index on the wire.
    ///
    /// # Errors
    /// [`Invalid::Range`] above 7.
    pub fn from_index(index: u8) -> Result<Self, Invalid> {
        Self::ALL.get(usize::from(index)).copied().ok_or(Invalid::Range { min: 0, max: 7 })
    }

    /// The index on the wire.
    pub const fn index(self) -> u8 {
        self as u8
    }

    /// The rate as a number.
    pub const fn bits_per_second(self) -> u32 {
        [1_200, 2_400, 4_800, 9_600, 19_200, 38_400, 57_600, 115_200][self as usize]
    }
}

impl TryFrom<u32> for Baud {
    type Error = Invalid;

    fn try_from(rate: u32) -> Result<Self, Invalid> {
        Self::ALL.into_iter().find(|baud| baud.bits_per_second() == rate).ok_or(Invalid::Baud)
    }
}

/// How long the module keeps an unfinished AT line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timeout(u16);

impl Timeout {
    /// Checks `millis`.
    ///
    /// # Errors
    /// [`Invalid::Timeout`] outside 1 to 6,500.
    pub const fn from_millis(millis: u16) -> Result<Self, Invalid> {
        match millis {
            1..=6_500 => Ok(Self(millis)),
            _ => Err(Invalid::Timeout),
        }
    }

    /// The time in milliseconds.
    pub const fn millis(self) -> u16 {
        self.0
    }
}

impl Default for Timeout {
    /// The factory setting, two seconds.
    fn default() -> Self {
        Self(2_000)
    }
}

/// A firmware version, written `V1.0`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Version {
    /// Before the point.
    pub major: u8,
    /// After the point.
    pub minor: u8,
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "V{}.{}", self.major, self.minor)
    }
}
