use crc::{CRC_16_IBM_3740, Crc, NoTable};
use embedded_storage::Storage;

use crate::Micros;

const SETTINGS_LEN: usize = 5;
const RECORD_LEN: usize = SETTINGS_LEN + 4;

/// The settings, a checksum, a sequence number and the format, in the order in which they are written.
type Record = [u8; RECORD_LEN];

/// Names a device and the version of its stored layout. It is never 00 or FF, the values of blank memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct StoreFormat(pub u8);

/// Five bytes of settings that a power cut leaves old or new, but never mixed.
///
/// There are two records at the start of the memory, and a save overwrites the older. Its sequence number and format
/// are written last, so until all else is in place it is either the older or invalid.
#[derive(Debug)]
pub struct Store {
    format: StoreFormat,
    /// The newest whole record, and whether it is the second.
    current: Option<(Record, bool)>,
    /// The record being written, and how much of it is in place.
    saving: Option<(Record, u8)>,
}

impl Store {
    /// The bytes of memory that it takes.
    pub const LEN: u32 = 2 * RECORD_LEN as u32;

    /// The time that devices leave between two byte writes. It suits the AVR's EEPROM; a slower memory blocks.
    pub const WRITE_TIME: Micros = Micros(3_500);

    /// A store that has not been loaded.
    pub const fn new(format: StoreFormat) -> Self {
        Self { format, current: None, saving: None }
    }

    /// Reads the newest settings. Blank or damaged memory has none.
    ///
    /// # Errors
    /// If the memory cannot be read.
    pub fn load<S: Storage>(&mut self, storage: &mut S) -> Result<Option<[u8; SETTINGS_LEN]>, S::Error> {
        *self = Self::new(self.format);
        for second in [false, true] {
            let mut record = [0; RECORD_LEN];
            storage.read(offset(second), &mut record)?;
            let newer = self.current.is_none_or(|(other, _)| sequence(&record) == sequence(&other).wrapping_add(1));
            if newer && record == self.seal(settings(&record), sequence(&record)) {
                self.current = Some((record, second));
            }
        }
        Ok(self.current.map(|(record, _)| settings(&record)))
    }

    /// Starts to save, unless these settings are stored already. An earlier save must have finished.
    pub fn save(&mut self, new: [u8; SETTINGS_LEN]) {
        match self.current {
            Some((record, _)) if settings(&record) == new => {}
            Some((record, _)) => self.saving = Some((self.seal(new, sequence(&record).wrapping_add(1)), 0)),
            None => self.saving = Some((self.seal(new, 0), 0)),
        }
    }

    /// Whether a save is under way.
    pub const fn is_saving(&self) -> bool {
        self.saving.is_some()
    }

    /// Goes on with a save, and tells whether that took a write.
    ///
    /// # Errors
    /// If the memory fails. The save is given up, and the old settings stay.
    pub fn advance<S: Storage>(&mut self, storage: &mut S) -> Result<bool, S::Error> {
        let Some((record, done)) = self.saving.take() else { return Ok(false) };
        let second = matches!(self.current, Some((_, false)));
        let Some(&byte) = record.get(usize::from(done)) else {
            self.current = Some((record, second));
            return Ok(false);
        };
        let wrote = update_byte(storage, offset(second) + u32::from(done), byte)?;
        self.saving = Some((record, done + 1));
        Ok(wrote)
    }

    fn seal(&self, [a, b, c, d, e]: [u8; SETTINGS_LEN], sequence: u8) -> Record {
        const CRC: Crc<u16, NoTable> = Crc::<u16, NoTable>::new(&CRC_16_IBM_3740);
        let [high, low] = CRC.checksum(&[a, b, c, d, e, sequence, self.format.0]).to_be_bytes();
        [a, b, c, d, e, high, low, sequence, self.format.0]
    }
}

fn offset(second: bool) -> u32 {
    if second { RECORD_LEN as u32 } else { 0 }
}

fn settings(&[settings @ .., _, _, _, _]: &Record) -> [u8; SETTINGS_LEN] {
    settings
}

fn sequence(&[.., sequence, _]: &Record) -> u8 {
    sequence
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
