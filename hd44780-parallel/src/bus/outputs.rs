use e3000_proto::Invalid;

use super::{Enable, PinMap, Register};

/// The levels on a latch whose outputs all change at once: an expander or a shift register.
#[derive(Debug)]
pub(super) struct Outputs {
    /// The last levels with E low.
    resting: u16,
    pub light: u16,
    pub map: PinMap,
}

impl Outputs {
    /// With the backlight on, and the other outputs as the chip powers up, but for E.
    pub(super) const fn new(map: PinMap, power_on: u16) -> Self {
        let resting = power_on & (map.rs | map.read_write | map.data_mask());
        Self { resting, light: map.lit, map }
    }

    /// The same with another map, if the chip has the outputs in `available`.
    pub(super) fn remapped(&self, map: PinMap, power_on: u16, available: u16) -> Result<Self, Invalid> {
        if map.used() & !available != 0 {
            return Err(Invalid::PinMap);
        }
        let mut outputs = Self::new(map, power_on);
        outputs.set_backlight(self.light == self.map.lit);
        Ok(outputs)
    }

    pub(super) const fn set_backlight(&mut self, on: bool) {
        self.light = if on { self.map.lit } else { self.map.lit ^ self.map.backlight };
    }

    pub(super) const fn resting(&self) -> u16 {
        self.resting | self.light
    }

    /// Sets RS and R/W, and tells whether they changed. If so, they must be latched before E rises.
    pub(super) fn select(&mut self, register: Register, reading: bool) -> bool {
        let rs = if register == Register::Data { self.map.rs } else { 0 };
        let control = rs | if reading { self.map.read_write } else { 0 };
        let before = self.resting & (self.map.rs | self.map.read_write);
        self.resting ^= before ^ control;
        before != control
    }

    /// Puts the high nibble of `bits` on the data lines.
    pub(super) fn put(&mut self, mut bits: u8) {
        for &mask in &self.map.data {
            self.resting = if bits & 0x10 == 0 { self.resting & !mask } else { self.resting | mask };
            bits >>= 1;
        }
    }

    /// The data lines of `levels`, as a nibble.
    pub(super) fn nibble(&self, levels: u16) -> u8 {
        self.map.data.iter().rev().fold(0, |nibble, mask| nibble << 1 | u8::from(levels & mask != 0))
    }

    /// The outputs of these enable lines.
    pub(super) const fn enable_lines(&self, lines: Enable) -> u16 {
        let first = if lines.has_first() { self.map.enable } else { 0 };
        first | if lines.has_second() { self.map.second_enable } else { 0 }
    }
}
