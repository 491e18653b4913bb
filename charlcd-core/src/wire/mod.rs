//! The links that carry bytes: serial ports and I2C.

mod i2c;
mod serial;

pub use i2c::{I2cClock, I2cWire};
pub use serial::{Duplex, IoPort, NbPort, Serial, TransmitOnly};
