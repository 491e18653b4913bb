use std::fmt;

/// What can happen to one byte on a wire. A fault and its recovery may break the panel's rules, so call
/// `clear_violations` after the repair.
///
/// Arm one with [`Uart::inject`](crate::Uart::inject), [`I2cBus::inject`](crate::I2cBus::inject) or
/// [`Hc595Board::inject`](crate::Hc595Board::inject). The other faults belong to their parts:
///
/// | Fault | Injected by |
/// |---|---|
/// | A failing pin, a stuck line, a stray pulse on E | [`Panel::fail_pin_write`](crate::Panel::fail_pin_write), [`Panel::stick`](crate::Panel::stick), [`Panel::stray_pulse`](crate::Panel::stray_pulse) |
/// | A power cut | [`Panel::power_cycle`](crate::Panel::power_cycle), [`Module::power_cycle`](crate::Module::power_cycle), [`Eeprom::cut_power`](crate::Eeprom::cut_power), [`Flash::cut_power`](crate::Flash::cut_power) |
/// | A clock that wraps | [`Clock::wrapping_after`](crate::Clock::wrapping_after) |
/// | A dropped future | [`poll_at_most`](crate::poll_at_most) |
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Glitch {
    /// It never arrives, and the sender does not notice.
    Drop,
    /// It arrives twice.
    Double,
    /// These bits of it are inverted.
    Corrupt(u8),
    /// It never arrives, and the sender gets an error. On I2C that is a missing acknowledge.
    Fail,
}

/// The error of a simulated pin, serial port or SPI device.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InjectedError {
    /// A failure that a test asked for.
    Failed,
    /// A byte came in while the receiver was full.
    Overrun,
}

impl fmt::Display for InjectedError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Failed => "an injected failure",
            Self::Overrun => "the receiver overran",
        })
    }
}

impl std::error::Error for InjectedError {}

impl embedded_hal::digital::Error for InjectedError {
    fn kind(&self) -> embedded_hal::digital::ErrorKind {
        embedded_hal::digital::ErrorKind::Other
    }
}

impl embedded_hal::spi::Error for InjectedError {
    fn kind(&self) -> embedded_hal::spi::ErrorKind {
        embedded_hal::spi::ErrorKind::Other
    }
}

impl embedded_hal_nb::serial::Error for InjectedError {
    fn kind(&self) -> embedded_hal_nb::serial::ErrorKind {
        match self {
            Self::Failed => embedded_hal_nb::serial::ErrorKind::Other,
            Self::Overrun => embedded_hal_nb::serial::ErrorKind::Overrun,
        }
    }
}

impl embedded_io::Error for InjectedError {
    fn kind(&self) -> embedded_io::ErrorKind {
        embedded_io::ErrorKind::Other
    }
}

/// Something that happens once, after a number of events have gone well.
#[derive(Debug)]
pub(crate) struct Countdown<T>(pub Option<(usize, T)>);

impl<T> Default for Countdown<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Countdown<T> {
    pub(crate) fn tick(&mut self) -> Option<T> {
        let (left, _) = self.0.as_mut()?;
        if let Some(fewer) = left.checked_sub(1) {
            *left = fewer;
            return None;
        }
        self.0.take().map(|(_, what)| what)
    }
}

impl Countdown<Glitch> {
    /// What arrives of the next byte.
    pub(crate) fn pass(&mut self, byte: u8) -> Result<impl Iterator<Item = u8> + use<>, InjectedError> {
        let (byte, copies) = match self.tick() {
            None => (byte, 1),
            Some(Glitch::Drop) => (byte, 0),
            Some(Glitch::Double) => (byte, 2),
            Some(Glitch::Corrupt(bits)) => (byte ^ bits, 1),
            Some(Glitch::Fail) => return Err(InjectedError::Failed),
        };
        Ok(std::iter::repeat_n(byte, copies))
    }
}
