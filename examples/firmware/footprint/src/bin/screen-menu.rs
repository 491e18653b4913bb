#![no_std]
#![no_main]

use charlcd_screen::Screen;
use footprint::*;

program!(run_menu(&mut Screen::new()));
