//! Talking to a module.

mod commands;
mod echo;
mod protocol;

pub use commands::{AsyncE3000Commands, E3000Commands, E3000Options};
pub use protocol::E3000;

use charlcd_core::{Async, Blocking, Lcd, Polled, Serial};
pub use charlcd_core::{Duplex, IoPort, NbPort, TransmitOnly};

/// The blocking driver on a serial port, for naming it in a struct.
///
/// `with_nb_port` makes `Traits` an [`NbPort`], and `with_replies` makes `Wiring` a [`Duplex`].
pub type Host<Port, D, Traits = IoPort, Wiring = TransmitOnly> = Lcd<E3000, Blocking<Serial<Port, Traits, Wiring>, D>>;

/// The async driver.
pub type AsyncHost<Port, D, Wiring = TransmitOnly> = Lcd<E3000, Async<Serial<Port, IoPort, Wiring>, D>>;

/// The `nb` driver with a queue of `N` steps, after `with_nb_port`.
pub type NbHost<Port, D, const N: usize, Wiring = TransmitOnly> =
    Lcd<E3000, Polled<E3000, Serial<Port, NbPort, Wiring>, D, N>>;
