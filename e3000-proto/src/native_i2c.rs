//! Controllers that speak I2C themselves: AiP31068, ST7032i and ST7036i, and US2066.
//!
//! Each byte follows a control byte, which says whether it is a command or data, and whether another control byte
//! comes after it. The same byte means different commands in a controller's different command sets.

use crate::hd44780::{Instruction, InstructionKind};
use crate::{Frame, Invalid};

/// A family of controllers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Controller {
    /// It has the HD44780's instructions and no others.
    Aip31068,
    /// Also the ST7036i. A second command set has the contrast.
    St7032,
    /// An OLED, with a second and a third command set.
    Us2066,
}

/// A byte for one of the controller's two registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Byte {
    /// With RS low.
    Command(u8),
    /// With RS high.
    Data(u8),
}

const MORE_CONTROL: u8 = 0x80;
const IS_DATA: u8 = 0x40;

impl Byte {
    /// The control byte for this byte alone.
    pub const fn control_for_one(self) -> u8 {
        self.control_for_rest() | MORE_CONTROL
    }

    /// The control byte for this byte and all others of the transaction.
    pub const fn control_for_rest(self) -> u8 {
        if let Self::Data(_) = self { IS_DATA } else { 0 }
    }

    /// Its eight bits.
    pub const fn get(self) -> u8 {
        let (Self::Command(byte) | Self::Data(byte)) = self;
        byte
    }
}

/// One command. Bits that a field has no room for are dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant describes its fields")]
pub enum Command {
    /// As on an HD44780. The two lowest bits of Function Set choose the command set.
    Instruction(Instruction),
    /// A character code or a glyph's row.
    Data(u8),
    /// ST7032: a bias of 1/4 instead of 1/5, and the frame rate from 0 to 7.
    Oscillator { quarter_bias: bool, rate: u8 },
    /// ST7032: the icon address, from 0 to 15.
    IconAddress(u8),
    /// ST7032: the icons, the booster, and the two high bits of the contrast.
    Power { icons: bool, booster: bool, high_contrast: u8 },
    /// ST7032: the voltage follower, and its ratio from 0 to 7.
    Follower { on: bool, ratio: u8 },
    /// ST7032: the four low bits of the contrast.
    LowContrast(u8),
    /// US2066: a command of one byte in its second or third set.
    Extended(u8),
    /// US2066, second set: `71` for the regulator or `72` for the ROM, and the data byte that follows.
    Select(u8, u8),
    /// US2066, third set: a register such as `81` for the contrast, and its value.
    OledSetting(u8, u8),
}

impl Command {
    /// Its one or two bytes.
    #[inline(always)]
    pub fn bytes(self) -> impl Iterator<Item = Byte> {
        let one = |byte| (Byte::Command(byte), None);
        let (first, second) = match self {
            Self::Instruction(instruction) => one(instruction.byte()),
            Self::Data(code) => (Byte::Data(code), None),
            Self::Oscillator { quarter_bias, rate } => one(0x10 | u8::from(quarter_bias) << 3 | rate & 7),
            Self::IconAddress(address) => one(0x40 | address & 0x0F),
            Self::Power { icons, booster, high_contrast } => {
                one(0x50 | u8::from(icons) << 3 | u8::from(booster) << 2 | high_contrast & 3)
            }
            Self::Follower { on, ratio } => one(0x60 | u8::from(on) << 3 | ratio & 7),
            Self::LowContrast(bits) => one(0x70 | bits & 0x0F),
            Self::Extended(byte) => one(byte),
            Self::Select(command, value) => (Byte::Command(command), Some(Byte::Data(value))),
            Self::OledSetting(register, value) => (Byte::Command(register), Some(Byte::Command(value))),
        };
        [first].into_iter().chain(second)
    }

    /// The same, each behind its control byte. More commands may follow in the transaction.
    pub fn encode(self) -> Frame<4> {
        let mut frame = Frame::of(&[]);
        self.bytes().for_each(|byte| frame.extend(&[byte.control_for_one(), byte.get()]));
        frame
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum CommandSet {
    Usual,
    Extended,
    Oled,
}

/// Reads the bytes that are written to a controller, and follows its command set.
#[derive(Clone, Debug)]
pub struct Decoder {
    controller: Controller,
    set: CommandSet,
    /// The control byte for the next byte, if it has come.
    control: Option<u8>,
    /// A command that waits for its value.
    pending: Option<u8>,
}

impl Decoder {
    /// For a controller that was just powered on.
    pub const fn new(controller: Controller) -> Self {
        Self { controller, set: CommandSet::Usual, control: None, pending: None }
    }

    /// Takes a byte, and returns the command that it completes, or [`Invalid::Malformed`] for a bad control byte.
    pub fn feed(&mut self, byte: u8) -> Option<Result<Command, Invalid>> {
        let Some(control) = self.control else {
            self.control = Some(byte);
            return (byte & !(MORE_CONTROL | IS_DATA) != 0).then_some(Err(Invalid::Malformed));
        };
        self.control = self.control.filter(|control| control & MORE_CONTROL == 0);
        Some(Ok(match (self.pending.take(), self.set) {
            (Some(register), CommandSet::Oled) if control & IS_DATA == 0 => Command::OledSetting(register, byte),
            (Some(command), CommandSet::Extended) if control & IS_DATA != 0 => Command::Select(command, byte),
            _ if control & IS_DATA != 0 => Command::Data(byte),
            _ => self.command(byte)?,
        }))
    }

    /// Takes a stop or a repeated start.
    pub const fn end_transaction(&mut self) {
        self.control = None;
    }

    fn command(&mut self, byte: u8) -> Option<Command> {
        let (instruction, flag) = (Instruction::from_byte(byte), |bit: u8| byte >> bit & 1 == 1);
        Some(match (self.controller, self.set, byte) {
            (_, CommandSet::Oled, 0x23 | 0x81 | 0xD5 | 0xD9..=0xDC)
            | (Controller::Us2066, CommandSet::Extended, 0x71 | 0x72) => {
                self.pending = Some(byte);
                return None;
            }
            (Controller::Us2066, CommandSet::Extended | CommandSet::Oled, 0x78 | 0x79) => {
                self.set = if flag(0) { CommandSet::Oled } else { CommandSet::Extended };
                Command::Extended(byte)
            }
            (_, CommandSet::Oled, _) => Command::Extended(byte),
            (controller, ..) if matches!(instruction.kind(), InstructionKind::FunctionSet(_)) => {
                let extends =
                    controller == Controller::St7032 && flag(0) || controller == Controller::Us2066 && flag(1);
                self.set = if extends { CommandSet::Extended } else { CommandSet::Usual };
                Command::Instruction(instruction)
            }
            (Controller::St7032, CommandSet::Extended, 0x10..0x80) => match byte >> 4 {
                1 => Command::Oscillator { quarter_bias: flag(3), rate: byte & 7 },
                4 => Command::IconAddress(byte & 0x0F),
                5 => Command::Power { icons: flag(3), booster: flag(2), high_contrast: byte & 3 },
                6 => Command::Follower { on: flag(3), ratio: byte & 7 },
                _ => Command::LowContrast(byte & 0x0F),
            },
            (Controller::Us2066, CommandSet::Extended, 0x02..) => Command::Extended(byte),
            _ => Command::Instruction(instruction),
        })
    }
}
