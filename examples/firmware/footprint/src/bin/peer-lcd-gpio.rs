#![no_std]
#![no_main]

use footprint::*;

program!(run_peer(&mut lcd::Display::new(LcdPins)));
