//! A Smart LCD with a 16x2 panel that takes AT commands, and keeps its settings in the chip's flash. It has no keypad,
//! backlight or contrast output.
//!
//! `lib.rs` has the wiring. Flashing: `cargo run --release --bin smartlcd`.

#![no_std]
#![no_main]

use charlcd_microbit::{Board, Flash};
use nrf51_hal::pac::Peripherals;
use panic_halt as _;
use smartlcd_hc::device::{Device, FlashStorage, NoPwm, SmartLcdDevice};

#[cortex_m_rt::entry]
fn main() -> ! {
    let Board { panel, delay, clock, flash, mut serial } = Board::new(Peripherals::take().unwrap());
    let storage = FlashStorage::new(flash, Flash::RANGE).unwrap();
    let mut device = SmartLcdDevice::new(panel, delay, storage, NoPwm, NoPwm);
    loop {
        // A device carries on after an error, and a loop that never sleeps has no use for the time to wake.
        let _ = device.poll(clock.now());
        serial.serve(&mut device);
    }
}
