//! A melabs Serial LCD, on the UART and I2C. JP1 and JP2 select the baud rate and the address as on the original, and
//! grounding SDA and SCL at power-on shows the test screen.
//!
//! `docs/firmware.md` has the wiring and the flashing command.

#![no_std]
#![no_main]

use core::mem::MaybeUninit;

use charlcd_atmega328p::panel::{self, Delay};
use charlcd_atmega328p::pwm::{self, Backlight};
use charlcd_atmega328p::{Clock, Eeprom, I2cTarget, Jumper, Jumpers, Peripherals, Uart};
use slcd_melabs::device::{Device, MelabsDevice};
use slcd_melabs::prelude::Jumpers as Shorted;

#[avr_device::entry]
fn main() -> ! {
    // The AVR reaches only 64 bytes into a stack frame cheaply, so a static saves much flash.
    static mut DEVICE: MaybeUninit<MelabsDevice<panel::Bus, Delay, Eeprom, Backlight>> = MaybeUninit::uninit();

    let chip = Peripherals::take().unwrap();
    let jumpers = Jumpers::new(&chip.PORTC);
    // This chip's UART cannot invert its input, so it acts as if JP3 were always on.
    let mut shorted = Shorted::JP3;
    shorted.set(Shorted::JP1, jumpers.is_shorted(Jumper::Jp1));
    shorted.set(Shorted::JP2, jumpers.is_shorted(Jumper::Jp2));

    let mut i2c = I2cTarget::new(chip.TWI, &chip.PORTC);
    let (backlight, _) = pwm::start(chip.TC0, &chip.PORTD);
    let mut device = MelabsDevice::new(panel::bus(chip.PORTB), Delay, Eeprom::new(chip.EEPROM), backlight, shorted);
    if i2c.is_grounded(&chip.PORTC) {
        device = device.with_test_screen();
    }
    let device = DEVICE.write(device);
    let mut uart = Uart::new(chip.USART0, &chip.PORTD);
    let mut clock = Clock::new(chip.TC1);

    loop {
        // A device carries on after an error, and this board has nobody to tell.
        let _ = device.poll(clock.now());
        uart.serve(device);
        i2c.serve(device);
    }
}
