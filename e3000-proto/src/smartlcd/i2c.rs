//! The I2C encoding: a code and its parameters in one write, and two registers to read.

use super::{Button, Command, Contrast, Keypad, Note, NoteLength};
use crate::hd44780::{Direction, Glyph, Slot};
use crate::{Bounded, Frame, Invalid};

/// The bytes of the longest command.
pub const MAX_LEN: usize = 10;

/// The one byte of [`Command::ClearError`].
pub const CLEAR_ERROR: u8 = 0xFB;

/// The bytes of one write.
///
/// # Errors
/// [`Invalid::Unsupported`] for a command that exists only as an AT line.
#[inline(always)]
pub fn encode(command: Command<'_>) -> Result<Frame<MAX_LEN>, Invalid> {
    Ok(match command {
        Command::Data(code) => Frame::of(&[0x00, code]),
        Command::Clear => Frame::of(&[0x01]),
        Command::SetCursor(row, col) => Frame::of(&[0x02, row.get(), col.get()]),
        Command::SetDisplay(on) => Frame::of(&[0x03, on.into()]),
        Command::SetUnderline(on) => Frame::of(&[0x04, on.into()]),
        Command::SetBlink(on) => Frame::of(&[0x05, on.into()]),
        Command::SetBacklight(level) => Frame::of(&[0x06, level.get()]),
        Command::PrintGlyph(slot) => Frame::of(&[0x07, slot.code()]),
        Command::DefineGlyph(slot, glyph) => {
            let mut frame = Frame::of(&[0x08, slot.code()]);
            frame.extend(&glyph.rows());
            frame
        }
        Command::SetDirection(direction) => Frame::of(&[0x09, (direction == Direction::RightToLeft).into()]),
        Command::Reset => Frame::of(&[0x0A]),
        Command::ClearButton => Frame::of(&[0x0B]),
        Command::PlayNote(note, length) => Frame::of(&[0x0C, note as u8, length.tens_of_millis()]),
        Command::SetAddress(address) => Frame::of(&[0x0D, address.get()]),
        Command::SetContrast(contrast) => Frame::of(&[0x0E, contrast.0]),
        Command::ShowVersion => Frame::of(&[0x0F]),
        Command::ClearError => Frame::of(&[CLEAR_ERROR]),
        Command::Ping | Command::PrintText(_) | Command::SetBaud(_) | Command::SetTimeout(_) | Command::Query(_) => {
            return Err(Invalid::Unsupported);
        }
    })
}

/// Turns written bytes back into commands. It finds their ends by length, so it also works where the hardware
/// misses the end of a transaction.
#[derive(Clone, Debug, Default)]
pub struct Decoder {
    bytes: [u8; MAX_LEN],
    len: u8,
}

impl Decoder {
    /// A decoder between two commands.
    pub const fn new() -> Self {
        Self { bytes: [0; MAX_LEN], len: 0 }
    }

    /// Takes one byte, and returns the command that it completes, or an error for an unknown code or a parameter
    /// out of range.
    pub fn feed(&mut self, byte: u8) -> Option<Result<Command<'static>, Invalid>> {
        *self.bytes.get_mut(usize::from(self.len))? = byte;
        self.len += 1;
        let parameters = match self.bytes[0] {
            0x08 => 9,
            0x02 | 0x0C => 2,
            0x00 | 0x03..=0x07 | 0x09 | 0x0D | 0x0E => 1,
            _ => 0,
        };
        (self.len > parameters).then(|| {
            self.len = 0;
            parse(self.bytes)
        })
    }

    /// Takes the end of a write.
    ///
    /// # Errors
    /// [`Invalid::Malformed`] if that cuts a command short. The command is dropped.
    pub fn end_transaction(&mut self) -> Result<(), Invalid> {
        match core::mem::take(&mut self.len) {
            0 => Ok(()),
            _ => Err(Invalid::Malformed),
        }
    }
}

fn parse([code, first, rest @ ..]: [u8; MAX_LEN]) -> Result<Command<'static>, Invalid> {
    let [second, ..] = rest;
    let switch = Bounded::<0, 1>::new(first).map(|state| state.get() == 1);
    Ok(match code {
        0x00 => Command::Data(first),
        0x01 => Command::Clear,
        0x02 => Command::SetCursor(Bounded::new(first)?, Bounded::new(second)?),
        0x03 => Command::SetDisplay(switch?),
        0x04 => Command::SetUnderline(switch?),
        0x05 => Command::SetBlink(switch?),
        0x06 => Command::SetBacklight(Bounded::new(first)?),
        0x07 => Command::PrintGlyph(Slot::new(first)?),
        0x08 => Command::DefineGlyph(Slot::new(first)?, strict_glyph(rest)?),
        0x09 => Command::SetDirection(if switch? { Direction::RightToLeft } else { Direction::LeftToRight }),
        0x0A => Command::Reset,
        0x0B => Command::ClearButton,
        0x0C => Command::PlayNote(Note::from_index(first)?, NoteLength::from_tens_of_millis(second)),
        0x0D => Command::SetAddress(Bounded::new(first)?),
        0x0E => Command::SetContrast(Contrast(first)),
        0x0F => Command::ShowVersion,
        CLEAR_ERROR => Command::ClearError,
        _ => return Err(Invalid::Malformed),
    })
}

/// Unlike the panel, the module refuses a row above 31.
pub(super) fn strict_glyph(rows: [u8; 8]) -> Result<Glyph, Invalid> {
    Bounded::<0, 0x1F>::new(rows.iter().fold(0, |bits, row| bits | row))?;
    Ok(Glyph::new(rows))
}

/// The status register, which is the first byte of every read. The second is the ADC.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status {
    /// The module is still carrying out a command.
    pub busy: bool,
    /// A command has failed since [`Command::ClearError`].
    pub error: bool,
    /// The keypad.
    pub keypad: Keypad,
}

impl Status {
    const BUSY: u8 = 0x80;
    const ERROR: u8 = 0x40;
    const PRESSED: u8 = 0x08;
    const BUTTON: u8 = 0x07;

    /// The byte on the wire.
    pub fn encode(self) -> u8 {
        let flag = |set, bit| if set { bit } else { 0 };
        flag(self.busy, Self::BUSY)
            + flag(self.error, Self::ERROR)
            + flag(self.keypad.pressed, Self::PRESSED)
            + self.keypad.last.map_or(0, Button::number)
    }

    /// Reads the byte, ignoring the two reserved bits.
    ///
    /// # Errors
    /// [`Invalid::Range`] for button 7, which does not exist.
    pub fn decode(byte: u8) -> Result<Self, Invalid> {
        Ok(Self {
            busy: byte & Self::BUSY != 0,
            error: byte & Self::ERROR != 0,
            keypad: Keypad { last: Button::from_number(byte & Self::BUTTON)?, pressed: byte & Self::PRESSED != 0 },
        })
    }
}
