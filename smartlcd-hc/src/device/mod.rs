//! Being a module.

mod module;
mod outputs;
mod passive;
mod registers;
mod settings;
mod uart;

pub use charlcd_core::device::{Device, DeviceError, I2cDevice, NoPwm, Wake};
pub use module::{SmartLcdDevice, VERSION};
pub use settings::MEMORY_LEN;
pub use uart::UartMode;
