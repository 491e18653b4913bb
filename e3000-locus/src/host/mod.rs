//! Talking to a module.

mod commands;
mod echo;
mod protocol;

pub use commands::{AsyncE3000Commands, E3000Commands};
pub use protocol::E3000;

use charlcd_core::{Blocking, Lcd, Serial};

/// The blocking driver on an `embedded-io` port, for naming it in a struct.
pub type Host<Port, D> = Lcd<E3000, Blocking<Serial<Port>, D>>;
