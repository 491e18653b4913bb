#![no_std]
#![no_main]

use footprint::*;
use smartlcd_hc::prelude::*;

program!(run());

fn run() -> bool {
    run_async(SmartLcd::new_i2c(I2c, Delay, DEFAULT_ADDRESS, Geometry::C20X4).into_async(), async |_| ())
}
