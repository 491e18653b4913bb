//! Boards with more than a panel: the shield's colours and keys, a backlight pin, and the rarer backpacks.

use charlcd_core::{Button, Colour, KeyEvent};
use charlcd_sim::{
    Clock, I2cBus, Line, Mcp23008Board, Mcp23017Board, Panel, PanelSpec, Pcf8574Board, Wiring, block_on,
};
use embedded_hal::digital::InputPin;
use hd44780_parallel::bus::{Bus, Polarity};
use hd44780_parallel::prelude::*;

use crate::support::rows;

const ADDRESS: I2cAddress = I2cAddress::of::<0x20>();

fn bench() -> (Panel, I2cBus) {
    let clock = Clock::new();
    (Panel::new(&clock, PanelSpec::new(16, 2)), I2cBus::new(&clock, 100))
}

#[test]
fn the_shield_has_seven_colours_and_five_keys() {
    let (panel, bus) = bench();
    let board = Mcp23017Board::new(0x20, &panel, Wiring::ADAFRUIT_SHIELD);
    let keys = board.keys();
    bus.connect(board);
    let shield = Mcp23017::new(bus, ADDRESS, I2cClock::KHZ_100).with_colour(Colour::CYAN).unwrap();
    let mut lcd = Hd44780::new(shield, panel.clock().delay(), Timing::SAFE, Geometry::C16X2);
    lcd.init().unwrap();
    assert_eq!(panel.snapshot().colour, Some([0, 255, 255]));
    for lit in 1..8_u8 {
        let [red, green, blue] = [1, 2, 4].map(|led| if lit & led == 0 { 0 } else { 255 });
        lcd.port_mut().set_colour(Colour::new(red, green, blue)).unwrap();
        assert_eq!(panel.snapshot().colour, Some([red, green, blue]));
        lcd.write_text("x").unwrap();
        assert_eq!(panel.snapshot().colour, Some([red, green, blue]));
    }
    for (pin, key) in (0..).zip([Button::Select, Button::Right, Button::Down, Button::Up, Button::Left]) {
        keys.hold(&[pin]);
        assert_eq!(Vec::from_iter(lcd.port_mut().read_key_events().unwrap()), [KeyEvent::Pressed(key)]);
        assert_eq!(lcd.port_mut().read_key_events().unwrap().count(), 0);
        keys.hold(&[]);
        let events = block_on(lcd.port_mut().read_key_events_async()).unwrap();
        assert_eq!(Vec::from_iter(events), [KeyEvent::Released(key)]);
        lcd.write_text("y").unwrap();
    }
    assert_eq!((&*rows(&panel.snapshot())[0], panel.violations()), ("xxxxxxxyyyyy", vec![]));
}

#[test]
fn a_pin_switches_the_backlight_with_either_polarity() {
    for (polarity, lit) in [(Polarity::ActiveHigh, true), (Polarity::ActiveLow, false)] {
        // Four wires leave D0 free to stand in for the transistor.
        let (panel, _) = bench();
        let bus = panel.gpio4().with_backlight(panel.pin(Line::Data(0)), polarity);
        let mut lcd = Hd44780::new(bus, panel.clock().delay(), Timing::SAFE, Geometry::C16X2);
        let level = || panel.pin(Line::Data(0)).is_high().unwrap();
        lcd.init().unwrap();
        assert_eq!(level(), lit);
        lcd.set_backlight(false).unwrap();
        lcd.recover().unwrap();
        assert_eq!(level(), !lit);
    }
}

fn greet(panel: &Panel, bus: impl Bus<Error: std::fmt::Debug>, has_light: bool) {
    let mut lcd = Hd44780::new(bus, panel.clock().delay(), Timing::SAFE, Geometry::C16X2);
    lcd.init().unwrap();
    lcd.write_text("Hello").unwrap();
    assert_eq!((&*rows(&panel.snapshot())[0], panel.violations()), ("Hello", vec![]));
    assert_eq!(panel.backlight_history().last(), has_light.then_some(&true));
}

#[test]
fn the_rarer_maps_drive_their_boards() {
    for (map, wiring) in [
        (PinMap::PCF8574_ACTIVE_LOW, Wiring::PCF8574_ACTIVE_LOW),
        (PinMap::PCF8574_ELECTROFUN, Wiring::PCF8574_ELECTROFUN),
        (PinMap::PCF8574_JOY_IT, Wiring::PCF8574_JOY_IT),
    ] {
        let (panel, bus) = bench();
        bus.connect(Pcf8574Board::new(0x20, &panel, wiring));
        greet(
            &panel,
            Pcf8574::new(bus, ADDRESS, I2cClock::KHZ_100).with_pins(map).unwrap(),
            map != PinMap::PCF8574_JOY_IT,
        );
    }
    for (map, wiring) in [
        (PinMap::MCP23008_WIDE_HK, Wiring::MCP23008_WIDE_HK),
        (PinMap::MCP23008_JEELABS, Wiring::MCP23008_JEELABS),
        (PinMap::MCP23008_ELECFREAKS, Wiring::MCP23008_ELECFREAKS),
        (PinMap::MCP23008_MLT, Wiring::MCP23008_MLT),
    ] {
        let (panel, bus) = bench();
        bus.connect(Mcp23008Board::new(0x20, &panel, wiring));
        greet(&panel, Mcp23008::new(bus, ADDRESS, I2cClock::KHZ_100).with_pins(map).unwrap(), true);
    }
}
