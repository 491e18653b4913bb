#![no_std]
#![no_main]

use footprint::*;
use hd44780_native_i2c::prelude::*;

program!(run());

fn run() -> bool {
    run_blocking(NativeI2c::new(I2c, Delay, Product::GROVE_RGB_V5, I2cClock::KHZ_100))
}
