use charlcd_core::device::{DeviceStorage, Store};
use e3000_proto::melabs::STRING_MEMORY_LEN;

/// Says that the strings are this device's, in version 1. Without it they count as empty.
const MARK: [u8; 2] = [0x53, 0x01];
const MARK_OFFSET: u32 = Store::LEN;
const STRINGS_OFFSET: u32 = MARK_OFFSET + MARK.len() as u32;
const LEN: u8 = STRING_MEMORY_LEN as u8;

/// The bytes of non-volatile memory that the device uses, from offset 0.
pub const MEMORY_LEN: usize = STRINGS_OFFSET as usize + STRING_MEMORY_LEN;

/// The stored strings. Each byte is kept inverted, so that erased memory holds empty strings with no writing.
#[derive(Debug)]
pub(super) struct Strings {
    /// The next address to erase, because the memory holds something else.
    erasing: u8,
    /// The next byte of the mark to check.
    marking: u8,
    /// The next address of the string being written.
    writing: u8,
}

impl Strings {
    pub(super) const fn new() -> Self {
        Self { erasing: LEN, marking: MARK.len() as u8, writing: LEN }
    }

    pub(super) fn open<S: DeviceStorage>(&mut self, storage: &mut S) -> Result<(), S::Error> {
        let mut mark = [0; MARK.len()];
        storage.read(MARK_OFFSET, &mut mark)?;
        if mark != MARK {
            self.erasing = 0;
        }
        Ok(())
    }

    /// Whether there is erasing or marking to do before the next command.
    pub(super) fn has_chores(&self) -> bool {
        self.erasing < LEN || usize::from(self.marking) < MARK.len()
    }

    /// Does one chore, and tells whether that took a write.
    pub(super) fn advance<S: DeviceStorage>(&mut self, storage: &mut S) -> Result<bool, S::Error> {
        if let Some(&byte) = MARK.get(usize::from(self.marking)) {
            return storage.store_byte(MARK_OFFSET + u32::from(step(&mut self.marking)), byte);
        }
        put(storage, step(&mut self.erasing), 0)
    }

    pub(super) fn begin(&mut self, address: u8) {
        (self.marking, self.writing) = (0, address);
    }

    /// Stores the next byte, unless the memory has ended, and tells whether that took a write. 0 ends the string.
    pub(super) fn append<S: DeviceStorage>(&mut self, storage: &mut S, byte: u8) -> Result<bool, S::Error> {
        let wrote = put(storage, step(&mut self.writing), byte)?;
        if byte == 0 {
            storage.commit_bytes()?;
        }
        Ok(wrote)
    }
}

fn step(counter: &mut u8) -> u8 {
    core::mem::replace(counter, counter.saturating_add(1))
}

fn put<S: DeviceStorage>(storage: &mut S, address: u8, byte: u8) -> Result<bool, S::Error> {
    if address < LEN { storage.store_byte(STRINGS_OFFSET + u32::from(address), !byte) } else { Ok(false) }
}

/// The byte at an address. The end of the memory reads as a terminator.
pub(super) fn get<S: DeviceStorage>(storage: &mut S, address: u8) -> Result<u8, S::Error> {
    let mut byte = [!0];
    if address < LEN {
        storage.read(STRINGS_OFFSET + u32::from(address), &mut byte)?;
    }
    Ok(!byte[0])
}
