//! Bytes in flash that is read and written only in whole words.

use core::ops::Range;

use embedded_storage::nor_flash::NorFlash;

use super::FlashStorageError;

pub(super) const ERASED: u8 = 0xFF;

/// The fewest bytes that can be both read and written.
pub(super) const fn word_len<F: NorFlash>() -> u32 {
    const {
        let mut len = F::WRITE_SIZE;
        while !len.is_multiple_of(F::READ_SIZE) {
            len += F::WRITE_SIZE;
        }
        assert!(len <= 4_096, "FlashStorage takes flash with words of at most 4,096 bytes");
        len as u32
    }
}

/// Some HALs copy whole words straight from the buffer.
#[repr(align(8))]
struct Aligned<const N: usize>([u8; N]);

/// Lends a buffer of whole words. An array's length cannot depend on `F`, so there are three, and only one is linked.
fn with_buffer<F: NorFlash, T>(action: impl FnOnce(&mut [u8]) -> T) -> T {
    fn of_len<F: NorFlash, T, const N: usize>(action: impl FnOnce(&mut [u8]) -> T) -> T {
        let len = const { N - N % word_len::<F>() as usize };
        action(Aligned([ERASED; N]).0.get_mut(..len).unwrap_or_default())
    }
    if const { word_len::<F>() <= 32 } {
        of_len::<F, T, 32>(action)
    } else if const { word_len::<F>() <= 512 } {
        of_len::<F, T, 512>(action)
    } else {
        of_len::<F, T, 4_096>(action)
    }
}

/// `len` bytes, rounded up to whole words.
pub(super) const fn padded<F: NorFlash>(len: u32) -> u32 {
    len.next_multiple_of(word_len::<F>())
}

/// Passes on each byte of `range`, which starts at a word.
pub(super) fn read<F: NorFlash>(
    flash: &mut F,
    mut range: Range<u32>,
    take: &mut dyn FnMut(u8),
) -> Result<(), FlashStorageError<F::Error>> {
    with_buffer::<F, _>(|buffer| {
        while !range.is_empty() {
            let left = range.end - range.start;
            let len = buffer.len().min(padded::<F>(left) as usize);
            let words = buffer.get_mut(..len).unwrap_or_default();
            flash.read(range.start, words).map_err(FlashStorageError::Flash)?;
            words.iter().zip(0..left).for_each(|(&byte, _)| take(byte));
            range.start += len as u32;
        }
        Ok(())
    })
}

/// Writes bytes from the start of a word, and fills the last word up.
pub(super) fn write<F: NorFlash>(
    flash: &mut F,
    mut at: u32,
    mut bytes: impl Iterator<Item = u8>,
) -> Result<(), FlashStorageError<F::Error>> {
    with_buffer::<F, _>(|buffer| {
        loop {
            buffer.fill(ERASED);
            let count = buffer.iter_mut().zip(&mut bytes).map(|(place, byte)| *place = byte).count();
            let Some(words @ [_, ..]) = buffer.get(..padded::<F>(count as u32) as usize) else { return Ok(()) };
            flash.write(at, words).map_err(FlashStorageError::Flash)?;
            at += words.len() as u32;
        }
    })
}

pub(super) fn is_erased<F: NorFlash>(flash: &mut F, range: Range<u32>) -> Result<bool, FlashStorageError<F::Error>> {
    let mut all = ERASED;
    read(flash, range, &mut |byte| all &= byte)?;
    Ok(all == ERASED)
}
