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
pub enum FlashFault {
    /// It is not in whole words or pages.
    NotAligned,
    /// It goes past the end.
    OutOfBounds,
    /// A word was written that has had no whole erase since its last write.
    NotErased,
    /// The power is cut.
    NoPower,
}

impl fmt::Display for FlashFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotAligned => "the access is not in whole words or pages",
            Self::OutOfBounds => "the access goes past the end of the flash",
            Self::NotErased => "the word must be erased before it is written",
            Self::NoPower => "the flash has no power",
        })
    }
}

impl std::error::Error for FlashFault {}

impl NorFlashError for FlashFault {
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
    fn range(&self, offset: u32, len: usize, unit: usize) -> Result<Range<usize>, FlashFault> {
        let start = offset as usize;
        match start + len {
            _ if !self.is_powered => Err(FlashFault::NoPower),
            end if end > self.bytes.len() => Err(FlashFault::OutOfBounds),
            _ if !start.is_multiple_of(unit) || !len.is_multiple_of(unit) => Err(FlashFault::NotAligned),
            end => Ok(start..end),
        }
    }

    /// Gives a word or a page its new bytes, or some of their bits if the power fails now.
    fn change(&mut self, start: usize, new: &[u8]) -> Result<(), FlashFault> {
        let bytes = &mut self.bytes[start..][..new.len()];
        let Some(mask) = self.cut.tick() else {
            bytes.copy_from_slice(new);
            return Ok(());
        };
        for ((byte, new), mask) in bytes.iter_mut().zip(new).zip(mask.iter().cycle()) {
            *byte = *byte & !mask | new & mask;
        }
        self.is_powered = false;
        Err(FlashFault::NoPower)
    }
}

impl<const WRITE: usize, const ERASE: usize, const READ: usize> ErrorType for Flash<WRITE, ERASE, READ> {
    type Error = FlashFault;
}

impl<const WRITE: usize, const ERASE: usize, const READ: usize> ReadNorFlash for Flash<WRITE, ERASE, READ> {
    const READ_SIZE: usize = READ;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), FlashFault> {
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

    fn erase(&mut self, from: u32, to: u32) -> Result<(), FlashFault> {
        let state = &mut *self.0.borrow_mut();
        let len = to.checked_sub(from).ok_or(FlashFault::OutOfBounds)?;
        for start in state.range(from, len as usize, ERASE)?.step_by(ERASE) {
            let erased = state.change(start, &[ERASED; ERASE]);
            state.is_writable[start / WRITE..][..ERASE / WRITE].fill(erased.is_ok());
            state.erases[start / ERASE] += 1;
            erased?;
        }
        Ok(())
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), FlashFault> {
        let state = &mut *self.0.borrow_mut();
        for (start, word) in state.range(offset, bytes.len(), WRITE)?.step_by(WRITE).zip(bytes.chunks(WRITE)) {
            if !state.is_writable[start / WRITE] {
                return Err(FlashFault::NotErased);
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
