#![no_std]
#![no_main]

use e3000_locus::prelude::*;
use footprint::*;

program!(run());

fn run() -> bool {
    run_async(E3000::new(Uart, Delay, Baud::B19200, Geometry::C20X4).into_async(), async |_| ())
}
