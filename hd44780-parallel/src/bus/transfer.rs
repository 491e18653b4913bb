use e3000_proto::hd44780::{FunctionSet, Instruction};

/// How many data lines are wired.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Width {
    /// D4 to D7.
    FourBits,
    /// D0 to D7.
    EightBits,
}

impl Width {
    /// The instruction, with the width of a Function Set replaced by this one. Any other would put the bus out of step.
    pub(crate) const fn impose(self, instruction: Instruction) -> Instruction {
        let eight_bits = FunctionSet::EIGHT_BITS.bits();
        Instruction::from_byte(match (instruction.byte(), self) {
            (byte @ 0x20..=0x3F, Self::FourBits) => byte & !eight_bits,
            (byte @ 0x20..=0x3F, Self::EightBits) => byte | eight_bits,
            (byte, _) => byte,
        })
    }
}

/// The level of RS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Register {
    /// Low: an instruction is written, or the busy flag and address are read.
    Instruction,
    /// High: memory is written or read.
    Data,
}

/// Which enable lines to pulse. Only a panel with two controllers has a second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Enable {
    /// E, for rows 0 and 1.
    First = 1,
    /// E2, for rows 2 and 3.
    Second = 2,
    /// Both at once.
    Both = 3,
}

impl Enable {
    /// Whether E is pulsed.
    pub const fn has_first(self) -> bool {
        self as u8 & Self::First as u8 != 0
    }

    /// Whether E2 is pulsed.
    pub const fn has_second(self) -> bool {
        self as u8 & Self::Second as u8 != 0
    }
}

/// One write to the panel. It is packed, so that it travels in a register and keeps the `nb` queue small.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Transfer {
    byte: u8,
    flags: u8,
}

impl Transfer {
    const DATA: u8 = 0x04;
    const SINGLE_PULSE: u8 = 0x08;

    pub(crate) const fn new(register: Register, enable: Enable, byte: u8) -> Self {
        let register = match register {
            Register::Instruction => 0,
            Register::Data => Self::DATA,
        };
        Self { byte, flags: register | enable as u8 }
    }

    pub(crate) const fn single_pulse(byte: u8) -> Self {
        Self { byte, flags: Self::SINGLE_PULSE | Enable::Both as u8 }
    }

    pub(crate) const fn byte(self) -> u8 {
        self.byte
    }

    pub(crate) fn is_one_pulse(self, width: Width) -> bool {
        width == Width::EightBits || self.flags & Self::SINGLE_PULSE != 0
    }

    /// The level of RS.
    pub const fn register(self) -> Register {
        if self.flags & Self::DATA == 0 { Register::Instruction } else { Register::Data }
    }

    /// The lines to pulse. A bus with one enable line pulses it always.
    pub const fn enable(self) -> Enable {
        match self.flags & Enable::Both as u8 {
            1 => Enable::First,
            2 => Enable::Second,
            _ => Enable::Both,
        }
    }

    /// The levels of D0 to D7 for each pulse of E: one on an 8-bit bus or during start-up, and otherwise two.
    pub fn pulses(self, width: Width) -> impl Iterator<Item = u8> {
        let (mut left, mut bits): (u8, u8) = (if self.is_one_pulse(width) { 1 } else { 2 }, self.byte);
        core::iter::from_fn(move || {
            left = left.checked_sub(1)?;
            let levels = bits;
            bits <<= 4;
            Some(levels)
        })
    }
}
