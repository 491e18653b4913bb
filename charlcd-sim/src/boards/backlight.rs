use crate::Panel;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Pca9633,
    Sgm31323,
    Sn3193,
    Unnamed,
}

/// A backlight's driver on I2C, for a [`NativeBoard`](super::NativeBoard). It powers up dark, and the panel's colour is
/// the levels in its registers. Blinking is not modelled.
#[derive(Clone, Debug)]
pub struct BacklightChip {
    pub(super) address: u8,
    kind: Kind,
    has_one_led: bool,
    registers: [u8; 0x30],
}

impl BacklightChip {
    /// A PCA9633, with red, green and blue in registers 04, 03 and 02.
    pub fn pca9633(address: u8) -> Self {
        Self::new(address, Kind::Pca9633)
    }

    /// An SGM31323 at 0x30, with them in 06, 07 and 08. Its full level is 191.
    pub fn sgm31323() -> Self {
        Self::new(0x30, Kind::Sgm31323)
    }

    /// An SN3193 at 0x6B, with them in 06, 05 and 04.
    pub fn sn3193() -> Self {
        Self::new(0x6B, Kind::Sn3193)
    }

    /// The chip on DFRobot's V2.0 at 0x2D, with them in 01, 02 and 03.
    pub fn at_2d() -> Self {
        Self::new(0x2D, Kind::Unnamed)
    }

    /// With one white LED, in the place of the blue.
    #[must_use]
    pub fn one_colour(self) -> Self {
        Self { has_one_led: true, ..self }
    }

    fn new(address: u8, kind: Kind) -> Self {
        let mut registers = [0; 0x30];
        match kind {
            Kind::Pca9633 => registers[0x00] = 0x11,
            Kind::Sn3193 => (registers[0x00], registers[0x1D]) = (0x01, 0x07),
            _ => {}
        }
        Self { address, kind, has_one_led: false, registers }
    }

    pub(super) fn write(&mut self, register: u8, value: u8, panel: &Panel) {
        let resets = matches!((self.kind, register, value), (Kind::Sn3193, 0x2F, _) | (Kind::Sgm31323, 0x00, 0x07));
        if resets {
            self.registers = Self::new(self.address, self.kind).registers;
        } else if let Some(place) = self.registers.get_mut(usize::from(register)) {
            *place = value;
        }
        let held = self.registers;
        let [red, green, blue] = match self.kind {
            Kind::Pca9633 => [2, 1, 0].map(|output| match held[0x08] >> (output * 2) & 3 {
                _ if held[0x00] & 0x10 != 0 => 0,
                0 => 0,
                1 => u8::MAX,
                _ => held[0x02 + output],
            }),
            Kind::Sgm31323 => {
                [0, 1, 2].map(|output| if held[0x04] >> (output * 2) & 3 == 0 { 0 } else { held[0x06 + output] })
            }
            Kind::Sn3193 if register != 0x07 && !resets => return,
            Kind::Sn3193 => {
                [2, 1, 0].map(|output| u8::from(held[0x00] == 0x20) * (held[0x1D] >> output & 1) * held[0x04 + output])
            }
            Kind::Unnamed => [held[0x01], held[0x02], held[0x03]],
        };
        panel.tint(if self.has_one_led { [blue; 3] } else { [red, green, blue] });
    }
}
