use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use super::{Drive, Line, Panel};
use crate::InjectedError;

/// A GPIO pin on a line of a [`Panel`]. Using it takes no time.
#[derive(Clone, Debug)]
pub struct Pin {
    panel: Panel,
    line: Line,
    high: Drive,
}

impl Pin {
    pub(super) fn new(panel: &Panel, line: Line, high: Drive) -> Self {
        Self { panel: panel.clone(), line, high }
    }
}

impl ErrorType for Pin {
    type Error = InjectedError;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), InjectedError> {
        self.panel.write_pin(self.line, Drive::Low)
    }

    fn set_high(&mut self) -> Result<(), InjectedError> {
        self.panel.write_pin(self.line, self.high)
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, InjectedError> {
        Ok(self.panel.sample(self.line))
    }

    fn is_low(&mut self) -> Result<bool, InjectedError> {
        self.is_high().map(|high| !high)
    }
}
