//! One type for each kind of port, real or simulated, so that each driver is compiled once.

use std::fmt;

use charlcd_core::I2cClock;
use charlcd_sim::Line;
use embedded_hal::delay::DelayNs;
use embedded_hal::{digital, i2c};
use embedded_hal_nb::serial;

use super::tty::Tty;
use crate::failure::Outcome;

pub(super) trait Ports {
    fn delay(&self) -> AnyDelay;
    fn serial(&mut self, baud: u32) -> Outcome<AnySerial>;
    /// The bus, and the clock to tell the driver.
    fn i2c(&mut self, khz: Option<u16>) -> Outcome<(AnyI2c, I2cClock)>;
    /// The output for a line of the panel, which on real hardware needs its `number`.
    fn pin(&mut self, line: Line, number: Option<u32>) -> Outcome<AnyPin>;
    /// Keeps an output at one level.
    fn hold(&mut self, number: u32, high: bool) -> Outcome;
}

#[derive(Debug)]
pub(crate) struct PortError {
    pub message: String,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Cause {
    NoAcknowledge,
    /// In a transfer to this address.
    TimedOut(u8),
    SmbusOnly,
    Other,
}

impl PortError {
    pub(super) fn new(error: impl fmt::Display) -> Self {
        Self { message: error.to_string(), cause: Cause::Other }
    }
}

impl fmt::Display for PortError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl serial::Error for PortError {
    fn kind(&self) -> serial::ErrorKind {
        serial::ErrorKind::Other
    }
}

impl digital::Error for PortError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl i2c::Error for PortError {
    fn kind(&self) -> i2c::ErrorKind {
        match self.cause {
            Cause::NoAcknowledge => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Unknown),
            _ => i2c::ErrorKind::Other,
        }
    }
}

pub(super) struct AnyDelay(pub Box<dyn FnMut(u32)>);

impl DelayNs for AnyDelay {
    fn delay_ns(&mut self, nanos: u32) {
        (self.0)(nanos);
    }
}

pub(super) enum AnySerial {
    Real(Tty),
    Simulated(charlcd_sim::Uart),
}

fn erase<T>(result: nb::Result<T, impl fmt::Display>) -> nb::Result<T, PortError> {
    result.map_err(|error| error.map(PortError::new))
}

impl serial::ErrorType for AnySerial {
    type Error = PortError;
}

impl serial::Write for AnySerial {
    fn write(&mut self, byte: u8) -> nb::Result<(), PortError> {
        match self {
            Self::Real(port) => port.write(byte),
            Self::Simulated(port) => erase(port.write(byte)),
        }
    }

    fn flush(&mut self) -> nb::Result<(), PortError> {
        match self {
            Self::Real(port) => port.flush(),
            Self::Simulated(port) => erase(port.flush()),
        }
    }
}

impl serial::Read for AnySerial {
    fn read(&mut self) -> nb::Result<u8, PortError> {
        match self {
            Self::Real(port) => port.read(),
            Self::Simulated(port) => erase(port.read()),
        }
    }
}

type Transact = dyn FnMut(u8, &mut [i2c::Operation<'_>]) -> Result<(), PortError>;

pub(super) struct AnyI2c(pub Box<Transact>);

impl i2c::ErrorType for AnyI2c {
    type Error = PortError;
}

impl i2c::I2c for AnyI2c {
    fn transaction(&mut self, address: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), PortError> {
        (self.0)(address, operations)
    }
}

pub(super) struct AnyPin(Box<dyn FnMut(digital::PinState) -> Result<(), PortError>>);

impl AnyPin {
    pub(super) fn new(mut pin: impl digital::OutputPin<Error: fmt::Display> + 'static) -> Self {
        Self(Box::new(move |state| pin.set_state(state).map_err(PortError::new)))
    }
}

impl digital::ErrorType for AnyPin {
    type Error = PortError;
}

impl digital::OutputPin for AnyPin {
    fn set_low(&mut self) -> Result<(), PortError> {
        (self.0)(digital::PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), PortError> {
        (self.0)(digital::PinState::High)
    }
}
