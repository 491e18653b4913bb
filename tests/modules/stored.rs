//! Memory images from stored format version 1. Every later version must load them; never change them.

use charlcd_core::device::{Device, I2cDevice};
use charlcd_sim::{Clock, Eeprom, Module, PanelSpec};
use e3000_proto::melabs::Jumpers;
use smartlcd_hc::device::UartMode;

use crate::support::rows;

fn image(hex: &str) -> Eeprom {
    let words = hex.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace);
    Eeprom::holding(&words.map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect::<Vec<_>>())
}

#[test]
fn a_melabs_image_of_version_1_loads() {
    let module = Module::melabs(
        &Clock::new(),
        PanelSpec::new(16, 4),
        image(include_str!("../fixtures/melabs-v1.hex")),
        Jumpers::empty(),
    );
    assert_eq!(rows(&module.snapshot()), ["Boiler", "v1", "", ""]);
    module.feed(b"\r\x1BS\xE9\r!");
    let shown = module.snapshot();
    assert_eq!(rows(&shown), ["v1", "Alarm!", "!", ""]);
    assert_eq!((shown.cursor.underline, shown.cursor.blink), (true, false));
    assert_eq!(module.with_device(|device| (device.i2c_address().unwrap().get(), device.backlight())), (0x30, 0x80));
    assert_eq!(module.eeprom().writes(), 0);
}

#[test]
fn a_smart_lcd_image_of_version_1_loads() {
    let clock = Clock::new();
    let module = Module::smartlcd(
        &clock,
        PanelSpec::new(16, 2),
        image(include_str!("../fixtures/smartlcd-v1.hex")),
        UartMode::At,
    );
    let found = module
        .with_device(|device| (device.i2c_address().unwrap().get(), device.bits_per_second(), device.contrast().0));
    assert_eq!(found, (0x42, 38_400, 99));
    for (millis, text) in [(295, "a"), (305, "a")] {
        module.feed(b"AT+PR=a");
        clock.advance(std::time::Duration::from_millis(millis));
        module.feed(b"\r");
        assert_eq!(rows(&module.snapshot())[0], text);
    }
    assert_eq!(module.eeprom().writes(), 0);
}
