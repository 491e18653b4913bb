#![no_std]
#![no_main]

use footprint::*;
use hd44780_parallel::prelude::*;

program!(run());

fn run() -> bool {
    run_blocking(Hd44780::new(Hc595::new(Spi), Delay, Timing::SAFE, Geometry::C20X4))
}
