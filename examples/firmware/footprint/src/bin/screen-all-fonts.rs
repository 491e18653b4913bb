#![no_std]
#![no_main]

use charlcd_screen::{Screen, font};
use footprint::*;

program!(run_screen(&mut Screen::new().with_fonts(font::ALL)));
