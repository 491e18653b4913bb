//! Talking to a module.

mod budget;
mod commands;
mod protocol;
mod requests;
mod script;

pub use commands::{AsyncMelabsCommands, MelabsCommands};
pub use protocol::Melabs;
pub use script::Script;

use charlcd_core::{Blocking, I2cWire, IoPort, Lcd, Serial};

/// The blocking driver on a serial port, for naming it in a struct. `with_nb_port` makes `Traits` an `NbPort`.
pub type Host<Port, D, Traits = IoPort> = Lcd<Melabs, Blocking<Serial<Port, Traits>, D>>;

/// The blocking driver on an I2C bus.
pub type I2cHost<Bus, D> = Lcd<Melabs, Blocking<I2cWire<Bus>, D>>;
