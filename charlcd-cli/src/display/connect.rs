//! Makes the driver that the options ask for.

use e3000_locus::host::E3000;
use slcd_melabs::host::Melabs;
use smartlcd_hc::host::{Passive, SmartLcd};

use super::paper::PassiveDisplay;
use super::ports::Ports;
use super::{Driver, bare_panel};
use crate::args::{DisplayArgs, Kind};
use crate::failure::{Failure, Outcome};

/// `backlight` is for a bare panel, whose light would flash if it were set afterwards.
pub(super) fn connect(args: &DisplayArgs, ports: &mut dyn Ports, backlight: Option<u8>) -> Outcome<Box<dyn Driver>> {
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
        Kind::Pcf8574 | Kind::Mcp23008 | Kind::Mcp23017 | Kind::Gpio => {
            bare_panel::connect(args, ports, backlight != Some(0))?
        }
    })
}
