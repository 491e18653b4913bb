use embedded_storage::{ReadStorage, Storage};

use super::update_byte;
use crate::{Instant, Micros};

pub trait Sealed {}

/// Where a device keeps its settings: any [`Storage`] that writes one byte without disturbing the others, as an EEPROM
/// does, or a [`FlashStorage`](super::FlashStorage).
pub trait DeviceStorage: ReadStorage + Sealed {
    /// Changes a byte, and tells whether the memory now needs [`WRITE_TIME`](super::Store::WRITE_TIME).
    #[doc(hidden)]
    fn store_byte(&mut self, offset: u32, byte: u8) -> Result<bool, Self::Error>;

    /// Ends a save or a string. Its bytes survive a power cut from now on.
    #[doc(hidden)]
    fn commit_bytes(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Erases for later saves once the device has been idle for a while, and says when to call again.
    #[doc(hidden)]
    fn erase_ahead(&mut self, _is_idle: bool, _now: Instant) -> Result<Option<Micros>, Self::Error> {
        Ok(None)
    }
}

impl<S: Storage> Sealed for S {}

impl<S: Storage> DeviceStorage for S {
    #[inline(always)]
    fn store_byte(&mut self, offset: u32, byte: u8) -> Result<bool, S::Error> {
        update_byte(self, offset, byte)
    }
}
