#![no_std]
#![no_main]

use footprint::*;

program!(run_nb(panel(gpio()).into_nb()));
