use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

use embedded_storage::{ReadStorage, Storage};

use crate::glitch::Countdown;

/// A memory that is written a byte at a time, and can lose power in the middle of one. Clones share it.
#[derive(Clone, Debug)]
pub struct Eeprom(Rc<RefCell<State>>);

#[derive(Debug)]
struct State {
    bytes: Vec<u8>,
    writes: usize,
    cut: Countdown<u8>,
    is_powered: bool,
}

/// Why an access to an [`Eeprom`] failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EepromError {
    /// It goes past the end.
    OutOfBounds,
    /// The power is cut.
    NoPower,
}

impl fmt::Display for EepromError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OutOfBounds => "the access goes past the end of the memory",
            Self::NoPower => "the memory has no power",
        })
    }
}

impl std::error::Error for EepromError {}

impl Default for Eeprom {
    /// A kibibyte, erased to FF.
    fn default() -> Self {
        Self::holding(&[0xFF; 1024])
    }
}

impl Eeprom {
    /// A memory of exactly these bytes.
    pub fn holding(bytes: &[u8]) -> Self {
        let state = State { bytes: bytes.to_vec(), writes: 0, cut: Countdown::default(), is_powered: true };
        Self(Rc::new(RefCell::new(state)))
    }

    /// What it holds.
    pub fn contents(&self) -> Vec<u8> {
        self.0.borrow().bytes.clone()
    }

    /// How many bytes have been written.
    pub fn writes(&self) -> usize {
        self.0.borrow().writes
    }

    /// Lets `after` bytes be written, and cuts the power during the next, which is left as `torn`. Every access then
    /// fails until [`restore_power`](Self::restore_power).
    pub fn cut_power(&self, after: usize, torn: u8) {
        self.0.borrow_mut().cut = Countdown(Some((after, torn)));
    }

    /// Ends a power cut, or calls off one that has not come.
    pub fn restore_power(&self) {
        let state = &mut *self.0.borrow_mut();
        (state.cut, state.is_powered) = (Countdown::default(), true);
    }
}

impl State {
    fn range(&self, offset: u32, len: usize) -> Result<std::ops::Range<usize>, EepromError> {
        match offset as usize + len {
            _ if !self.is_powered => Err(EepromError::NoPower),
            end if end > self.bytes.len() => Err(EepromError::OutOfBounds),
            end => Ok(offset as usize..end),
        }
    }
}

impl ReadStorage for Eeprom {
    type Error = EepromError;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), EepromError> {
        let state = self.0.borrow();
        bytes.copy_from_slice(&state.bytes[state.range(offset, bytes.len())?]);
        Ok(())
    }

    fn capacity(&self) -> usize {
        self.0.borrow().bytes.len()
    }
}

impl Storage for Eeprom {
    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), EepromError> {
        let state = &mut *self.0.borrow_mut();
        for (index, &byte) in state.range(offset, bytes.len())?.zip(bytes) {
            let torn = state.cut.tick();
            state.bytes[index] = torn.unwrap_or(byte);
            state.writes += 1;
            if torn.is_some() {
                state.is_powered = false;
                return Err(EepromError::NoPower);
            }
        }
        Ok(())
    }
}
