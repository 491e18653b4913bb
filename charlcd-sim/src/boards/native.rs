use super::BacklightChip;
use crate::{I2cTarget, Panel};

/// The I2C side of a panel whose [`PanelSpec::native`](crate::PanelSpec::native) names a controller, with any
/// backlight chips beside it. It cannot be read.
///
/// ```
/// # use charlcd_sim::*;
/// // A Grove RGB v5.
/// let clock = Clock::new();
/// let panel = Panel::new(&clock, PanelSpec::new(16, 2).native(NativeController::Aip31068));
/// let bus = I2cBus::new(&clock, 100);
/// bus.connect(NativeBoard::new(0x3E, &panel).with_backlight(BacklightChip::sgm31323()));
/// ```
#[derive(Debug)]
pub struct NativeBoard {
    address: u8,
    panel: Panel,
    chips: Vec<BacklightChip>,
    /// The chip that the transaction is for, if it is not for the controller.
    addressed: Option<usize>,
    control: Option<u8>,
}

impl NativeBoard {
    /// The controller at a 7-bit address.
    pub fn new(address: u8, panel: &Panel) -> Self {
        Self { address, panel: panel.clone(), chips: Vec::new(), addressed: None, control: None }
    }

    /// With a backlight chip, at its own address.
    #[must_use]
    pub fn with_backlight(mut self, chip: BacklightChip) -> Self {
        self.chips.push(chip);
        self
    }
}

impl I2cTarget for NativeBoard {
    fn answers(&mut self, address: u8) -> bool {
        self.addressed = self.chips.iter().position(|chip| chip.address == address);
        self.addressed.is_some() || address == self.address
    }

    fn write(&mut self, byte: u8) {
        match (self.addressed, self.control) {
            (_, None) => {
                self.panel.require_control_byte(self.addressed.is_some() || byte.is_multiple_of(0x40));
                self.control = Some(byte);
            }
            (Some(index), Some(register)) => {
                self.chips[index].write(register, byte, &self.panel);
                self.control = Some(register.wrapping_add(1));
            }
            (None, Some(control)) => {
                self.panel.write_native(control & 0x40 != 0, byte);
                self.control = (control < 0x80).then_some(control);
            }
        }
    }

    fn read(&mut self) -> u8 {
        u8::MAX
    }

    fn end(&mut self) {
        self.control = None;
    }
}
