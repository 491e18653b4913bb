//! A device's memory in flash that is erased by the page. `docs/stored-formats.md` has the layout.

mod error;
mod log;
mod record;
mod words;

use core::ops::Range;

use embedded_storage::ReadStorage;
use embedded_storage::nor_flash::NorFlash;

pub use error::FlashError;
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
/// An erase stalls most processors, and input that comes meanwhile can be lost. So [`new`](Self::new) erases all that it
/// can. When that space is used up, the device erases after 300 ms without input, or else within the save that needs it.
#[derive(Debug)]
pub struct FlashStorage<F, const LEN: usize> {
    log: Log<F, LEN>,
    /// Whether the image is what the flash holds, but for `changed`.
    is_loaded: bool,
    changed: Option<Range<usize>>,
    wants_spare: bool,
    idle_since: Option<Instant>,
    image: [u8; LEN],
}

impl<F: NorFlash, const LEN: usize> FlashStorage<F, LEN> {
    /// Loads what the pages at these offsets hold, and erases those that are not in use. Call it before the UART is on.
    ///
    /// It takes two pages or more, and more still if they are under a kibibyte. Nothing else may write to them.
    ///
    /// # Errors
    /// [`FlashError::Range`]. A failure of the flash itself shows in the device's `poll`, so that the display still works.
    pub fn new(flash: F, range: Range<u32>) -> Result<Self, FlashError<F::Error>> {
        let (mut log, mut image) = (Log::new(flash, range)?, [0; LEN]);
        let is_loaded = log.load(&mut image).and_then(|rest| log.reclaim(rest)).is_ok();
        Ok(Self { log, is_loaded, changed: None, wants_spare: false, idle_since: None, image })
    }

    /// Gives back the flash.
    pub fn release(self) -> F {
        self.log.flash
    }

    fn bytes(&mut self, offset: u32, len: usize) -> Result<&mut [u8], FlashError<F::Error>> {
        if !self.is_loaded {
            // A failed write may have left words that only look erased, so the rest of the block is not used.
            self.log.load(&mut self.image)?;
            self.is_loaded = true;
        }
        let rest = usize::try_from(offset).ok().and_then(|offset| self.image.get_mut(offset..));
        rest.and_then(|rest| rest.get_mut(..len)).ok_or(FlashError::OutOfBounds)
    }
}

impl<F: NorFlash, const LEN: usize> ReadStorage for FlashStorage<F, LEN> {
    type Error = FlashError<F::Error>;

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
        (self.is_loaded, self.wants_spare) = (false, false);
        self.log.append(&self.image, changed)?;
        (self.is_loaded, self.wants_spare) = (true, !self.log.has_spare());
        Ok(())
    }

    fn erase_ahead(&mut self, is_idle: bool, now: Instant) -> Result<Option<Micros>, Self::Error> {
        if !is_idle || !self.wants_spare {
            self.idle_since = None;
            return Ok(None);
        }
        let left = IDLE_BEFORE_ERASE.saturating_sub(now.since(*self.idle_since.get_or_insert(now)));
        if left != Micros::ZERO {
            return Ok(Some(left));
        }
        // If this fails, only a save tries again.
        self.wants_spare = false;
        self.log.make_spare().map(|()| None)
    }
}
