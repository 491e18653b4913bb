//! Shows the uptime on a 20x4 panel behind a PCF8574 backpack. The CPU sleeps, or runs other tasks, during every
//! transfer and every wait.
//!
//! Wiring, on a micro:bit v2: SCL on pin 19 and SDA on pin 20, through a level shifter if the backpack runs on 5 V.
//! Flashing: `cargo run --release`.

#![no_std]
#![no_main]

use charlcd_screen::{Align, Bar, Screen};
use embassy_executor::Spawner;
use embassy_nrf::twim::{self, Twim};
use embassy_nrf::{bind_interrupts, peripherals};
use embassy_time::{Delay, Duration, Instant, Ticker};
use hd44780_parallel::prelude::*;
use panic_halt as _;

bind_interrupts!(struct Interrupts {
    TWISPI0 => twim::InterruptHandler<peripherals::TWISPI0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let chip = embassy_nrf::init(Default::default());
    // The DMA cannot read flash, so the HAL copies constant writes here first.
    let mut copies = [0; 16];
    let i2c = Twim::new(chip.TWISPI0, Interrupts, chip.P1_00, chip.P0_26, twim::Config::default(), &mut copies);

    // That configuration runs the bus at 100 kHz. At an unknown rate, give `I2cClock::ANY`.
    let backpack = Pcf8574::new(i2c, I2cAddress::of::<0x27>(), I2cClock::KHZ_100);
    let mut lcd = Hd44780::new(backpack, Delay, Timing::SAFE, Geometry::C20X4).into_async();
    let mut screen = Screen::<20, 4>::new();
    screen.print(0, 0, "Uptime");

    let mut ticker = Ticker::every(Duration::from_secs(1));
    loop {
        let seconds = Instant::now().as_secs();
        write!(screen.field(0, 7, 13, Align::Right), "{}:{:02}", seconds / 60, seconds % 60);
        screen.draw(Bar::new(1, 0, 20).fraction((seconds % 60) as u16, 59));

        // The first flush starts the panel, and so does the next after an error: it may be plugged in at any time.
        let _ = screen.flush_async(&mut lcd).await;
        ticker.next().await;
    }
}
