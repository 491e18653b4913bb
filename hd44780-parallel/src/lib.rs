#![doc = include_str!("../README.md")]
#![no_std]

pub mod bus;

mod commands;
mod link;
#[cfg(feature = "device")]
mod port;
mod protocol;
mod timing;

pub use commands::{AsyncPanelCommands, PanelCommands};
pub use link::PanelWire;
#[cfg(feature = "device")]
pub use port::PanelPort;
pub use protocol::Hd44780;
pub use timing::Timing;

use charlcd_core::{Blocking, Lcd};

/// The blocking driver on the bus `B`, for naming it in a struct.
pub type Host<B, D> = Lcd<Hd44780<B>, Blocking<PanelWire<B>, D>>;

/// All that a program needs.
pub mod prelude {
    pub use charlcd_core::prelude::*;

    pub use crate::bus::{Gpio, Hc595, Mcp23008, Mcp23017, Pcf8574, PinMap, Polarity};
    pub use crate::{AsyncPanelCommands, Hd44780, PanelCommands, Timing};
}
