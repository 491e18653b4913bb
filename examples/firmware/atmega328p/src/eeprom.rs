use avr_device::atmega328p::EEPROM;
use embedded_storage::{ReadStorage, Storage};

const CAPACITY: u16 = 1_024;

/// The chip's own EEPROM.
///
/// A write returns as soon as its last byte has begun. That takes 3.4 ms, which the devices leave it.
pub struct Eeprom(EEPROM);

/// An access went past the end of the EEPROM.
#[derive(Debug)]
pub struct OutOfRange;

impl Eeprom {
    /// Takes the peripheral.
    pub fn new(eeprom: EEPROM) -> Self {
        Self(eeprom)
    }

    fn select(&mut self, address: u16) {
        while self.0.eecr.read().eepe().bit_is_set() {}
        self.0.eear.write(|w| w.bits(address));
    }
}

/// The address of the first of `len` bytes, if all of them fit.
fn first_address(offset: u32, len: usize) -> Result<u16, OutOfRange> {
    let room = usize::from(CAPACITY).checked_sub(len).ok_or(OutOfRange)?;
    if offset <= room as u32 { Ok(offset as u16) } else { Err(OutOfRange) }
}

impl ReadStorage for Eeprom {
    type Error = OutOfRange;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), OutOfRange> {
        for (address, byte) in (first_address(offset, bytes.len())?..).zip(bytes) {
            self.select(address);
            self.0.eecr.write(|w| w.eere().set_bit());
            *byte = self.0.eedr.read().bits();
        }
        Ok(())
    }

    fn capacity(&self) -> usize {
        CAPACITY.into()
    }
}

impl Storage for Eeprom {
    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), OutOfRange> {
        for (address, &byte) in (first_address(offset, bytes.len())?..).zip(bytes) {
            self.select(address);
            self.0.eedr.write(|w| w.bits(byte));
            // The second write must follow within four cycles, which takes an optimised build.
            avr_device::interrupt::free(|_| {
                self.0.eecr.write(|w| w.eempe().set_bit());
                self.0.eecr.write(|w| w.eempe().set_bit().eepe().set_bit());
            });
        }
        Ok(())
    }
}
