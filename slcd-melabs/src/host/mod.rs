//! Talking to a module.

mod budget;
mod commands;
mod graph;
mod protocol;
mod requests;
mod script;

pub use commands::{AsyncMelabsCommands, MelabsCommands};
pub use protocol::Melabs;
pub use script::Script;

use charlcd_core::{Async, Blocking, I2cWire, Lcd, Polled, Serial};
pub use charlcd_core::{IoPort, NbPort};

/// The blocking driver on a serial port, for naming it in a struct. `with_nb_port` makes `Traits` an [`NbPort`].
pub type Host<Port, D, Traits = IoPort> = Lcd<Melabs, Blocking<Serial<Port, Traits>, D>>;

/// The blocking driver on an I2C bus.
pub type I2cHost<Bus, D> = Lcd<Melabs, Blocking<I2cWire<Bus>, D>>;

/// The async driver on a serial port.
pub type AsyncHost<Port, D> = Lcd<Melabs, Async<Serial<Port>, D>>;

/// The async driver on an I2C bus.
pub type AsyncI2cHost<Bus, D> = Lcd<Melabs, Async<I2cWire<Bus>, D>>;

/// The `nb` driver on a serial port, after `with_nb_port`, with a queue of `N` steps.
pub type NbHost<Port, D, const N: usize> = Lcd<Melabs, Polled<Melabs, Serial<Port, NbPort>, D, N>>;

/// The `nb` driver on an I2C bus.
pub type NbI2cHost<Bus, D, const N: usize> = Lcd<Melabs, Polled<Melabs, I2cWire<Bus>, D, N>>;
