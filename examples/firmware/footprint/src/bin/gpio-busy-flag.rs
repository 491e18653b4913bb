#![no_std]
#![no_main]

use footprint::*;

program!(run_blocking(panel(gpio().with_read_write(Pin::<2>))));
