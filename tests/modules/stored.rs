//! Memory images from stored format version 1. Every later version must load them; never change them.

use charlcd_core::device::{Device, DeviceStorage, I2cDevice};
use charlcd_sim::{Clock, Delay, Eeprom, Flash, Module, ModuleBus, PanelSpec, Pwm};
use e3000_proto::melabs::Jumpers;
use slcd_melabs::device::MelabsDevice;
use smartlcd_hc::device::{SmartLcdDevice, UartMode};

use crate::flash::{melabs_on, smart_lcd_on};
use crate::support::rows;

fn image(hex: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for word in hex.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace) {
        match word.strip_prefix('@') {
            Some(offset) => bytes.resize(offset.parse().unwrap(), 0xFF),
            None => bytes.push(u8::from_str_radix(word, 16).unwrap()),
        }
    }
    bytes
}

#[test]
fn a_melabs_image_of_version_1_loads() {
    let eeprom = Eeprom::holding(&image(include_str!("../fixtures/melabs-v1.hex")));
    check_melabs(&Module::melabs(&Clock::new(), PanelSpec::new(16, 4), eeprom.clone(), Jumpers::empty()));
    assert_eq!(eeprom.writes(), 0);
}

#[test]
fn a_melabs_flash_of_version_1_loads() {
    let flash = Flash::<4, 1_024>::holding(&image(include_str!("../fixtures/melabs-flash-v1.hex")));
    check_melabs(&melabs_on(&Clock::new(), PanelSpec::new(16, 4), flash.clone()));
    assert_eq!(flash.erases(), [1, 0, 0]);
}

#[test]
fn a_smart_lcd_image_of_version_1_loads() {
    let (clock, eeprom) = (Clock::new(), Eeprom::holding(&image(include_str!("../fixtures/smartlcd-v1.hex"))));
    check_smart_lcd(&clock, &Module::smartlcd(&clock, PanelSpec::new(16, 2), eeprom.clone(), UartMode::At));
    assert_eq!(eeprom.writes(), 0);
}

#[test]
fn a_smart_lcd_flash_of_version_1_loads() {
    let flash = Flash::<8, 32>::holding(&image(include_str!("../fixtures/smartlcd-flash-v1.hex")));
    let clock = Clock::new();
    check_smart_lcd(&clock, &smart_lcd_on(&clock, flash.clone()));
    assert_eq!((flash.writes(), flash.erases()), (0, vec![0; 4]));
}

fn check_melabs(module: &Module<MelabsDevice<ModuleBus, Delay, impl DeviceStorage + 'static, Pwm>>) {
    assert_eq!(rows(&module.snapshot()), ["Boiler", "v1", "", ""]);
    module.feed(b"\r\x1BS\xE9\r!");
    let shown = module.snapshot();
    assert_eq!(rows(&shown), ["v1", "Alarm!", "!", ""]);
    assert_eq!((shown.cursor.underline, shown.cursor.blink), (true, false));
    assert_eq!(module.with_device(|device| (device.i2c_address().unwrap().get(), device.backlight())), (0x30, 0x80));
}

fn check_smart_lcd(
    clock: &Clock,
    module: &Module<SmartLcdDevice<ModuleBus, Delay, impl DeviceStorage + 'static, Pwm, Pwm>>,
) {
    let found = module
        .with_device(|device| (device.i2c_address().unwrap().get(), device.bits_per_second(), device.contrast().0));
    assert_eq!(found, (0x42, 38_400, 99));
    for (millis, text) in [(295, "a"), (305, "a")] {
        module.feed(b"AT+PR=a");
        clock.advance(std::time::Duration::from_millis(millis));
        module.feed(b"\r");
        assert_eq!(rows(&module.snapshot())[0], text);
    }
}
