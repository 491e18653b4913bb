use std::cell::RefCell;
use std::fmt;
use std::ops::Range;
use std::rc::Rc;

use embedded_storage::nor_flash::{ErrorType, NorFlash, NorFlashError, NorFlashErrorKind, ReadNorFlash};

use crate::glitch::Countdown;

const ERASED: u8 = 0xFF;

/// Flash that writes words of `WRITE` bytes, erases pages of `ERASE` and reads multiples of `READ`. Clones share it.
///
/// A word takes one write after each whole erase of its page. A torn word can be read, and always reads the same.
///
/// A [`Module`](crate::Module) runs only when it is looked at and does not know of its flash. So let it `settle` before
/// you use the flash, and restore the flash's power yourself:
///
/// ```
/// use charlcd_sim::{Clock, Eeprom, Flash, Module, PanelSpec, Pwm};
/// use slcd_melabs::device::{FlashStorage, MelabsDevice};
/// use slcd_melabs::prelude::Jumpers;
///
/// let flash = Flash::<4, 1024>::new(2);
/// let own = flash.clone();
/// let module = Module::new(&Clock::new(), PanelSpec::new(20, 4), Eeprom::holding(&[]), move |panel, delay, _| {
///     let storage = FlashStorage::new(own.clone(), 0..2048).unwrap();
///     MelabsDevice::new(panel.gpio4(), delay, storage, Pwm::default(), Jumpers::empty())
/// });
/// module.feed(b"\x1B*\x07\x1Bdw"); // Saves a backlight level of 7, and settles.
/// flash.cut_power(1, &[0x0F]);
/// module.feed(b"\x1B*\x08\x1Bdw");
/// flash.restore_power();
/// module.power_cycle();
/// assert_eq!(module.with_device(|device| device.backlight()), 7);
/// ```
#[derive(Clone, Debug)]
pub struct Flash<const WRITE: usize, const ERASE: usize, const READ: usize = 1>(Rc<RefCell<State>>);

#[derive(Debug)]
struct State {
    bytes: Vec<u8>,
    /// For each word.
    is_writable: Vec<bool>,
    /// For each page.
    erases: Vec<usize>,
    writes: usize,
    cut: Countdown<Vec<u8>>,
    is_powered: bool,
}

/// Why an access to a [`Flash`] failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FlashError {
    /// It is not in whole words or pages.
    NotAligned,
    /// It goes past the end.
    OutOfBounds,
    /// A word was written that has had no whole erase since its last write.
    NotErased,
    /// The power is cut.
    NoPower,
}

impl fmt::Display for FlashError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotAligned => "the access is not in whole words or pages",
            Self::OutOfBounds => "the access goes past the end of the flash",
            Self::NotErased => "the word must be erased before it is written",
            Self::NoPower => "the flash has no power",
        })
    }
}

impl std::error::Error for FlashError {}

impl NorFlashError for FlashError {
    fn kind(&self) -> NorFlashErrorKind {
        match self {
            Self::NotAligned => NorFlashErrorKind::NotAligned,
            Self::OutOfBounds => NorFlashErrorKind::OutOfBounds,
            Self::NotErased | Self::NoPower => NorFlashErrorKind::Other,
        }
    }
}

impl<const WRITE: usize, const ERASE: usize, const READ: usize> Flash<WRITE, ERASE, READ> {
    /// This many pages, erased to FF.
    pub fn new(pages: usize) -> Self {
        Self::holding(&vec![ERASED; pages * ERASE])
    }

    /// A flash of these bytes, and erased ones up to the end of a page.
    pub fn holding(bytes: &[u8]) -> Self {
        const { assert!(WRITE > 0 && READ > 0 && ERASE > 0 && ERASE.is_multiple_of(WRITE), "a page is whole words") };
        let mut bytes = bytes.to_vec();
        bytes.resize(bytes.len().next_multiple_of(ERASE), ERASED);
        let is_writable = bytes.chunks(WRITE).map(is_erased).collect();
        let (erases, cut) = (vec![0; bytes.len() / ERASE], Countdown::default());
        Self(Rc::new(RefCell::new(State { bytes, is_writable, erases, writes: 0, cut, is_powered: true })))
    }

