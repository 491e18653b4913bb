#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "device")]
pub mod device;
pub mod driver;

mod colour;
mod display;
mod error;
mod key_event;
mod lcd;
mod runner;
mod time;
mod wire;

pub use colour::Colour;
pub use display::{AsyncCharDisplay, AsyncInstructions, Capabilities, CharDisplay, Costs, Instructions, Operation};
pub use e3000_proto::smartlcd::Button;
pub use error::{Error, Fault};
pub use key_event::KeyEvent;
pub use lcd::Lcd;
pub use runner::{Async, Blocking, Polled};
pub use time::{Instant, Micros};
pub use wire::{
    AsyncSerialAdapter, Duplex, I2cClock, I2cWire, IoPort, NbPort, Serial, SerialAdapter, SerialError, SplitSerial,
    TransmitOnly,
};

/// The traits and values that nearly every program needs. Each driver's prelude includes these.
pub mod prelude {
    pub use e3000_proto::hd44780::{
        CursorStyle, Direction, EntryMode, Geometry, Glyph, Instruction, Rom, RomTable, Slot,
    };
    pub use e3000_proto::{I2cAddress, Invalid};

    pub use crate::{
        AsyncCharDisplay, AsyncInstructions, AsyncSerialAdapter, CharDisplay, Error, Fault, I2cClock, Instant,
        Instructions, Micros, SerialAdapter, SerialError, SplitSerial,
    };
}
