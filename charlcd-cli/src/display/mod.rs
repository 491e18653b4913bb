//! A driver on real or simulated ports, whichever the options ask for.

mod bare_panel;
mod driver;
mod linux;
mod paper;
mod ports;
mod simulated;

use std::time::Duration;

use charlcd_core::{Error, Fault, Micros};
use charlcd_screen::{Screen, font};
pub(crate) use driver::{Driver, Setting};
use e3000_locus::host::E3000;
use linux::LinuxPorts;
pub(crate) use paper::Paper;
use paper::PassiveDisplay;
use ports::{PortError, Ports};
use simulated::SimulatedPorts;
use slcd_melabs::host::Melabs;
use smartlcd_hc::host::{Passive, SmartLcd};

use crate::args::{DisplayArgs, Kind, Report};
use crate::failure::{Failure, Outcome, warn};
use crate::output::{FrameCost, Output};
use crate::simulation::Unit;

/// A screen of any size.
pub(crate) type AnyScreen = Screen<40, 4>;

/// How much of the display's state a command replaces.
#[derive(Clone, Copy)]
pub(crate) enum Start {
    KeepPicture,
    Clear,
    Recover,
}

pub(crate) struct Display {
    driver: Box<dyn Driver>,
    kind: Kind,
    simulated: Option<SimulatedPorts>,
}

impl Display {
    pub(crate) fn open(args: &DisplayArgs, report: Option<&Report>, start: Start) -> Outcome<Self> {
        args.check()?;
        let (driver, simulated) = match &args.port {
            Some(_) if report.is_some_and(|report| report.json || report.png.is_some()) => {
                return Err(Failure::usage("--json and --png show a simulated display; leave them or --port out"));
            }
            Some(path) => (connect(args, &mut LinuxPorts::new(path))?, None),
            None => {
                let mut ports = SimulatedPorts::new(&args.hardware)?;
                (connect(args, &mut ports)?, Some(ports))
            }
        };
        let mut display = Self { driver, kind: args.hardware.module, simulated };
        display.call(|driver| match start {
            Start::KeepPicture => driver.attach(),
            Start::Clear => driver.init(),
            Start::Recover => driver.recover(),
        })?;
        // On GPIO the backlight is a line of its own, which is set by now.
        if let Some(level) = args.backlight_level()?.filter(|_| display.kind != Kind::Gpio) {
            display.call(|driver| driver.set(&Setting::Backlight(level)))?;
        }
        Ok(display)
    }

    pub(crate) fn driver(&self) -> &dyn Driver {
        self.driver.as_ref()
    }

    pub(crate) fn simulated(&self) -> Option<&dyn Unit> {
        self.simulated.as_ref().map(SimulatedPorts::unit)
    }

    /// A blank screen of the display's size.
    pub(crate) fn screen(&self) -> Outcome<AnyScreen> {
        let size = self.driver.capabilities().geometry;
        Ok(AnyScreen::of_size(size.cols(), size.rows()).map_err(Failure::usage)?.with_fonts(font::ALL))
    }

    /// Uses the driver, and explains its errors.
    pub(crate) fn call<T>(&mut self, call: impl FnOnce(&mut dyn Driver) -> Result<T, Error<PortError>>) -> Outcome<T> {
        call(self.driver.as_mut()).map_err(|error| self.explain(error))
    }

    /// Draws one picture, and notes what that cost on a simulated wire.
    pub(crate) fn frame(
        &mut self,
        output: &mut Output<'_>,
        draw: impl FnOnce(&mut dyn Driver) -> Result<(), Error<PortError>>,
    ) -> Outcome {
        let before = self.simulated.as_ref().map(SimulatedPorts::meter);
        self.call(|driver| draw(driver).and_then(|()| driver.present()))?;
        let (Some(before), Some(ports)) = (before, &self.simulated) else { return Ok(()) };
        let after = ports.meter();
        output.keep_frame(FrameCost { bytes: after.bytes - before.bytes, time: after.time - before.time });
        output.keep_replies(&ports.unit().take_replies());
        if output.is_live() {
            output.draw(&ports.unit().snapshot())?;
        }
        self.rest(after.time);
        Ok(())
    }

    /// Ends the start-up, so that the first frame is not charged for it.
    pub(crate) fn started(&mut self) {
        self.rest(self.simulated.as_ref().map_or(Duration::ZERO, |ports| ports.meter().time));
    }

    /// Lets a simulated display finish, and tells the driver how long that took from the end of its last call.
    fn rest(&mut self, since: Duration) {
        if let Some(ports) = &self.simulated {
            ports.unit().settle();
            self.driver.elapse(Micros::from(ports.meter().time - since));
        }
    }

    pub(crate) fn finish(self, output: Output<'_>) -> Outcome {
        self.simulated().map_or(Ok(()), |unit| output.finish(unit))
    }

    fn explain(&self, error: Error<PortError>) -> Failure {
        Failure::failed(match error {
            Error::Bus(error) => format!("the port failed: {error}; check that it is still plugged in"),
            Error::NoAcknowledge(address) => {
                let hint = match (self.kind, address.get()) {
                    (Kind::MelabsI2c, 0x50..=0x56) => " (the manual's hex 50 is 0x28 here)",
                    (Kind::Pcf8574, 0x27) => " (a PCF8574A is usually at 0x3f)",
                    _ => "",
                };
                format!(
                    "no acknowledge at address {address}; check the wiring, \
                     or find it with i2cdetect and give --address{hint}"
                )
            }
            Error::Fault(Fault::Silent) if self.kind == Kind::SmartlcdAt => {
                format!("{}, or give --no-replies if that line is not wired", Fault::Silent)
            }
            Error::Invalid(invalid) => return Failure::usage(format!("--module {}: {invalid}", self.kind)),
            other => other.to_string(),
        })
    }
}

fn connect(args: &DisplayArgs, ports: &mut dyn Ports) -> Outcome<Box<dyn Driver>> {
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
            if let Some(khz @ 101..) = args.i2c_khz.or_else(|| ports.bus_khz()) {
                warn(format!("the bus runs at {khz} kHz, and a Smart LCD is specified for 100; slow the bus down"));
            }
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
        Kind::Pcf8574 | Kind::Mcp23008 | Kind::Mcp23017 | Kind::Gpio => bare_panel::connect(args, ports)?,
    })
}
