use core::fmt;

/// Why a value or a request was refused. Nothing was sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Invalid {
    /// A number is outside its range.
    Range {
        /// The smallest value allowed.
        min: u8,
        /// The largest value allowed.
        max: u8,
    },
    /// The cell is not on the display.
    Position,
    /// No panel has this size or these row addresses.
    Geometry,
    /// The display or its wiring cannot address this geometry.
    Unaddressable,
    /// A screen and a display differ in size.
    SizeMismatch,
    /// Not a 7-bit I2C address.
    I2cAddress,
    /// The module has no such baud rate.
    Baud,
    /// The Smart LCD has no such timeout.
    Timeout,
    /// The wire cannot carry this character code.
    Code,
    /// The text is longer than one command takes.
    TextTooLong,
    /// A stored string would hold a byte or a command that it must not.
    StringContent,
    /// A stored string would run past the end of the module's memory.
    StringTooLong,
    /// A stored string would keep the module busy for longer than hosts allow for.
    StringTooSlow,
    /// A graph is drawn before it was set up.
    GraphNotSetUp,
    /// An expander's pin map uses a bit twice, or one that the chip lacks.
    PinMap,
    /// The answer cannot be read with this wiring.
    WriteOnly,
    /// The call makes more steps than the `nb` runner's queue holds.
    QueueTooSmall,
    /// This display or this wire has no such command.
    Unsupported,
    /// The bytes are no command of this wire format.
    Malformed,
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Range { min, max } => return write!(f, "the value must be from {min} to {max}"),
            Self::Position => "the cell is not on the display; rows and columns count from 0",
            Self::Geometry => "a panel has 1 to 40 columns and 1 to 4 rows, each in its own part of display memory",
            Self::Unaddressable => {
                "a 40x4 panel needs a bus with two enable lines, others one, and the 5x10 font a bare panel or an E3000"
            }
            Self::SizeMismatch => "the screen and the display must have the same size",
            Self::I2cAddress => "an I2C address is from 0x01 to 0x7f; halve an 8-bit address",
            Self::Baud => "the module lacks this baud rate; its `Baud::ALL` lists those it has",
            Self::Timeout => "the timeout must be from 1 to 6500 ms",
            Self::Code => "this wire carries only the codes 0x20 to 0x7e and glyphs",
            Self::TextTooLong => "one command takes at most 80 characters",
            Self::StringContent => {
                "a stored string cannot hold a zero byte (glyph 0, a zero argument), another string or a reset"
            }
            Self::StringTooLong => "a stored string and its terminator must end within the 240 bytes of memory",
            Self::StringTooSlow => "a stored string must play within 160 ms; use fewer scrolls, clears and graphs",
            Self::GraphNotSetUp => "set up this kind of graph before drawing it",
            Self::PinMap => "each signal needs a bit of its own, within the expander's outputs",
            Self::WriteOnly => "reading needs the reply or R/W line wired and turned on in the driver",
            Self::QueueTooSmall => "the call does not fit in the queue; split it or give `into_nb` a larger queue",
            Self::Unsupported => "this display has no such command on this wire",
            Self::Malformed => "not a command of this wire format",
        })
    }
}

impl core::error::Error for Invalid {}
