//! Being a module.

mod graph;
mod module;
mod page;
mod settings;
mod strings;
mod test_screen;

pub use charlcd_core::device::{Device, DeviceError, I2cDevice, NoPwm, Wake};
pub use module::MelabsDevice;
pub use strings::MEMORY_LEN;
