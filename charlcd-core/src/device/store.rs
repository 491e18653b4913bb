use crc::{CRC_16_IBM_3740, Crc, NoTable};
use embedded_storage::{ReadStorage, Storage};

use super::DeviceStorage;
use crate::Micros;

const SETTINGS_LEN: usize = 5;
const RECORD_LEN: usize = SETTINGS_LEN + 4;

/// A checksum of the rest, the settings, a sequence number and the format, in the order in which they are written.
type Record = [u8; RECORD_LEN];

/// Names a device and the version of its stored layout. It is never 00 or FF, the values of blank memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct StoreFormat(pub u8);

/// Five bytes of settings that a power cut leaves old or new, but never mixed.
///
/// There are two records at the start of the memory, and a save overwrites the older. Its sequence number and format
/// are written last, so until all else is in place it is either the older or invalid.
///
/// For flash use a [`FlashStorage`](super::FlashStorage). Behind `RmwNorFlashStorage`, or the `Storage` of a flash's
/// HAL, each byte erases a page, and a power cut can lose everything.
#[derive(Debug)]
pub struct Store {
    format: StoreFormat,
    /// The record that was last loaded or given to `save`.
    record: Record,
    progress: Progress,
    /// The sequence number of the next save, and whether it goes to the second record.
    next: (u8, bool),
    /// Whether a failed load has left it unknown which record is the newer.
    is_unread: bool,
}

/// How far a store's record is in the memory.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Progress {
    /// The memory was blank, or it has failed.
    Absent,
    /// This many bytes are in place.
    Saving(u8),
    Stored,
}

impl Store {
    /// The bytes of memory that it takes.
    pub const LEN: u32 = 2 * RECORD_LEN as u32;

    /// The time that devices leave between two byte writes. It suits the AVR's EEPROM; a slower memory blocks.
    pub const WRITE_TIME: Micros = Micros(3_500);

    /// A store that has not been loaded.
    pub const fn new(format: StoreFormat) -> Self {
        Self { format, record: [0; RECORD_LEN], progress: Progress::Absent, next: (0, false), is_unread: false }
    }

    /// Reads the newest settings. Blank or damaged memory has none.
    ///
    /// # Errors
    /// If the memory cannot be read.
    pub fn load<S: ReadStorage>(&mut self, storage: &mut S) -> Result<Option<[u8; SETTINGS_LEN]>, S::Error> {
        (self.progress, self.next, self.is_unread) = (Progress::Absent, (0, false), false);
        for index in 0..2u8 {
            let second = index == 1;
            let mut record = [0; RECORD_LEN];
            storage.read(offset(second).into(), &mut record).inspect_err(|_| {
                (self.progress, self.next, self.is_unread) = (Progress::Absent, (0, false), true);
            })?;
            let [high, low, .., sequence, format] = record;
            let newer = self.progress == Progress::Absent || sequence == self.next.0;
            if newer && format == self.format.0 && [high, low] == checksum(&record) {
                (self.record, self.progress) = (record, Progress::Stored);
                self.next = (sequence.wrapping_add(1), !second);
            }
        }
        Ok((self.progress == Progress::Stored).then(|| settings(&self.record)))
    }

    /// Starts to save, unless these settings are stored already. An earlier save must have finished.
    pub fn save(&mut self, new: [u8; SETTINGS_LEN]) {
        if self.progress == Progress::Stored && settings(&self.record) == new {
            return;
        }
        let [a, b, c, d, e] = new;
        self.record = [0, 0, a, b, c, d, e, self.next.0, self.format.0];
        [self.record[0], self.record[1]] = checksum(&self.record);
        self.progress = Progress::Saving(0);
    }

    /// Whether a save is under way.
    pub const fn is_saving(&self) -> bool {
        matches!(self.progress, Progress::Saving(_))
    }

    /// Goes on with a save, and tells whether that took a write.
    ///
    /// # Errors
    /// If the memory fails. The save is given up, and the old settings stay.
    pub fn advance<S: DeviceStorage>(&mut self, storage: &mut S) -> Result<bool, S::Error> {
        let Progress::Saving(done) = self.progress else { return Ok(false) };
        let (sequence, second) = self.next;
        self.progress = Progress::Absent;
        let (at, byte) = match self.record.get(usize::from(done)) {
            Some(&byte) => (offset(second) + done, byte),
            // The second record might outrank the first, so it loses its format.
            None if self.is_unread && done == RECORD_LEN as u8 => (Self::LEN as u8 - 1, 0),
            None => {
                storage.commit_bytes()?;
                (self.progress, self.next, self.is_unread) =
                    (Progress::Stored, (sequence.wrapping_add(1), !second), false);
                return Ok(false);
            }
        };
        let wrote = storage.store_byte(at.into(), byte)?;
        self.progress = Progress::Saving(done + 1);
        Ok(wrote)
    }
}

#[inline(never)]
fn checksum([_, _, rest @ ..]: &Record) -> [u8; 2] {
    const CRC: Crc<u16, NoTable> = Crc::<u16, NoTable>::new(&CRC_16_IBM_3740);
    CRC.checksum(rest).to_be_bytes()
}

fn offset(second: bool) -> u8 {
    if second { RECORD_LEN as u8 } else { 0 }
}

fn settings(&[_, _, settings @ .., _, _]: &Record) -> [u8; SETTINGS_LEN] {
    settings
}

/// Writes a byte unless it is there already, which spares the memory, and tells whether it wrote.
///
/// # Errors
/// If the memory fails.
pub fn update_byte<S: Storage>(storage: &mut S, offset: u32, byte: u8) -> Result<bool, S::Error> {
    let mut present = [0];
    storage.read(offset, &mut present)?;
    if present == [byte] {
        return Ok(false);
    }
    storage.write(offset, &[byte]).map(|()| true)
}
