//! The melabs Serial LCD, at both ends of the wire.

mod device;
mod host;
mod manual;
mod memory;

use charlcd_sim::{Clock, Delay, Eeprom, I2cBus, MelabsModule, Module, PanelSpec, Uart};
use slcd_melabs::host::{Host, I2cHost};
use slcd_melabs::prelude::*;

use crate::support::rows;

fn module_with(eeprom: Eeprom, jumpers: Jumpers) -> (Clock, MelabsModule) {
    let clock = Clock::new();
    (clock.clone(), Module::melabs(&clock, PanelSpec::new(20, 4).oscillator_khz(190), eeprom, jumpers))
}

/// A module from the factory that has been sent these bytes.
fn fed(bytes: &[u8]) -> MelabsModule {
    let (_, module) = module_with(Eeprom::default(), Jumpers::empty());
    module.feed(bytes);
    assert_eq!(module.violations(), []);
    module
}

fn shows(bytes: &[u8]) -> Vec<String> {
    rows(&fed(bytes).snapshot())
}

/// A host after `init`, with the wire's log running.
fn over_uart(baud: Baud) -> (MelabsModule, Uart, Host<Uart, Delay>) {
    let (clock, module) = module_with(Eeprom::default(), baud.jumpers());
    let uart = module.uart();
    let mut lcd = Melabs::new(uart.clone(), clock.delay(), baud, Geometry::C20X4);
    lcd.init().unwrap();
    uart.take_log();
    (module, uart, lcd)
}

fn over_i2c(jumpers: Jumpers) -> (MelabsModule, I2cBus, I2cHost<I2cBus, Delay>) {
    let (clock, module) = module_with(Eeprom::default(), jumpers);
    let bus = I2cBus::new(&clock, 400);
    bus.connect(module.clone());
    let mut lcd =
        Melabs::new_i2c(bus.clone(), clock.delay(), DEFAULT_ADDRESS, jumpers, I2cClock::KHZ_400, Geometry::C20X4)
            .unwrap();
    lcd.init().unwrap();
    bus.take_log();
    (module, bus, lcd)
}

fn script(text: &str) -> Script {
    Script::new(Rom::A00).text(text).unwrap().clone()
}
