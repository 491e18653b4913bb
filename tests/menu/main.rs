//! Menus on a simulated panel.

#[path = "../support/mod.rs"]
#[expect(dead_code, reason = "it is shared with the other suites")]
mod support;

mod input;
mod items;
mod properties;

use charlcd_menu::{Instant, Key, Menu, Micros, Page};
use charlcd_screen::{Screen, font};
use charlcd_sim::{Clock, Panel, PanelSpec};
use hd44780_parallel::bus::Gpio;
use hd44780_parallel::prelude::*;

/// An open menu, and all that it takes to see it.
struct Bench {
    menu: Menu,
    screen: Screen<40, 4>,
    now: Instant,
    panel: Panel,
    lcd: Box<dyn CharDisplay<BusError = charlcd_sim::InjectedError>>,
}

impl Bench {
    fn new(cols: u8, rows: u8, mut menu: Menu) -> Self {
        let clock = Clock::new();
        let (panel, geometry) = (Panel::new(&clock, PanelSpec::new(cols, rows)), Geometry::new(cols, rows).unwrap());
        let bus: Gpio<_, _, _> = panel.gpio4();
        let lcd: Box<dyn CharDisplay<BusError = _>> = if geometry.has_two_controllers() {
            let bus = bus.with_second_enable(panel.pin(charlcd_sim::Line::E2));
            Box::new(Hd44780::new(bus, clock.delay(), Timing::SAFE, geometry))
        } else {
            Box::new(Hd44780::new(bus, clock.delay(), Timing::SAFE, geometry))
        };
        menu.open();
        let screen = Screen::of_size(cols, rows).unwrap().with_fonts(font::LATIN);
        // The clock wraps in the first second.
        Self { menu, screen, now: Instant(u32::MAX - 500_000), panel, lcd }
    }

    /// Draws, presses the keys, and gives the rows.
    fn press(&mut self, keys: &[Key], mut items: impl FnMut(&mut Page<'_>)) -> Vec<String> {
        self.update(None, &mut items);
        keys.iter().for_each(|&key| self.update(Some(key), &mut items));
        self.rows()
    }

    fn wait(&mut self, millis: u16, items: impl FnMut(&mut Page<'_>)) -> Vec<String> {
        self.now = self.now + Micros::from_millis(millis);
        self.press(&[], items)
    }

    fn update(&mut self, key: Option<Key>, items: impl FnMut(&mut Page<'_>)) {
        self.menu.update(key, self.now, &mut self.screen, items);
    }

    fn rows(&mut self) -> Vec<String> {
        self.screen.flush(self.lcd.as_mut()).unwrap();
        self.panel.snapshot().text()
    }
}
