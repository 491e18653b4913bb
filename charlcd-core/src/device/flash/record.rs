//! A record: a tag, a length, that many bytes, and a checksum of them all.

use core::ops::Range;

use crc::{CRC_32_ISO_HDLC, Crc, NoTable};
use embedded_storage::nor_flash::NorFlash;

use super::{FlashStorageError, words};

const CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);
const HEAD_LEN: u32 = 4;
const CHECKSUM_LEN: u32 = 4;

/// The flash that a record of `len` bytes takes.
pub(super) const fn size<F: NorFlash>(len: usize) -> u32 {
    words::padded::<F>(HEAD_LEN + len as u32 + CHECKSUM_LEN)
}

/// A record that was found whole.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Record {
    at: u32,
    pub tag: u16,
    pub len: usize,
    /// Where the next one starts.
    pub end: u32,
}

impl Record {
    /// The one at the start of `space`, unless it is torn or absent.
    pub(super) fn find<F: NorFlash>(
        flash: &mut F,
        space: Range<u32>,
    ) -> Result<Option<Self>, FlashStorageError<F::Error>> {
        // A record that is not found may be erased, so one wrong read from a chip on a bus must not decide that.
        match Self::scan(flash, space.clone(), &mut [])? {
            None => Self::scan(flash, space, &mut []),
            found => Ok(found),
        }
    }

    /// Copies as many of its bytes as fit.
    pub(super) fn read<F: NorFlash>(self, flash: &mut F, bytes: &mut [u8]) -> Result<(), FlashStorageError<F::Error>> {
        if Self::scan(flash, self.at..self.end, bytes)? == Some(self) { Ok(()) } else { Err(FlashStorageError::Verify) }
    }

    /// Checks a record, and copies its bytes on the way.
    fn scan<F: NorFlash>(
        flash: &mut F,
        space: Range<u32>,
        bytes: &mut [u8],
    ) -> Result<Option<Self>, FlashStorageError<F::Error>> {
        let (at, room) = (space.start, space.end.saturating_sub(space.start));
        if room < size::<F>(0) {
            return Ok(None);
        }
        let head = last_four(flash, at..at + HEAD_LEN, |_| {})?;
        let (tag, len) = ((head >> 16) as u16, usize::from(head as u16));
        if head == u32::MAX || room < size::<F>(len) {
            return Ok(None);
        }
        let (mut digest, mut index, mut places) = (CRC.digest(), 0, bytes.iter_mut());
        digest.update(&head.to_be_bytes());
        let data = HEAD_LEN..HEAD_LEN + len as u32;
        let stored = last_four(flash, at..at + data.end + CHECKSUM_LEN, |byte| {
            if data.contains(&index) {
                digest.update(&[byte]);
                places.next().into_iter().for_each(|place| *place = byte);
            }
            index += 1;
        })?;
        Ok((stored == digest.finalize()).then_some(Self { at, tag, len, end: at + size::<F>(len) }))
    }
}

/// Passes on each byte, and returns the last four as a number.
fn last_four<F: NorFlash>(
    flash: &mut F,
    range: Range<u32>,
    mut take: impl FnMut(u8),
) -> Result<u32, FlashStorageError<F::Error>> {
    let mut number = 0;
    words::read(flash, range, &mut |byte| {
        number = number << 8 | u32::from(byte);
        take(byte);
    })?;
    Ok(number)
}

/// Writes a record, checks it, and returns where the next one starts.
pub(super) fn write<F: NorFlash>(
    flash: &mut F,
    at: u32,
    tag: u16,
    bytes: &[u8],
) -> Result<u32, FlashStorageError<F::Error>> {
    let head = (u32::from(tag) << 16 | bytes.len() as u32).to_be_bytes();
    let mut digest = CRC.digest();
    digest.update(&head);
    digest.update(bytes);
    words::write(flash, at, head.iter().chain(bytes).chain(&digest.finalize().to_be_bytes()).copied())?;
    let written = Record::find(flash, at..at + size::<F>(bytes.len()))?;
    written.map(|record| record.end).ok_or(FlashStorageError::Verify)
}
