use core::ops::Range;

use embedded_storage::nor_flash::{self, ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash};
use nrf51_hal::pac::NVMC;

/// The last four pages of the chip's 256 KiB. The programs take less than a tenth of it.
const START: u32 = 0x3_F000;

/// Pages of the chip's own flash, for which its HAL has no driver. The CPU stalls 22 ms for each erase.
pub struct Flash(NVMC);

impl Flash {
    /// All of its offsets.
    pub const RANGE: Range<u32> = 0..4_096;

    pub(crate) fn new(controller: NVMC) -> Self {
        Self(controller)
    }

    fn wait(&self) {
        while self.0.ready.read().ready().is_busy() {}
    }
}

impl ErrorType for Flash {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for Flash {
    const READ_SIZE: usize = 1;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        nor_flash::check_read(self, offset, bytes.len())?;
        for (address, byte) in (START + offset..).zip(bytes) {
            // SAFETY: the address is in the flash, which can always be read.
            *byte = unsafe { (address as *const u8).read_volatile() };
        }
        Ok(())
    }

    fn capacity(&self) -> usize {
        Self::RANGE.len()
    }
}

impl NorFlash for Flash {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = 1_024;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        nor_flash::check_erase(self, from, to)?;
        self.0.config.write(|w| w.wen().een());
        for page in (from..to).step_by(Self::ERASE_SIZE) {
            self.wait();
            // SAFETY: the page holds no part of the program.
            self.0.erasepage().write(|w| unsafe { w.bits(START + page) });
        }
        self.wait();
        self.0.config.write(|w| w.wen().ren());
        Ok(())
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        nor_flash::check_write(self, offset, bytes.len())?;
        self.0.config.write(|w| w.wen().wen());
        for (address, &word) in (START + offset..).step_by(Self::WRITE_SIZE).zip(bytes.as_chunks().0) {
            self.wait();
            // SAFETY: the address is aligned, and its page holds no part of the program.
            unsafe { (address as *mut u32).write_volatile(u32::from_ne_bytes(word)) };
        }
        self.wait();
        self.0.config.write(|w| w.wen().ren());
        Ok(())
    }
}
