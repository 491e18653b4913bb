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
pub use keys::{KeyEvent, KeyEvents};
pub use passive::{AsyncPassiveCommands, Passive, PassiveCommands};
pub use protocol::SmartLcd;

use charlcd_core::{Blocking, I2cWire, IoPort, Lcd, Serial, TransmitOnly};

/// The blocking driver on an I2C bus, for naming it in a struct.
pub type I2cHost<Bus, D> = Lcd<SmartLcd<I2cMode>, Blocking<I2cWire<Bus>, D>>;

/// The blocking driver for AT commands.
///
/// `with_nb_port` makes `Traits` an `NbPort`, and `with_replies` `Wiring` a `Duplex`.
pub type AtHost<Port, D, Traits = IoPort, Wiring = TransmitOnly> =
    Lcd<SmartLcd<AtMode>, Blocking<Serial<Port, Traits, Wiring>, D>>;

/// The blocking driver for passive mode.
pub type PassiveHost<Port, D, Traits = IoPort> = Lcd<Passive, Blocking<Serial<Port, Traits>, D>>;
