use charlcd_core::{Error, Micros};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use super::{AsyncBus, Bus, Enable, Polarity, Register, Transfer, Width, Wiring};

/// A [`Gpio`](super::Gpio) bus with a pin for the backlight, from its `with_backlight`.
#[derive(Debug)]
pub struct Backlit<B, Pin> {
    bus: B,
    pin: Pin,
    polarity: Polarity,
    is_on: bool,
}

impl<B, Pin> Backlit<B, Pin> {
    pub(super) const fn new(bus: B, pin: Pin, polarity: Polarity) -> Self {
        Self { bus, pin, polarity, is_on: true }
    }

    /// Starts with the backlight off, so that `init` does not flash it.
    #[must_use]
    pub const fn with_backlight_off(mut self) -> Self {
        self.is_on = false;
        self
    }

    /// Gives back the bus and the pin.
    pub fn release(self) -> (B, Pin) {
        (self.bus, self.pin)
    }
}

impl<B: Wiring, Pin> Wiring for Backlit<B, Pin> {
    const WIDTH: Width = B::WIDTH;
    const IS_FAST: bool = B::IS_FAST;
    const LEAD_IN: Micros = B::LEAD_IN;
    const POLLS_BUSY_FLAG: bool = B::POLLS_BUSY_FLAG;
    const HAS_SECOND_ENABLE: bool = B::HAS_SECOND_ENABLE;

    fn can_read(&self) -> bool {
        self.bus.can_read()
    }

    fn has_backlight(&self) -> bool {
        true
    }
}

impl<B: Bus, Pin: OutputPin<Error = B::Error>> Bus for Backlit<B, Pin> {
    type Error = B::Error;

    fn prepare(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<B::Error>> {
        Bus::set_backlight(self, self.is_on)?;
        self.bus.prepare(delay)
    }

    fn write(&mut self, transfer: Transfer, delay: &mut impl DelayNs) -> Result<(), Error<B::Error>> {
        self.bus.write(transfer, delay)
    }

    fn read(&mut self, register: Register, enable: Enable, delay: &mut impl DelayNs) -> Result<u8, Error<B::Error>> {
        self.bus.read(register, enable, delay)
    }

    fn set_backlight(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        self.is_on = on;
        self.pin.set_state((on == (self.polarity == Polarity::ActiveHigh)).into()).map_err(Error::Bus)
    }
}

impl<D: DelayNs, B: Bus, Pin: OutputPin<Error = B::Error>> AsyncBus<D> for Backlit<B, Pin> {
    type Error = B::Error;

    async fn prepare(&mut self, delay: &mut D) -> Result<(), Error<B::Error>> {
        Bus::prepare(self, delay)
    }

    async fn write(&mut self, transfer: Transfer, delay: &mut D) -> Result<(), Error<B::Error>> {
        Bus::write(self, transfer, delay)
    }

    async fn read(&mut self, register: Register, enable: Enable, delay: &mut D) -> Result<u8, Error<B::Error>> {
        Bus::read(self, register, enable, delay)
    }

    async fn set_backlight(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        Bus::set_backlight(self, on)
    }
}
