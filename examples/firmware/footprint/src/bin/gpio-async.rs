#![no_std]
#![no_main]

use footprint::*;
use hd44780_parallel::prelude::*;

program!(run());

fn run() -> bool {
    run_async(
        Hd44780::new(
            Gpio::new(Pin::<0>, Pin::<1>, (Pin::<4>, Pin::<5>, Pin::<6>, Pin::<7>)),
            Delay,
            Timing::SAFE,
            Geometry::C20X4,
        )
        .into_async(),
    )
}
