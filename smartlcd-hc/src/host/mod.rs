//! Talking to a module.

mod at;
mod budget;
mod commands;
mod encoding;
mod i2c;
mod keys;
mod passive;
mod protocol;
mod reply;
mod requests;

pub use at::AtMode;
pub use commands::{AsyncSmartLcdCommands, SmartLcdCommands};
pub use encoding::Mode;
pub use i2c::I2cMode;
pub use keys::KeyEvents;
pub use passive::{AsyncPassiveCommands, Passive, PassiveCommands};
pub use protocol::SmartLcd;

use charlcd_core::{Async, Blocking, I2cWire, Lcd, Polled, Serial};
pub use charlcd_core::{Duplex, IoPort, KeyEvent, NbPort, TransmitOnly};

/// The blocking driver on an I2C bus, for naming it in a struct.
pub type I2cHost<Bus, D> = Lcd<SmartLcd<I2cMode>, Blocking<I2cWire<Bus>, D>>;

/// The blocking driver for AT commands.
///
/// `with_nb_port` makes `Traits` an [`NbPort`], and `with_replies` makes `Wiring` a [`Duplex`].
pub type AtHost<Port, D, Traits = IoPort, Wiring = TransmitOnly> =
    Lcd<SmartLcd<AtMode>, Blocking<Serial<Port, Traits, Wiring>, D>>;

/// The blocking driver for passive mode.
pub type PassiveHost<Port, D, Traits = IoPort> = Lcd<Passive, Blocking<Serial<Port, Traits>, D>>;

/// The async driver on an I2C bus.
pub type AsyncI2cHost<Bus, D> = Lcd<SmartLcd<I2cMode>, Async<I2cWire<Bus>, D>>;

/// The async driver for AT commands.
pub type AsyncAtHost<Port, D, Wiring = TransmitOnly> = Lcd<SmartLcd<AtMode>, Async<Serial<Port, IoPort, Wiring>, D>>;

/// The async driver for passive mode.
pub type AsyncPassiveHost<Port, D> = Lcd<Passive, Async<Serial<Port>, D>>;

/// The `nb` driver on an I2C bus, with a queue of `N` steps.
pub type NbI2cHost<Bus, D, const N: usize> = Lcd<SmartLcd<I2cMode>, Polled<SmartLcd<I2cMode>, I2cWire<Bus>, D, N>>;

/// The `nb` driver for AT commands, after `with_nb_port`.
pub type NbAtHost<Port, D, const N: usize, Wiring = TransmitOnly> =
    Lcd<SmartLcd<AtMode>, Polled<SmartLcd<AtMode>, Serial<Port, NbPort, Wiring>, D, N>>;

/// The `nb` driver for passive mode, after `with_nb_port`.
pub type NbPassiveHost<Port, D, const N: usize> = Lcd<Passive, Polled<Passive, Serial<Port, NbPort>, D, N>>;
