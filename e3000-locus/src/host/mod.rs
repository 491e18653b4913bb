//! Talking to a module.

mod commands;
mod echo;
mod protocol;

pub use commands::{AsyncE3000Commands, E3000Commands};
pub use protocol::E3000;

use charlcd_core::{Blocking, IoPort, Lcd, Serial, TransmitOnly};

/// The blocking driver on a serial port, for naming it in a struct. `with_nb_port` makes `Traits` an `NbPort`.
pub type Host<Port, D, Traits = IoPort, Wiring = TransmitOnly> = Lcd<E3000, Blocking<Serial<Port, Traits, Wiring>, D>>;
