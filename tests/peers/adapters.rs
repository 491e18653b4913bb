//! The simulator's parts behind the traits that other drivers want.

use charlcd_sim::{Delay, I2cBus, Line, Panel, Pin};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use embedded_hal_02::blocking::delay::{DelayMs, DelayUs};

/// For embedded-hal 0.2.
pub struct Old<T>(pub T);

impl embedded_hal_02::digital::v2::OutputPin for Old<Pin> {
    type Error = charlcd_sim::InjectedError;

    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.0.set_high()
    }
}

impl embedded_hal_02::blocking::i2c::Write for Old<I2cBus> {
    type Error = embedded_hal::i2c::ErrorKind;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Self::Error> {
        self.0.write(address, bytes)
    }
}

impl DelayUs<u16> for Old<Delay> {
    fn delay_us(&mut self, micros: u16) {
        self.0.delay_us(micros.into());
    }
}

impl DelayMs<u8> for Old<Delay> {
    fn delay_ms(&mut self, millis: u8) {
        self.0.delay_ms(millis.into());
    }
}

/// The type of a backlight pin that is not there.
pub enum NoPin {}

impl digital::ErrorType for NoPin {
    type Error = std::convert::Infallible;
}

impl OutputPin for NoPin {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        match *self {}
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        match *self {}
    }
}

impl digital::StatefulOutputPin for NoPin {
    fn is_set_high(&mut self) -> Result<bool, Self::Error> {
        match *self {}
    }

    fn is_set_low(&mut self) -> Result<bool, Self::Error> {
        match *self {}
    }
}

/// The `lcd` crate's hardware, with the waits that its documentation asks of an implementation.
pub struct LcdHardware {
    pub panel: Panel,
    pub delay: Delay,
    pub reads: bool,
    /// The backpack and its outputs, if the panel is behind one.
    pub backpack: Option<(I2cBus, u8)>,
}

impl LcdHardware {
    fn set(&mut self, line: Line, output: u8, high: bool) {
        match &mut self.backpack {
            Some((_, levels)) => *levels = *levels & !(1 << output) | u8::from(high) << output,
            None => self.panel.open_drain_pin(line).set_state(high.into()).unwrap(),
        }
    }
}

impl lcd::Hardware for LcdHardware {
    fn rs(&mut self, high: bool) {
        self.set(Line::Rs, 0, high);
    }

    fn enable(&mut self, high: bool) {
        self.set(Line::E, 2, high);
    }

    fn data(&mut self, nibble: u8) {
        (4..8).for_each(|bit| self.set(Line::Data(bit), bit, nibble << 4 >> bit & 1 == 1));
    }

    fn wait_address(&mut self) {
        self.delay.delay_ns(60);
    }

    fn can_read(&self) -> bool {
        self.reads
    }

    fn rw(&mut self, is_read: bool) {
        if is_read {
            self.data(0x0F);
        }
        self.set(Line::Rw, 1, is_read);
    }

    fn read_data(&mut self) -> u8 {
        (0..4).map(|bit| u8::from(self.panel.open_drain_pin(Line::Data(bit + 4)).is_high().unwrap()) << bit).sum()
    }

    fn apply(&mut self) {
        if let Some((bus, levels)) = &mut self.backpack {
            bus.write(0x27, &[*levels]).unwrap();
        }
    }
}

impl lcd::Delay for LcdHardware {
    fn delay_us(&mut self, micros: u32) {
        DelayNs::delay_us(&mut self.delay, micros);
    }
}
