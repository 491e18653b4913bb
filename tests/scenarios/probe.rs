//! `probe` is right, or says that it cannot tell.

use std::time::Duration;

use charlcd_sim::{
    Clock, Eeprom, I2cBus, I2cTarget, Line, Mcp23008Board, Mcp23017Board, Module, Panel, PanelSpec, Pcf8574Board,
    Wiring,
};
use embedded_hal::i2c::I2c;
use hd44780_parallel::prelude::*;
use smartlcd_hc::device::UartMode;

const MAPS: [(PinMap, Wiring); 4] = [
    (PinMap::PCF8574, Wiring::PCF8574),
    (PinMap::PCF8574_DATA_LOW, Wiring::PCF8574_DATA_LOW),
    (PinMap::PCF8574_ELECTROFUN, Wiring::PCF8574_ELECTROFUN),
    (PinMap::PCF8574_JOY_IT, Wiring::PCF8574_JOY_IT),
];

fn panel() -> Panel {
    Panel::new(&Clock::new(), PanelSpec::new(16, 2).oscillator_khz(190))
}

/// After other traffic.
fn identified(clock: &Clock, target: impl I2cTarget + 'static, traffic: &[u8]) -> Option<PinMap> {
    let mut bus = I2cBus::new(clock, 100);
    bus.connect(target);
    clock.advance(Duration::from_secs(1));
    traffic.iter().for_each(|&byte| bus.write(0x27, &[byte]).unwrap());
    hd44780_parallel::probe(&mut bus, &mut clock.delay(), I2cAddress::of::<0x27>()).unwrap()
}

fn on_pcf8574(panel: &Panel, wiring: Wiring, traffic: &[u8]) -> Option<PinMap> {
    identified(panel.clock(), Pcf8574Board::new(0x27, panel, wiring), traffic)
}

#[test]
fn each_map_is_named_on_a_fresh_panel() {
    for (map, wiring) in MAPS.into_iter().chain([(PinMap::PCF8574, Wiring::PCF8574_ACTIVE_LOW)]) {
        assert_eq!(on_pcf8574(&panel(), wiring, &[]), Some(map));
    }
}

#[test]
fn no_state_of_the_panel_leads_to_a_wrong_map() {
    let mut rng = fastrand::Rng::with_seed(44780);
    for (map, wiring) in MAPS.into_iter().cycle().take(400) {
        let traffic: Vec<_> = (0..rng.u8(..60)).map(|_| rng.u8(..)).collect();
        assert!(on_pcf8574(&panel(), wiring, &traffic).is_none_or(|found| found == map), "{map:?} {traffic:?}");
    }
}

/// A PCF8574 with nothing on its lines.
struct Unconnected(u8);

impl I2cTarget for Unconnected {
    fn answers(&mut self, _: u8) -> bool {
        true
    }

    fn write(&mut self, byte: u8) {
        self.0 = byte;
    }

    fn read(&mut self) -> u8 {
        self.0
    }

    fn end(&mut self) {}
}

#[test]
fn without_a_panel_to_read_it_cannot_tell() {
    for (_, wiring) in MAPS {
        let panel = panel();
        panel.stick(Line::Rw, Some(false));
        assert_eq!(on_pcf8574(&panel, wiring, &[]), None);
    }
    assert_eq!(identified(&Clock::new(), Unconnected(0xFF), &[]), None);
}

#[test]
fn other_chips_are_left_as_they_were() {
    for (is_started, is_shield) in [(false, false), (false, true), (true, false), (true, true)] {
        let (panel, address) = (panel(), I2cAddress::of::<0x27>());
        let (mut bus, mut delay) = (I2cBus::new(panel.clock(), 100), panel.clock().delay());
        if is_shield {
            bus.connect(Mcp23017Board::new(0x27, &panel, Wiring::ADAFRUIT_SHIELD));
        } else {
            bus.connect(Mcp23008Board::new(0x27, &panel, Wiring::ADAFRUIT_I2C));
        }
        let (port, waits, size) = (bus.clone(), panel.clock().delay(), Geometry::C16X2);
        match (is_started, is_shield) {
            (false, _) => {}
            (_, true) => {
                Hd44780::new(Mcp23017::new(port, address, I2cClock::ANY), waits, Timing::SAFE, size).init().unwrap()
            }
            _ => Hd44780::new(Mcp23008::new(port, address, I2cClock::ANY), waits, Timing::SAFE, size).init().unwrap(),
        }
        panel.take_log();
        assert_eq!(hd44780_parallel::probe(&mut bus, &mut delay, address), Ok(None));
        assert_eq!(panel.take_log(), []);
    }

    let clock = Clock::new();
    let module = Module::smartlcd(&clock, PanelSpec::new(16, 2), Eeprom::default(), UartMode::At);
    module.snapshot();
    let stored = module.eeprom().contents();
    assert_eq!(identified(&clock, module.clone(), &[]), None);
    module.snapshot();
    assert_eq!(module.eeprom().contents(), stored);
}
