//! The application of `screen-latin`, and beside it the thermostat's menu, which has every kind of item.
#![no_std]
#![no_main]

#[path = "../../../../menu/thermostat.rs"]
mod thermostat;

use core::hint::black_box;

use charlcd_menu::{Instant, Menu};
use charlcd_screen::{Screen, font};
use footprint::*;
use thermostat::Thermostat;

program!(run());

fn run() -> bool {
    let (mut menu, mut thermostat) = (Menu::new(), Thermostat::new());
    run_screen_with(&mut Screen::new().with_fonts(font::LATIN), |screen| {
        menu.update(black_box(None), Instant(read_register(20)), screen, |page| thermostat.items(page));
    })
}