    /// What it holds.
    pub fn contents(&self) -> Vec<u8> {
        self.0.borrow().bytes.clone()
    }

    /// How many words have been written.
    pub fn writes(&self) -> usize {
        self.0.borrow().writes
    }

    /// How often each page has been erased.
    pub fn erases(&self) -> Vec<usize> {
        self.0.borrow().erases.clone()
    }

    /// Lets `after` words be written or pages be erased, and cuts the power during the next. Of that one, only the bits
    /// that are set in `mask` take their new value; the mask repeats to its length. Every access then fails until
    /// [`restore_power`](Self::restore_power).
    ///
    /// A page whose erase was torn takes no write, even if it looks erased.
    pub fn cut_power(&self, after: usize, mask: &[u8]) {
        self.0.borrow_mut().cut = Countdown(Some((after, mask.to_vec())));
    }

    /// Ends a power cut, or calls off one that has not come.
    pub fn restore_power(&self) {
        let state = &mut *self.0.borrow_mut();
        (state.cut, state.is_powered) = (Countdown::default(), true);
    }
}

fn is_erased(bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| byte == ERASED)
}

impl State {
    fn range(&self, offset: u32, len: usize, unit: usize) -> Result<Range<usize>, FlashError> {
        let start = offset as usize;
        match start + len {
            _ if !self.is_powered => Err(FlashError::NoPower),
            end if end > self.bytes.len() => Err(FlashError::OutOfBounds),
            _ if !start.is_multiple_of(unit) || !len.is_multiple_of(unit) => Err(FlashError::NotAligned),
            end => Ok(start..end),
        }
    }

    /// Gives a word or a page its new bytes, or some of their bits if the power fails now.
    fn change(&mut self, start: usize, new: &[u8]) -> Result<(), FlashError> {
        let bytes = &mut self.bytes[start..][..new.len()];
        let Some(mask) = self.cut.tick() else {
            bytes.copy_from_slice(new);
            return Ok(());
        };
        for ((byte, new), mask) in bytes.iter_mut().zip(new).zip(mask.iter().cycle()) {
            *byte = *byte & !mask | new & mask;
        }
        self.is_powered = false;
        Err(FlashError::NoPower)
    }
}

impl<const WRITE: usize, const ERASE: usize, const READ: usize> ErrorType for Flash<WRITE, ERASE, READ> {
    type Error = FlashError;
}

impl<const WRITE: usize, const ERASE: usize, const READ: usize> ReadNorFlash for Flash<WRITE, ERASE, READ> {
    const READ_SIZE: usize = READ;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), FlashError> {
        let state = self.0.borrow();
        bytes.copy_from_slice(&state.bytes[state.range(offset, bytes.len(), READ)?]);
        Ok(())
    }

    fn capacity(&self) -> usize {
        self.0.borrow().bytes.len()
    }
}

impl<const WRITE: usize, const ERASE: usize, const READ: usize> NorFlash for Flash<WRITE, ERASE, READ> {
    const WRITE_SIZE: usize = WRITE;
    const ERASE_SIZE: usize = ERASE;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), FlashError> {
        let state = &mut *self.0.borrow_mut();
        let len = to.checked_sub(from).ok_or(FlashError::OutOfBounds)?;
        for start in state.range(from, len as usize, ERASE)?.step_by(ERASE) {
            let erased = state.change(start, &[ERASED; ERASE]);
            state.is_writable[start / WRITE..][..ERASE / WRITE].fill(erased.is_ok());
            state.erases[start / ERASE] += 1;
            erased?;
        }
        Ok(())
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), FlashError> {
        let state = &mut *self.0.borrow_mut();
        for (start, word) in state.range(offset, bytes.len(), WRITE)?.step_by(WRITE).zip(bytes.chunks(WRITE)) {
            if !state.is_writable[start / WRITE] {
                return Err(FlashError::NotErased);
            }
            let written = state.change(start, word);
            // A cut that came before any bit changed has left no trace.
            state.is_writable[start / WRITE] = written.is_err() && is_erased(&state.bytes[start..][..WRITE]);
            state.writes += 1;
            written?;
        }
        Ok(())
    }
}
