#![no_std]
#![no_main]

use footprint::*;
use slcd_melabs::prelude::*;

program!(run());

fn run() -> bool {
    run_async(Melabs::new(Uart, Delay, Baud::B9600, Geometry::C20X4).into_async(), async |_| ())
}
