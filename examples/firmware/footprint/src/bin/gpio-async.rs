#![no_std]
#![no_main]

use footprint::*;

program!(run_async(panel(gpio()).into_async(), async |_| ()));
