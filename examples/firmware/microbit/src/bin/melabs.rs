//! A melabs Serial LCD at 9,600 baud, which keeps its settings and strings in the chip's flash. It has no backlight.
//!
//! `lib.rs` has the wiring. Flashing: `cargo run --release --bin melabs`.

#![no_std]
#![no_main]

use charlcd_microbit::{Board, Flash};
use nrf51_hal::pac::Peripherals;
use panic_halt as _;
use slcd_melabs::device::{Device, FlashStorage, MelabsDevice, NoPwm};
use slcd_melabs::prelude::Jumpers;

#[cortex_m_rt::entry]
fn main() -> ! {
    let Board { panel, delay, clock, flash, mut serial } = Board::new(Peripherals::take().unwrap());
    let storage = FlashStorage::new(flash, Flash::RANGE).unwrap();
    // The UART cannot invert its input, so this acts as if JP3 were on.
    let mut device = MelabsDevice::new(panel, delay, storage, NoPwm, Jumpers::JP3);
    loop {
        // A device carries on after an error, and a loop that never sleeps has no use for the time to wake.
        let _ = device.poll(clock.now());
        serial.serve(&mut device);
    }
}
