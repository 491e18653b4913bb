//! A thermostat's settings and its menu, for the terminal and for the firmware examples.

use charlcd_menu::{Page, Text, Unit};

const CELSIUS: Unit<'_> = Unit::new("°C").decimals(1);
const SENSORS: [&str; 3] = ["Hall", "Küche", "Bedroom under the roof"];

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Off,
    Heat,
    Auto,
}

/// Temperatures are in tenths of a degree.
pub(crate) struct Thermostat {
    target: i16,
    mode: Mode,
    is_eco: bool,
    pub name: Text<12>,
    sensors_found: usize,
    sensor: usize,
    pub room: i16,
}

impl Thermostat {
    pub(crate) const fn new() -> Self {
        Self { target: 215, mode: Mode::Off, is_eco: false, name: Text::new(), sensors_found: 2, sensor: 0, room: 198 }
    }

    pub(crate) fn items(&mut self, page: &mut Page<'_>) {
        page.number("Target", &mut self.target, 50..=300, 5, CELSIUS);
        page.choice("Mode", &mut self.mode, &[(Mode::Off, "Off"), (Mode::Heat, "Heat"), (Mode::Auto, "Auto")]);
        page.toggle("Eco", &mut self.is_eco);
        page.submenu("Sensors", |page| {
            page.text("Name", &mut self.name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789");
            for (index, name) in SENSORS.iter().enumerate().take(self.sensors_found) {
                if index == self.sensor {
                    page.info(name, "in use");
                } else if page.action(name) {
                    self.sensor = index;
                }
            }
            if self.sensors_found < SENSORS.len() && page.action("Search") {
                self.sensors_found += 1;
            }
        });
        page.reading("Room", self.room, CELSIUS);
    }
}
