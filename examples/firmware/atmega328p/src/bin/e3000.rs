//! A Locus E3000. JP1 selects 115,200 baud instead of 19,200, and the chip's reset pin is the module's.
//!
//! `docs/firmware.md` has the wiring and the flashing command.

#![no_std]
#![no_main]

use core::mem::MaybeUninit;

use charlcd_atmega328p::panel::{self, Delay};
use charlcd_atmega328p::{Clock, Jumper, Jumpers, Peripherals, Uart};
use e3000_locus::device::{Device, E3000Device};
use e3000_locus::prelude::Baud;

#[avr_device::entry]
fn main() -> ! {
    // The AVR reaches only 64 bytes into a stack frame cheaply, so a static saves much flash.
    static mut DEVICE: MaybeUninit<E3000Device<panel::Bus, Delay>> = MaybeUninit::uninit();

    let chip = Peripherals::take().unwrap();
    let baud = if Jumpers::new(&chip.PORTC).is_shorted(Jumper::Jp1) { Baud::B115200 } else { Baud::B19200 };

    let device = DEVICE.write(E3000Device::new(panel::bus(chip.PORTB), Delay, baud));
    let mut uart = Uart::new(chip.USART0, &chip.PORTD);
    let mut clock = Clock::new(chip.TC1);

    loop {
        let polled = device.poll(clock.now());
        uart.serve(device);
        // A device carries on after an error, and this board has nobody to tell.
        if let Ok(wake) = polled {
            clock.finish_short_wait(wake);
        }
    }
}
