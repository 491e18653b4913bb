//! An E3000 at 19,200 baud.
//!
//! `lib.rs` has the wiring. Flashing: `cargo run --release --bin device`.

#![no_std]
#![no_main]

use charlcd_microbit::Board;
use e3000_locus::device::{Device, E3000Device};
use e3000_locus::prelude::Baud;
use nrf51_hal::pac::Peripherals;
use panic_halt as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    let Board { panel, delay, clock, mut serial, .. } = Board::new(Peripherals::take().unwrap());
    let mut device = E3000Device::new(panel, delay, Baud::B19200);
    loop {
        // A device carries on after an error, and a loop that never sleeps has no use for the time to wake.
        let _ = device.poll(clock.now());
        serial.serve(&mut device);
    }
}
