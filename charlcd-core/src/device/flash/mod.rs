//! A device's memory in flash that is erased by the page. `docs/stored-formats.md` has the layout.

mod error;
mod log;
mod record;
mod words;

use core::ops::Range;

use embedded_storage::ReadStorage;
use embedded_storage::nor_flash::NorFlash;

pub use error::FlashStorageError;
use log::Log;

use super::DeviceStorage;
use super::storage::Sealed;
use crate::{Instant, Micros};

/// Longer than the gaps within a frame, and short enough that an erase ends before the next of two frames a second.
const IDLE_BEFORE_ERASE: Micros = Micros::from_millis(300);

/// `LEN` bytes of a device's memory in page-erased flash. Each device's crate has an alias with its own `LEN`.
///
/// A power cut leaves a save or a string old or new, and all else whole. The pages take turns, so more of them last
/// longer. A copy of the bytes is kept in RAM.
///
/// An erase stalls most processors, and input that comes meanwhile can be lost. So [`new`](Self::new) erases the page
/// that is needed next. A run with so many saves that it needs another erases that after 300 ms without input, or
/// failing such a pause, within a save.
#[derive(Debug)]
pub struct FlashStorage<F, const LEN: usize> {
    log: Log<F, LEN>,
    /// Whether the image is what the flash holds, but for `changed`.
    is_loaded: bool,
    changed: Option<Range<usize>>,
    idle_since: Option<Instant>,
    image: [u8; LEN],
}

impl<F: NorFlash, const LEN: usize> FlashStorage<F, LEN> {
    /// Loads what the pages at these offsets hold, and may erase one. Call it before the UART is on.
    ///
    /// It takes two pages or more, and more still if they are under a kibibyte. Nothing else may write to them, and a
    /// later change of the range can lose what they hold.
    ///
    /// # Errors
    /// [`FlashStorageError::Range`]. What fails in the flash itself is tried again when the device needs it, and then
    /// shows in its `poll`, so that the display still works.
    pub fn new(flash: F, range: Range<u32>) -> Result<Self, FlashStorageError<F::Error>> {
        let (mut log, mut image) = (Log::new(flash, range)?, [0; LEN]);
        let is_loaded = log.load(&mut image).and_then(|rest| log.resume(rest)).and_then(|()| log.make_spare()).is_ok();
        Ok(Self { log, is_loaded, changed: None, idle_since: None, image })
    }

    /// Gives back the flash.
    pub fn release(self) -> F {
        self.log.flash
    }

    fn bytes(&mut self, offset: u32, len: usize) -> Result<&mut [u8], FlashStorageError<F::Error>> {
        if !self.is_loaded {
            // A failed write may have left words that only look erased, so the rest of the block is not used.
            self.log.load(&mut self.image)?;
            self.is_loaded = true;
        }
        let rest = usize::try_from(offset).ok().and_then(|offset| self.image.get_mut(offset..));
        rest.and_then(|rest| rest.get_mut(..len)).ok_or(FlashStorageError::OutOfBounds)
    }
}

impl<F: NorFlash, const LEN: usize> ReadStorage for FlashStorage<F, LEN> {
    type Error = FlashStorageError<F::Error>;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        let stored = self.bytes(offset, bytes.len())?;
        bytes.iter_mut().zip(stored).for_each(|(byte, stored)| *byte = *stored);
        Ok(())
    }

    fn capacity(&self) -> usize {
        LEN
    }
}

impl<F, const LEN: usize> Sealed for FlashStorage<F, LEN> {}

impl<F: NorFlash, const LEN: usize> DeviceStorage for FlashStorage<F, LEN> {
    fn store_byte(&mut self, offset: u32, byte: u8) -> Result<bool, Self::Error> {
        if let [place] = self.bytes(offset, 1)?
            && core::mem::replace(place, byte) != byte
        {
            let offset = offset as usize;
            let Range { start, end } = self.changed.take().unwrap_or(offset..offset);
            self.changed = Some(start.min(offset)..end.max(offset + 1));
        }
        Ok(false)
    }

    fn commit_bytes(&mut self) -> Result<(), Self::Error> {
        let Some(changed) = self.changed.take() else { return Ok(()) };
        self.is_loaded = false;
        self.log.append(&self.image, changed)?;
        self.is_loaded = true;
        Ok(())
    }

    fn erase_ahead(&mut self, is_idle: bool, now: Instant) -> Result<Option<Micros>, Self::Error> {
        if !(is_idle && self.is_loaded && self.log.wants_spare()) {
            self.idle_since = None;
            return Ok(None);
        }
        let left = IDLE_BEFORE_ERASE.saturating_sub(now.since(*self.idle_since.get_or_insert(now)));
        if left != Micros::ZERO {
            return Ok(Some(left));
        }
        self.log.make_spare().map(|()| None)
    }
}
