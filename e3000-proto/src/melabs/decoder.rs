use core::num::NonZeroU8;

use super::{
    BACKSPACE, CARRIAGE_RETURN, Command, ESCAPE, FIRST_COLUMN, FORM_FEED, Growth, INSTRUCTION, LINE_FEED, NewlineMode,
    Side,
};
use crate::hd44780::{Instruction, InstructionKind};
use crate::{Bounded, I2cAddress, Invalid};

/// Turns bytes back into commands.
#[derive(Clone, Debug, Default)]
pub struct Decoder {
    state: State,
    raw_glyph_rows: bool,
    in_glyph_memory: bool,
}

#[derive(Clone, Copy, Debug, Default)]
enum State {
    #[default]
    Idle,
    Instruction,
    Escape,
    Argument(u8),
    RepeatCode(u8),
    String,
    DroppedString,
}

impl Decoder {
    /// A decoder in the state of a module just reset.
    pub const fn new() -> Self {
        Self { state: State::Idle, raw_glyph_rows: false, in_glyph_memory: false }
    }

    /// Takes every byte but `FE` as data while the address points into glyph memory. LCDproc needs this, because
    /// it sends glyph rows such as `0A` and `1B` unmasked.
    #[must_use]
    pub const fn with_raw_glyph_rows(self) -> Self {
        Self { raw_glyph_rows: true, ..self }
    }

    /// Drops a command that is only partly received.
    pub const fn abandon(&mut self) {
        self.state = State::Idle;
    }

    /// Takes one byte, and returns the command that it completes.
    ///
    /// An unknown command, or one with an impossible argument, is dropped whole and returned as an error.
    #[inline]
    pub fn feed(&mut self, byte: u8) -> Option<Result<Command, Invalid>> {
        match core::mem::take(&mut self.state) {
            State::Idle => self.first_byte(byte).map(Ok),
            State::Instruction => Some(Ok(self.instruction(Instruction::from_byte(byte)))),
            State::Escape => self.letter(byte),
            State::Argument(b'R') => self.expect(State::RepeatCode(byte)),
            State::Argument(b'w') => {
                let address = Bounded::new(byte);
                self.state = if address.is_ok() { State::String } else { State::DroppedString };
                Some(address.map(Command::BeginString))
            }
            State::Argument(letter) => Some(with_argument(letter, byte)),
            State::RepeatCode(count) => Some(Ok(Command::Repeat { count, code: byte })),
            State::String => Some(Ok(NonZeroU8::new(byte).map_or(Command::EndString, |byte| {
                self.state = State::String;
                Command::StringByte(byte)
            }))),
            State::DroppedString if byte == 0 => None,
            State::DroppedString => self.expect(State::DroppedString),
        }
    }

    fn expect<T>(&mut self, state: State) -> Option<T> {
        self.state = state;
        None
    }

    fn first_byte(&mut self, byte: u8) -> Option<Command> {
        Some(match byte {
            INSTRUCTION => return self.expect(State::Instruction),
            _ if self.raw_glyph_rows && self.in_glyph_memory => Command::Data(byte),
            ESCAPE => return self.expect(State::Escape),
            BACKSPACE => Command::Backspace,
            LINE_FEED => Command::LineFeed,
            FORM_FEED => Command::FormFeed,
            CARRIAGE_RETURN => Command::CarriageReturn,
            _ => Command::Data(byte),
        })
    }

    fn instruction(&mut self, instruction: Instruction) -> Command {
        use InstructionKind::{CgramAddress, Clear, DdramAddress, Home};
        match instruction.kind() {
            CgramAddress(_) => self.in_glyph_memory = true,
            Clear | Home | DdramAddress(_) => self.in_glyph_memory = false,
            _ => {}
        }
        Command::Instruction(instruction)
    }

    fn letter(&mut self, letter: u8) -> Option<Result<Command, Invalid>> {
        Some(match letter {
            b'+' => Ok(Command::ScrollDown),
            b'-' => Ok(Command::ScrollUp),
            b'0' => Ok(Command::Clear),
            b'1'..=b'4' => Bounded::new(letter - b'1').map(Command::GoToRow),
            b'B' => Ok(Command::BlinkingCursor),
            b'F' => Ok(Command::HideCursor),
            b'U' => Ok(Command::UnderlineCursor),
            b'z' => Ok(Command::Reset),
            FIRST_COLUMN.. => Bounded::new(letter - FIRST_COLUMN).map(Command::GoToColumn),
            b'*' | b'<' | b'>' | b'H' | b'R' | b'S' | b'V' | b'^' | b'c' | b'd' | b'i' | b'l' | b'm' | b'w' | b'|' => {
                return self.expect(State::Argument(letter));
            }
            _ => Err(Invalid::Malformed),
        })
    }
}

fn with_argument(letter: u8, argument: u8) -> Result<Command, Invalid> {
    Ok(match letter {
        b'*' => Command::SetBacklight(argument),
        b'<' => Command::HorizontalGraph(Side::Right, argument),
        b'>' => Command::HorizontalGraph(Side::Left, argument),
        b'H' => Command::SetUpHorizontalGraph(Bounded::new(argument)?),
        b'S' => Command::ShowString(Bounded::new(argument)?),
        b'V' => Command::SetUpVerticalGraph(Growth::Down, Bounded::new(argument)?),
        b'^' => Command::SetUpVerticalGraph(Growth::Up, Bounded::new(argument)?),
        b'c' => Command::SetColumns(Bounded::new(argument)?),
        b'd' if argument == b'w' => Command::SaveDefaults,
        b'i' if argument.is_multiple_of(2) => Command::SetAddress(I2cAddress::new(argument / 2)?),
        b'l' => Command::SetRows(Bounded::new(argument)?),
        b'm' => Command::SetNewlineMode(NewlineMode::from_bits(argument).ok_or(Invalid::Range { min: 0, max: 7 })?),
        b'|' => Command::VerticalGraph(argument),
        _ => return Err(Invalid::Malformed),
    })
}
