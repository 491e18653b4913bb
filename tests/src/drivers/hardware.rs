use charlcd_core::device::Device;
use charlcd_sim::{Eeprom, Glitch, Hc595Board, I2cBus, Module, Panel, Snapshot, Uart, Violation};

/// A bare panel or a module.
pub trait Glass {
    fn panel(&self) -> Panel;
    fn snapshot(&self) -> Snapshot;
    fn violations(&self) -> Vec<Violation>;
    fn clear_violations(&self);
    fn power_cycle(&self);
    fn eeprom(&self) -> Option<Eeprom>;
    /// In the display's own units.
    fn backlight(&self) -> Option<u8>;
}

impl Glass for Panel {
    fn panel(&self) -> Panel {
        self.clone()
    }

    fn snapshot(&self) -> Snapshot {
        Panel::snapshot(self)
    }

    fn violations(&self) -> Vec<Violation> {
        Panel::violations(self)
    }

    fn clear_violations(&self) {
        Panel::clear_violations(self);
    }

    fn power_cycle(&self) {
        Panel::power_cycle(self);
    }

    fn eeprom(&self) -> Option<Eeprom> {
        None
    }

    fn backlight(&self) -> Option<u8> {
        self.backlight_history().last().map(|&on| on.into())
    }
}

/// A module, and how to read its backlight.
pub(crate) struct ModuleGlass<D>(pub Module<D>, pub fn(&mut D) -> Option<u8>);

impl<D: Device + 'static> Glass for ModuleGlass<D> {
    fn panel(&self) -> Panel {
        self.0.panel()
    }

    fn snapshot(&self) -> Snapshot {
        self.0.snapshot()
    }

    fn violations(&self) -> Vec<Violation> {
        self.0.violations()
    }

    fn clear_violations(&self) {
        self.0.clear_violations();
    }

    fn power_cycle(&self) {
        self.0.power_cycle();
    }

    fn eeprom(&self) -> Option<Eeprom> {
        Some(self.0.eeprom())
    }

    fn backlight(&self) -> Option<u8> {
        self.0.with_device(self.1)
    }
}

/// What the host is connected by.
pub enum Wire {
    Pins(Panel),
    I2c(I2cBus),
    Spi(Hc595Board),
    Serial(Uart),
}

impl Wire {
    /// A pin can only fail.
    pub fn inject(&self, glitch: Option<(usize, Glitch)>) {
        match self {
            Self::Pins(panel) => panel.fail_pin_write(glitch.map(|(after, _)| after)),
            Self::I2c(bus) => bus.inject(glitch),
            Self::Spi(board) => board.inject(glitch),
            Self::Serial(uart) => uart.inject(glitch),
        }
    }

    /// The bytes so far, on the wires that have any.
    pub fn bytes(&self) -> Option<u64> {
        match self {
            Self::I2c(bus) => Some(bus.bytes()),
            Self::Serial(uart) => Some(uart.bytes()),
            Self::Pins(_) | Self::Spi(_) => None,
        }
    }
}
