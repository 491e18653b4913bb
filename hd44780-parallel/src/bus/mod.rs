//! The ways to wire a panel, and the traits for adding another.

mod backlit;
mod backpack;
mod burst;
mod chips;
mod gpio;
mod hc595;
mod outputs;
mod pin_map;
mod pins;
mod shield;
mod traits;
mod transfer;

pub use backlit::Backlit;
pub use backpack::{Backpack, Mcp23008, Mcp23017, Pcf8574};
pub use chips::{Chip, Mcp23008Chip, Mcp23017Chip, Pcf8574Chip};
pub use gpio::Gpio;
pub use hc595::Hc595;
pub use pin_map::{PinMap, Polarity};
pub use pins::{DataPins, NotWired, ReadableDataPins, Wired};
pub use traits::{AsyncBus, Bus, Wiring};
pub use transfer::{Enable, Register, Transfer, Width};
