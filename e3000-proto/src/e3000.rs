//! The Locus E3000 and E3002: data is sent as it is, and the codes 08 to 0F start commands.

use crate::hd44780::{Instruction, InstructionKind};
use crate::{Frame, Invalid};

const INSTRUCTION: u8 = 0x08;
const DATA: u8 = 0x09;
const SINGLE_DELAY: u8 = 0x0A;
const CONTINUOUS_DELAY: u8 = 0x0B;
const INDEPENDENT_DELAY: u8 = 0x0C;
const RESERVED_0D: u8 = 0x0D;
const RESERVED_0E: u8 = 0x0E;
const RESET: u8 = 0x0F;
const END_GLYPHS: u8 = 0xF0;

/// The bytes that the module's receive buffer holds.
pub const BUFFER_LEN: usize = 128;

/// The rate that the module's jumper selects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Baud {
    /// The jumper is open, as from the factory.
    #[default]
    B19200,
    /// The jumper is soldered.
    B115200,
}

impl Baud {
    /// Every rate, slowest first.
    pub const ALL: [Self; 2] = [Self::B19200, Self::B115200];

    /// The rate as a number.
    pub const fn bits_per_second(self) -> u32 {
        match self {
            Self::B19200 => 19_200,
            Self::B115200 => 115_200,
        }
    }
}

impl TryFrom<u32> for Baud {
    type Error = Invalid;

    fn try_from(rate: u32) -> Result<Self, Invalid> {
        Self::ALL.into_iter().find(|baud| baud.bits_per_second() == rate).ok_or(Invalid::Baud)
    }
}

/// A wait of the module, in steps of 10 µs up to 2,550 µs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Delay(u8);

impl Delay {
    /// As a single or continuous delay, the normal wait. As an independent one, no wait.
    pub const NONE: Self = Self(0);

    /// A wait of `tens` times 10 µs.
    pub const fn from_tens_of_micros(tens: u8) -> Self {
        Self(tens)
    }

    /// The wait in microseconds.
    pub const fn micros(self) -> u16 {
        self.0 as u16 * 10
    }
}

/// One command to the module.
///
/// An instruction that points into glyph memory starts CGRAM mode, in which only [`Self::GlyphRow`] and
/// [`Self::EndGlyphs`] exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Command {
    /// A character code. The codes 08 to 0F are sent behind the data prefix.
    Data(u8),
    /// A character code that is always sent behind the data prefix.
    PrefixedData(u8),
    /// An instruction for the panel.
    Instruction(Instruction),
    /// One row of a glyph, of which the low five bits are sent.
    GlyphRow(u8),
    /// Leaves CGRAM mode. Outside it, the same byte is a character.
    EndGlyphs,
    /// Sets the wait after the next write to the panel.
    SetSingleDelay(Delay),
    /// Sets the wait after every write but Clear, Home and Function Set.
    SetContinuousDelay(Delay),
    /// Waits now.
    IndependentDelay(Delay),
    /// The byte 0D, which does nothing.
    Reserved0D,
    /// The byte 0E, which does nothing.
    Reserved0E,
    /// Empties the buffer and forgets the delays. After [`Self::EndGlyphs`] it works from every state.
    Reset,
}

impl Command {
    /// The bytes on the wire.
    #[inline(always)]
    pub fn encode(self) -> Frame<2> {
        match self {
            Self::Data(code @ INSTRUCTION..=RESET) | Self::PrefixedData(code) => Frame::of(&[DATA, code]),
            Self::Data(code) => Frame::of(&[code]),
            Self::Instruction(instruction) => Frame::of(&[INSTRUCTION, instruction.byte()]),
            Self::GlyphRow(dots) => Frame::of(&[dots & 0x1F]),
            Self::EndGlyphs => Frame::of(&[END_GLYPHS]),
            Self::SetSingleDelay(delay) => Frame::of(&[SINGLE_DELAY, delay.0]),
            Self::SetContinuousDelay(delay) => Frame::of(&[CONTINUOUS_DELAY, delay.0]),
            Self::IndependentDelay(delay) => Frame::of(&[INDEPENDENT_DELAY, delay.0]),
            Self::Reserved0D => Frame::of(&[RESERVED_0D]),
            Self::Reserved0E => Frame::of(&[RESERVED_0E]),
            Self::Reset => Frame::of(&[RESET]),
        }
    }
}

/// Turns bytes back into commands. Every stream is valid.
#[derive(Clone, Debug, Default)]
pub struct Decoder(State);

#[derive(Clone, Copy, Debug, Default)]
enum State {
    #[default]
    Idle,
    Glyphs,
    Instruction,
    Data,
    SetSingleDelay,
    SetContinuousDelay,
    IndependentDelay,
}

impl Decoder {
    /// A decoder in the state of a module just reset.
    pub const fn new() -> Self {
        Self(State::Idle)
    }

    /// Takes one byte, and returns the command that it completes.
    pub fn feed(&mut self, byte: u8) -> Option<Command> {
        let (state, command) = match (self.0, byte) {
            (State::Idle, INSTRUCTION) => (State::Instruction, None),
            (State::Idle, DATA) => (State::Data, None),
            (State::Idle, SINGLE_DELAY) => (State::SetSingleDelay, None),
            (State::Idle, CONTINUOUS_DELAY) => (State::SetContinuousDelay, None),
            (State::Idle, INDEPENDENT_DELAY) => (State::IndependentDelay, None),
            (State::Idle, RESERVED_0D) => (State::Idle, Some(Command::Reserved0D)),
            (State::Idle, RESERVED_0E) => (State::Idle, Some(Command::Reserved0E)),
            (State::Idle, RESET) => (State::Idle, Some(Command::Reset)),
            (State::Idle, _) | (State::Data, INSTRUCTION..=RESET) => (State::Idle, Some(Command::Data(byte))),
            (State::Data, _) => (State::Idle, Some(Command::PrefixedData(byte))),
            (State::Glyphs, END_GLYPHS) => (State::Idle, Some(Command::EndGlyphs)),
            (State::Glyphs, _) => (State::Glyphs, Some(Command::GlyphRow(byte))),
            (State::SetSingleDelay, _) => (State::Idle, Some(Command::SetSingleDelay(Delay(byte)))),
            (State::SetContinuousDelay, _) => (State::Idle, Some(Command::SetContinuousDelay(Delay(byte)))),
            (State::IndependentDelay, _) => (State::Idle, Some(Command::IndependentDelay(Delay(byte)))),
            (State::Instruction, _) => {
                let instruction = Instruction::from_byte(byte);
                let state = match instruction.kind() {
                    InstructionKind::CgramAddress(_) => State::Glyphs,
                    _ => State::Idle,
                };
                (state, Some(Command::Instruction(instruction)))
            }
        };
        self.0 = state;
        command
    }
}
