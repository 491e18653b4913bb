use avr_device::atmega328p::{PORTC, TWI};
use charlcd_core::device::I2cDevice;
use charlcd_core::prelude::I2cAddress;

// The status codes of a target, from the datasheet.
const BUS_ERROR: u8 = 0x00;
const ADDRESSED_FOR_WRITE: u8 = 0x60;
const BYTE_RECEIVED: u8 = 0x80;
const ADDRESSED_FOR_READ: u8 = 0xA8;
const BYTE_TAKEN: u8 = 0xB8;

/// The TWI as an I2C target: SDA on PC4 and SCL on PC5.
///
/// It needs no interrupt, because the hardware holds the clock low until the main loop has dealt with each byte.
pub struct I2cTarget {
    twi: TWI,
    address: Option<I2cAddress>,
}

impl I2cTarget {
    /// Turns the pull-ups on. They only keep an unused bus quiet: a real one needs its own.
    pub fn new(twi: TWI, port: &PORTC) -> Self {
        port.portc.modify(|_, w| w.pc4().set_bit().pc5().set_bit());
        Self { twi, address: None }
    }

    /// Whether both lines are held low.
    pub fn is_grounded(&self, port: &PORTC) -> bool {
        crate::jumpers::let_pull_ups_settle();
        let pins = port.pinc.read();
        pins.pc4().bit_is_clear() && pins.pc5().bit_is_clear()
    }

    /// Passes one bus event to the device, and follows its address.
    pub fn serve(&mut self, device: &mut impl I2cDevice) {
        let status = self.twi.twcr.read().twint().bit_is_set().then(|| self.twi.twsr.read().bits());
        match status {
            None | Some(ADDRESSED_FOR_WRITE) => {}
            Some(BYTE_RECEIVED) => device.i2c_receive(self.twi.twdr.read().bits()),
            Some(ADDRESSED_FOR_READ | BYTE_TAKEN) => self.twi.twdr.write(|w| w.bits(device.i2c_transmit())),
            // A stop, a repeated start, a byte that was not acknowledged, or an error.
            Some(_) => device.i2c_end(),
        }

        // A new address must be in place before the bus goes on: controllers use it at once.
        let address = device.i2c_address();
        if status.is_some() || address != self.address {
            self.address = address;
            self.twi.twar.write(|w| w.twa().bits(address.map_or(0, I2cAddress::get)));
            self.twi.twcr.write(|w| {
                w.twen().set_bit().twea().bit(address.is_some());
                // A one in TWINT lets the clock go, and TWSTO frees the hardware after an error.
                w.twint().bit(status.is_some()).twsto().bit(status == Some(BUS_ERROR))
            });
        }
    }
}
