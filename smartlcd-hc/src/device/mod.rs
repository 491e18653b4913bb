//! Being a module.

mod module;
mod outputs;
mod passive;
mod registers;
mod settings;
mod uart;

pub use charlcd_core::device::{Device, DeviceError, DeviceStorage, FlashStorageError, I2cDevice, NoPwm, Wake};
pub use module::{SmartLcdDevice, VERSION};
pub use settings::MEMORY_LEN;
pub use uart::UartMode;

/// The device's memory in page-erased flash: `FlashStorage::new(flash, range)`, in place of an EEPROM.
///
/// `range` is the offsets of two pages or more, and of more still if they are under a kibibyte. See
/// [`charlcd_core::device::FlashStorage`].
pub type FlashStorage<F> = charlcd_core::device::FlashStorage<F, MEMORY_LEN>;
