use super::Wiring;
use crate::panel::Drive;
use crate::{I2cTarget, Panel};

/// A PCF8574 on a panel. It powers up with every output high, and a high output can be read as an input.
#[derive(Debug)]
pub struct Pcf8574Board {
    address: u8,
    panel: Panel,
    wiring: Wiring,
    latch: u8,
}

impl Pcf8574Board {
    /// The board at a 7-bit address.
    pub fn new(address: u8, panel: &Panel, wiring: Wiring) -> Self {
        panel.preset(wiring.lines().map(|(_, line)| (line, Drive::Weak)));
        Self { address, panel: panel.clone(), wiring, latch: 0xFF }
    }
}

impl I2cTarget for Pcf8574Board {
    fn answers(&mut self, address: u8) -> bool {
        address == self.address
    }

    fn write(&mut self, byte: u8) {
        self.latch = byte;
        self.wiring.apply(&self.panel, byte.into(), 0xFF, Drive::Weak);
    }

    fn read(&mut self) -> u8 {
        let pulled_down = self.wiring.lines().filter(|&(_, line)| !self.panel.sample(line));
        pulled_down.fold(self.latch, |levels, (output, _)| levels & !(1 << (output % 8)))
    }
}
