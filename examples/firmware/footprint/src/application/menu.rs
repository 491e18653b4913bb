#[path = "../../../../menu/thermostat.rs"]
mod thermostat;

use core::hint::black_box;

use charlcd_menu::{Instant, Menu};
use charlcd_screen::Screen;
use thermostat::Thermostat;

use super::screen::run_screen_with;
use crate::read_register;

/// The application of `run_screen`, and beside it the thermostat's menu, which has every kind of item.
#[inline(always)]
pub fn run_menu(screen: &mut Screen<20, 4>) -> bool {
    let (mut menu, mut thermostat) = (Menu::new(), Thermostat::new());
    run_screen_with(screen, |screen| {
        menu.update(black_box(None), Instant(read_register(20)), screen, |page| thermostat.items(page));
    })
}
