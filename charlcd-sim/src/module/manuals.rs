//! The limits of each module, restated from its manual and not taken from the hosts' budgets.

use charlcd_core::Micros;
use e3000_proto::{e3000, melabs};

/// What a byte costs the module.
#[derive(Clone, Copy)]
pub(super) enum Pace {
    /// What the device side takes, which is the manual's time where it gives one.
    Usual,
    /// This much more.
    Slow(Micros),
    /// This long, and the memory changes only at the end.
    Stores(Micros),
    /// The buffer is emptied, and the module is deaf for this long.
    Restarts(Micros),
}

pub(super) trait Manual {
    fn buffer_len(&self) -> usize;

    /// How long the module is deaf after power-on.
    fn boot(&self) -> Micros;

    fn pace(&mut self, _byte: u8) -> Pace {
        Pace::Usual
    }

    /// What the module transmits behind this byte of the device side's.
    fn sent_after(&mut self, _byte: u8) -> &'static [u8] {
        &[]
    }

    /// For a module that takes I2C commands as they come. Without it, they share the serial buffer.
    fn deaf_after_new_address(&self) -> Option<Micros> {
        None
    }
}

#[derive(Default)]
pub(super) struct E3000 {
    decoder: e3000::Decoder,
    has_single_delay: bool,
    continuous: e3000::Delay,
}

impl Manual for E3000 {
    fn buffer_len(&self) -> usize {
        128
    }

    /// The module listens after 10 ms, but its panel loses what it is passed.
    fn boot(&self) -> Micros {
        Micros::from_millis(50)
    }

    fn pace(&mut self, byte: u8) -> Pace {
        use e3000::Command::{Data, GlyphRow, Instruction, PrefixedData, Reset, SetContinuousDelay, SetSingleDelay};
        let usual = if self.continuous == e3000::Delay::NONE { 80 } else { self.continuous.micros().into() };
        let slot = match self.decoder.feed(byte) {
            Some(Instruction(instruction)) if instruction.is_slow() => 2_700,
            Some(Instruction(instruction)) if instruction.byte() & 0xE0 == 0x20 => 80,
            Some(Instruction(_) | Data(_) | PrefixedData(_) | GlyphRow(_)) => usual,
            Some(Reset) => {
                *self = Self::default();
                return Pace::Restarts(Micros::from_millis(10));
            }
            Some(SetSingleDelay(delay)) => {
                self.has_single_delay = delay != e3000::Delay::NONE;
                return Pace::Usual;
            }
            Some(SetContinuousDelay(delay)) => {
                self.continuous = delay;
                return Pace::Usual;
            }
            _ => return Pace::Usual,
        };
        // The manual has a single delay both replace the slot and add to it. The device side replaces it.
        if std::mem::take(&mut self.has_single_delay) { Pace::Slow(Micros(slot)) } else { Pace::Usual }
    }
}

#[derive(Default)]
pub(super) struct Melabs(melabs::Decoder);

impl Manual for Melabs {
    fn buffer_len(&self) -> usize {
        80
    }

    /// The manual gives this for a reset only.
    fn boot(&self) -> Micros {
        Micros::from_millis(50)
    }

    fn pace(&mut self, byte: u8) -> Pace {
        use melabs::Command::{BeginString, EndString, Reset, SaveDefaults, StringByte};
        match self.0.feed(byte) {
            Some(Ok(BeginString(_) | StringByte(_) | EndString)) => Pace::Stores(Micros::from_millis(6)),
            Some(Ok(SaveDefaults)) => Pace::Stores(Micros::from_millis(36)),
            Some(Ok(Reset)) => Pace::Restarts(self.boot()),
            _ => Pace::Usual,
        }
    }
}

/// The manual gives no times. The buffer is the smallest that the vendor has shipped.
#[derive(Default)]
pub(super) struct SmartLcd {
    is_in_version: bool,
}

impl Manual for SmartLcd {
    fn buffer_len(&self) -> usize {
        50
    }

    /// Twice what a panel needs.
    fn boot(&self) -> Micros {
        Micros::from_millis(80)
    }

    fn sent_after(&mut self, byte: u8) -> &'static [u8] {
        self.is_in_version |= byte == b'V';
        if byte == b'\n' && std::mem::take(&mut self.is_in_version) {
            "© HobbyComponents.com\r\n".as_bytes()
        } else {
            &[]
        }
    }

    fn deaf_after_new_address(&self) -> Option<Micros> {
        Some(Micros::from_millis(5))
    }
}
