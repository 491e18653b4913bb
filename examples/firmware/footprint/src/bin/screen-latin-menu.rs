#![no_std]
#![no_main]

use charlcd_screen::{Screen, font};
use footprint::*;

program!(run_menu(&mut Screen::new().with_fonts(font::LATIN)));
