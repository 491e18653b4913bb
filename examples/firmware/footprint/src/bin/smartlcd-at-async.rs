#![no_std]
#![no_main]

use footprint::*;
use smartlcd_hc::prelude::*;

program!(run());

fn run() -> bool {
    run_async(SmartLcd::new_at(Uart, Delay, Baud::B9600, Geometry::C20X4).into_async(), async |_| ())
}
