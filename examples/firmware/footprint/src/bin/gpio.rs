#![no_std]
#![no_main]

use footprint::*;

program!(run_blocking(panel(gpio())));
