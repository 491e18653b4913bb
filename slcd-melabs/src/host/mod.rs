//! Talking to a module.

mod budget;
mod commands;
mod protocol;
mod requests;
mod script;

pub use commands::{AsyncMelabsCommands, MelabsCommands};
pub use protocol::Melabs;
pub use script::Script;

use charlcd_core::{Blocking, I2cWire, Lcd, Serial};

/// The blocking driver on an `embedded-io` port, for naming it in a struct.
pub type Host<Port, D> = Lcd<Melabs, Blocking<Serial<Port>, D>>;

/// The blocking driver on an I2C bus.
pub type I2cHost<Bus, D> = Lcd<Melabs, Blocking<I2cWire<Bus>, D>>;
