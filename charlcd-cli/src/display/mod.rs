//! A driver on real or simulated ports, whichever the options ask for.

mod bare_panel;
mod connect;
mod driver;
mod explain;
mod hint;
mod linux;
mod look;
mod paper;
mod picture;
mod ports;
mod shared;
mod simulated;
mod tty;

use charlcd_core::{Capabilities, CharDisplay, Error};
use charlcd_screen::{Screen, font};
pub(crate) use driver::{Driver, Setting};
use hd44780_parallel::bus::PinMap;
pub(crate) use paper::Paper;
use ports::{PortError, Ports};
use shared::Shared;
use simulated::Simulated;

use crate::args::{DisplayArgs, Kind, Report, Wire};
use crate::failure::{Failure, Outcome, warn};
use crate::interrupt::Interrupt;
use crate::output::Output;
use crate::simulation::Unit;

/// A screen of any size.
pub(crate) type AnyScreen = Screen<40, 4>;

/// How much of the display's state a command replaces.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Start {
    KeepPicture,
    NewPicture,
    Recover,
}

enum Side {
    Real(Box<Shared>),
    Simulated(Simulated),
}

/// On a real port it has the turn from `open` on, and takes it again whenever it is used after `end_turn`.
pub(crate) struct Display {
    side: Side,
    holds_lines: bool,
}

impl Display {
    pub(crate) fn open(args: &DisplayArgs, report: Option<&Report>, start: Start) -> Outcome<Self> {
        args.check()?;
        if args.port.is_some() && report.is_some_and(|report| report.json || report.png.is_some()) {
            return Err(Failure::usage("--json and --png show a simulated display; leave them or --port out"));
        }
        let khz = args.i2c_khz.or_else(|| linux::bus_khz(args.port.as_ref()?));
        if let (Kind::SmartlcdI2c, Some(khz @ 101..)) = (args.hardware.module, khz) {
            warn(format!("the bus runs at {khz} kHz, and a Smart LCD is specified for 100; slow the bus down"));
        }
        let side = match &args.port {
            Some(path) => Side::Real(Box::new(Shared::open(args, path.clone(), start)?)),
            None => Side::Simulated(Simulated::open(args, start)?),
        };
        Ok(Self { side, holds_lines: args.hold })
    }

    pub(crate) fn capabilities(&mut self) -> Outcome<Capabilities> {
        self.call(|driver| Ok(driver.capabilities()))
    }

    pub(crate) fn simulated(&self) -> Option<&dyn Unit> {
        if let Side::Simulated(simulated) = &self.side { Some(simulated.unit()) } else { None }
    }

    /// A blank screen of the display's size.
    pub(crate) fn screen(&mut self) -> Outcome<AnyScreen> {
        let size = self.capabilities()?.geometry;
        let mut screen = AnyScreen::of_size(size.cols(), size.rows()).map_err(Failure::usage)?.with_fonts(font::ALL);
        if let Side::Simulated(simulated) = &mut self.side {
            simulated.introduce(&mut screen)?;
        }
        Ok(screen)
    }

    /// Uses the driver, and explains its errors.
    pub(crate) fn call<T>(&mut self, call: impl FnOnce(&mut dyn Driver) -> Result<T, Error<PortError>>) -> Outcome<T> {
        match &mut self.side {
            Side::Real(shared) => shared.call(call),
            Side::Simulated(simulated) => simulated.call(call),
        }
    }

    /// The same, for a call that leaves the picture and the cursor, and keeps others waiting no longer than it takes.
    pub(crate) fn glance<T>(
        &mut self,
        call: impl FnOnce(&mut dyn Driver) -> Result<T, Error<PortError>>,
    ) -> Outcome<T> {
        match &mut self.side {
            Side::Real(shared) => shared.glance(call),
            Side::Simulated(simulated) => simulated.call(call),
        }
    }

    pub(crate) fn set(&mut self, setting: &Setting) -> Outcome {
        match &mut self.side {
            Side::Real(shared) => shared.set(setting),
            Side::Simulated(simulated) => simulated.call(|driver| driver.set(setting)),
        }
    }

    /// Draws part of a picture.
    pub(crate) fn draw(
        &mut self,
        output: &mut Output<'_>,
        draw: impl FnOnce(&mut dyn CharDisplay<BusError = PortError>) -> Result<(), Error<PortError>>,
    ) -> Outcome {
        match &mut self.side {
            Side::Real(shared) => shared.draw(draw),
            Side::Simulated(simulated) => simulated.frame(output, |driver| draw(driver)),
        }
    }

    /// Draws a whole one.
    pub(crate) fn show(&mut self, screen: &mut AnyScreen, output: &mut Output<'_>) -> Outcome {
        match &mut self.side {
            Side::Real(shared) => shared.show(screen),
            Side::Simulated(simulated) => simulated.frame(output, |driver| screen.flush(driver)),
        }
    }

    /// Sends the whole picture to a real display again.
    pub(crate) fn refresh(&mut self) -> Outcome {
        if let Side::Real(shared) = &mut self.side { shared.refresh() } else { Ok(()) }
    }

    /// Lets other calls have a real display.
    pub(crate) fn end_turn(&mut self) -> Outcome {
        if let Side::Real(shared) = &mut self.side { shared.end_turn() } else { Ok(()) }
    }

    pub(crate) fn finish(mut self, output: Output<'_>) -> Outcome {
        self.end_turn()?;
        match self.simulated() {
            Some(unit) => output.finish(unit),
            None if self.holds_lines => Interrupt::catch().map(|interrupt| interrupt.wait()),
            None => Ok(()),
        }
    }
}

/// The map of the backpack at the address, if that can be told.
pub(crate) fn probe(args: &DisplayArgs) -> Outcome<Option<PinMap>> {
    args.check()?;
    let kind = args.hardware.module;
    kind.check_option("an I2C address to probe", true, |kind| kind.wire() == Wire::I2c)?;
    let mut ports: Box<dyn Ports> = match &args.port {
        Some(path) => {
            let ports = linux::LinuxPorts::open(path, args)?;
            ports.lock(args.wait)?;
            Box::new(ports)
        }
        None => Box::new(simulated::SimulatedPorts::new(&args.hardware)?),
    };
    let (mut bus, _) = ports.i2c(args.i2c_khz)?;
    hd44780_parallel::probe(&mut bus, &mut ports.delay(), args.hardware.address())
        .map_err(|error| explain::explain(error, kind))
}
