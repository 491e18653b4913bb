//! The links that carry bytes: serial ports and I2C.

mod adapter;
mod async_adapter;
mod i2c;
mod serial;
mod split;

pub use adapter::SerialAdapter;
pub use async_adapter::AsyncSerialAdapter;
pub use i2c::{I2cClock, I2cWire};
pub use serial::{Duplex, IoPort, NbPort, Serial, TransmitOnly};
pub use split::{SerialError, SplitSerial};
