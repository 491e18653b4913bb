//! Being a module.

mod graph;
mod module;
mod page;
mod settings;
mod strings;
mod test_screen;

pub use charlcd_core::device::{Device, DeviceError, DeviceStorage, FlashStorageError, I2cDevice, NoPwm, Wake};
pub use module::MelabsDevice;
pub use strings::MEMORY_LEN;

/// The device's memory in page-erased flash: `FlashStorage::new(flash, range)`, in place of an EEPROM.
///
/// `range` is the offsets of two pages or more, and of more still if they are under a kibibyte. See
/// [`charlcd_core::device::FlashStorage`].
pub type FlashStorage<F> = charlcd_core::device::FlashStorage<F, MEMORY_LEN>;
