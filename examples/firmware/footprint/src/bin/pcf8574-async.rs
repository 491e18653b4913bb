#![no_std]
#![no_main]

use footprint::*;
use hd44780_parallel::prelude::*;

program!(run());

fn run() -> bool {
    run_async(
        Hd44780::new(
            Pcf8574::new(I2c, I2cAddress::of::<0x27>(), I2cClock::KHZ_100),
            Delay,
            Timing::SAFE,
            Geometry::C20X4,
        )
        .into_async(),
        async |_| (),
    )
}
