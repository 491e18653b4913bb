//! Makes the driver that the options ask for.

use charlcd_core::Colour;
use e3000_locus::host::E3000;
use hd44780_native_i2c::{NativeI2c, NativeOptions};
use slcd_melabs::host::Melabs;
use smartlcd_hc::host::{Passive, SmartLcd};

use super::look::Look;
use super::paper::PassiveDisplay;
use super::ports::Ports;
use super::{Driver, bare_panel};
use crate::args::{DisplayArgs, Kind};
use crate::failure::{Failure, Outcome};

/// It is given the `look` at once where it would otherwise flash.
pub(super) fn connect(args: &DisplayArgs, ports: &mut dyn Ports, look: Look) -> Outcome<Box<dyn Driver>> {
    let hardware = &args.hardware;
    let (size, rom, delay) = (hardware.geometry(), hardware.rom(), ports.delay());
    Ok(match hardware.module {
        Kind::E3000 => {
            let lcd = E3000::new(ports.serial(hardware.bits_per_second())?, delay, hardware.baud(), size);
            let lcd = lcd.with_rom(rom).with_nb_port();
            if args.echo { Box::new(lcd.with_replies()) } else { Box::new(lcd) }
        }
        Kind::Melabs => {
            let lcd = Melabs::new(ports.serial(hardware.bits_per_second())?, delay, hardware.baud(), size);
            Box::new(lcd.with_rom(rom).with_nb_port())
        }
        Kind::MelabsI2c => {
            let (bus, clock) = ports.i2c(args.i2c_khz)?;
            let base = hardware.base_of(hardware.address())?;
            Box::new(
                Melabs::new_i2c(bus, delay, base, hardware.jumpers(), clock, size)
                    .map_err(Failure::usage)?
                    .with_rom(rom),
            )
        }
        Kind::SmartlcdI2c => {
            Box::new(SmartLcd::new_i2c(ports.i2c(args.i2c_khz)?.0, delay, hardware.address(), size).with_rom(rom))
        }
        Kind::SmartlcdAt => {
            let lcd = SmartLcd::new_at(ports.serial(hardware.bits_per_second())?, delay, hardware.baud(), size);
            let lcd = lcd.with_rom(rom).with_nb_port();
            if args.no_replies { Box::new(lcd) } else { Box::new(lcd.with_replies()) }
        }
        Kind::SmartlcdPassive => {
            let lcd = Passive::new(ports.serial(hardware.bits_per_second())?, delay, hardware.baud(), size);
            Box::new(PassiveDisplay::new(lcd.with_nb_port(), size, rom))
        }
        Kind::Aip31068 | Kind::St7032 | Kind::Us2066 => {
            let (bus, clock) = ports.i2c(args.i2c_khz)?;
            let product = hardware.product().ok_or_else(|| Failure::usage("the product has no such size"))?;
            let lcd = NativeI2c::new(bus, delay, product, clock).with_rom(rom);
            let lcd = lcd.with_backlight(look.colour().unwrap_or(Colour::WHITE), look.backlight.unwrap_or(u8::MAX));
            Box::new(look.contrast.into_iter().fold(lcd, NativeOptions::with_contrast))
        }
        Kind::Pcf8574 | Kind::Mcp23008 | Kind::Mcp23017 | Kind::Gpio => bare_panel::connect(args, ports, look)?,
    })
}
