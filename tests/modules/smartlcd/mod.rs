//! The Hobby Components Smart LCD, at both ends of the wire.

mod device;
mod host;
mod manual;
mod passive;

use charlcd_core::{Duplex, IoPort};
use charlcd_sim::{Clock, Delay, Eeprom, I2cBus, I2cTarget, Module, PanelSpec, SmartLcdModule, Uart};
use smartlcd_hc::device::UartMode;
use smartlcd_hc::host::I2cHost;
use smartlcd_hc::prelude::*;

use crate::support::rows;

type AtHost = smartlcd_hc::host::AtHost<Uart, Delay, IoPort, Duplex>;

fn module_with(eeprom: Eeprom, mode: UartMode) -> (Clock, SmartLcdModule) {
    let clock = Clock::new();
    let module = Module::smartlcd(&clock, PanelSpec::new(16, 2).oscillator_khz(190), eeprom, mode);
    module.settle();
    module.take_replies();
    (clock, module)
}

fn module() -> SmartLcdModule {
    module_with(Eeprom::default(), UartMode::At).1
}

fn say(module: &SmartLcdModule, lines: &str) -> String {
    module.feed(lines.as_bytes());
    String::from_utf8(module.take_replies()).unwrap()
}

/// One I2C write, and the status register once the module is done.
fn write(module: &SmartLcdModule, bytes: &[u8]) -> u8 {
    let mut target = module.clone();
    bytes.iter().for_each(|&byte| target.write(byte));
    target.end();
    module.settle();
    let status = target.read();
    target.end();
    module.take_replies();
    status
}

/// A host after `init`, with the wire's log running.
fn over_i2c() -> (SmartLcdModule, I2cBus, I2cHost<I2cBus, Delay>) {
    let (clock, module) = module_with(Eeprom::default(), UartMode::At);
    let bus = I2cBus::new(&clock, 100);
    bus.connect(module.clone());
    let mut lcd = SmartLcd::new_i2c(bus.clone(), clock.delay(), DEFAULT_ADDRESS, Geometry::C16X2);
    lcd.init().unwrap();
    bus.take_log();
    (module, bus, lcd)
}

fn over_at() -> (SmartLcdModule, Uart, AtHost) {
    let (clock, module) = module_with(Eeprom::default(), UartMode::At);
    let uart = module.uart();
    let mut lcd = SmartLcd::new_at(uart.clone(), clock.delay(), Baud::B9600, Geometry::C16X2).with_replies();
    lcd.init().unwrap();
    uart.take_log();
    (module, uart, lcd)
}
