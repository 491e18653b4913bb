//! What the device sides share: the traits that firmware calls, a copy of the panel, and stored settings.
//!
//! Firmware passes each received byte to [`Device::receive`] and calls [`Device::poll`] in its main loop. Neither
//! waits for the panel.

// Each `#[inline(never)]` in the device sides saves flash on the AVR. `examples/firmware/cycles` shows how much.

mod error;
mod flash;
mod inbox;
mod mirror;
mod storage;
mod store;
mod timer;

pub use error::DeviceError;
pub use flash::{FlashStorage, FlashStorageError};
pub use inbox::Inbox;
pub use mirror::{Mirror, PanelWrite};
pub use storage::DeviceStorage;
pub use store::{Store, StoreFormat, update_byte};
pub use timer::{Timer, Wake};

use e3000_proto::I2cAddress;
use embedded_hal::pwm::{self, SetDutyCycle};

use crate::Instant;

/// Firmware logic that is a serial module.
pub trait Device {
    /// Why a poll failed.
    type Error;

    /// Takes a byte from the UART. It only stores the byte, so it is short enough for an interrupt handler.
    fn receive(&mut self, byte: u8);

    /// Does what is due, which is at most one write to the panel or the memory, and says when to call again. On a
    /// [`FlashStorage`] that write can be a whole save, or an erase.
    ///
    /// # Errors
    /// If the panel's bus, the memory or an output failed. That write is lost, and the device carries on; after a
    /// failure of the bus it first brings the panel into step again.
    fn poll(&mut self, now: Instant) -> Result<Wake, Self::Error>;

    /// The next byte for the UART. Call it whenever the transmitter can take one: the device waits for that.
    fn transmit(&mut self) -> Option<u8> {
        None
    }

    /// The rate that the UART must run at. If it changes, switch once the transmitter has emptied.
    fn bits_per_second(&self) -> u32;

    /// Whether anything received is still being carried out.
    fn is_busy(&self) -> bool;

    /// How many bytes or commands were lost to a full buffer. The count stops at its maximum.
    fn dropped(&self) -> u16;
}

/// A module that is also an I2C target. All methods are short enough for an interrupt handler.
pub trait I2cDevice: Device {
    /// The address to answer at. It can change with any byte or poll.
    fn i2c_address(&self) -> Option<I2cAddress>;

    /// Takes a byte that the controller wrote.
    fn i2c_receive(&mut self, byte: u8);

    /// The next byte for the controller to read.
    fn i2c_transmit(&mut self) -> u8;

    /// Takes a stop or a repeated start. Well-formed commands work even if the hardware misses some.
    fn i2c_end(&mut self);
}

/// Stands in for a backlight or contrast output that is not wired.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoPwm;

impl pwm::ErrorType for NoPwm {
    type Error = core::convert::Infallible;
}

impl SetDutyCycle for NoPwm {
    fn max_duty_cycle(&self) -> u16 {
        u16::MAX
    }

    fn set_duty_cycle(&mut self, _: u16) -> Result<(), Self::Error> {
        Ok(())
    }
}
