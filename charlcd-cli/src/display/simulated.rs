use std::time::Duration;

use charlcd_core::{Error, I2cClock, Micros};
use charlcd_sim::{I2cBus, Line, Uart};
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;

use super::connect::connect;
use super::explain::explain;
use super::look::Look;
use super::ports::{AnyDelay, AnyI2c, AnyPin, AnySerial, Cause, PortError, Ports};
use super::{AnyScreen, Driver, Start};
use crate::args::{DisplayArgs, Hardware, Kind};
use crate::failure::{Failure, Outcome};
use crate::output::{FrameCost, Output};
use crate::simulation::{Simulation, Unit};

const DEFAULT_KHZ: u16 = 100;

/// A driver on a simulated display that was just powered on.
pub(super) struct Simulated {
    driver: Box<dyn Driver>,
    ports: SimulatedPorts,
    kind: Kind,
    start: Start,
}

impl Simulated {
    pub(super) fn open(args: &DisplayArgs, start: Start) -> Outcome<Self> {
        let (mut ports, look) = (SimulatedPorts::new(&args.hardware)?, Look::asked_for(args)?);
        let mut simulated = Self { driver: connect(args, &mut ports, look)?, ports, kind: args.hardware.module, start };
        simulated.call(|driver| match start {
            Start::KeepPicture => driver.attach(),
            Start::NewPicture => driver.init(),
            Start::Recover => driver.recover(),
        })?;
        if let Some(setting) = look.setting(simulated.kind) {
            simulated.call(|driver| driver.set(&setting))?;
        }
        Ok(simulated)
    }

    pub(super) fn unit(&self) -> &dyn Unit {
        self.ports.unit()
    }

    pub(super) fn call<T>(&mut self, call: impl FnOnce(&mut dyn Driver) -> Result<T, Error<PortError>>) -> Outcome<T> {
        call(self.driver.as_mut()).map_err(|error| explain(error, self.kind))
    }

    /// Tells a new screen that the display is blank, so that the first frame is not charged for that.
    pub(super) fn introduce(&mut self, screen: &mut AnyScreen) -> Outcome {
        if self.start != Start::KeepPicture {
            self.call(|driver| screen.flush(driver))?;
            self.rest(self.ports.meter().time);
        }
        Ok(())
    }

    /// Draws one picture, and notes what that cost on the wire.
    pub(super) fn frame(
        &mut self,
        output: &mut Output<'_>,
        draw: impl FnOnce(&mut dyn Driver) -> Result<(), Error<PortError>>,
    ) -> Outcome {
        let before = self.ports.meter();
        self.call(|driver| draw(driver).and_then(|()| driver.present()))?;
        let after = self.ports.meter();
        output.keep_frame(FrameCost { bytes: after.bytes - before.bytes, time: after.time - before.time });
        output.keep_replies(&self.unit().take_replies());
        if output.is_live() {
            output.draw(&self.unit().snapshot())?;
        }
        self.rest(after.time);
        Ok(())
    }

    /// Lets the display finish, and tells the driver how long that took from the end of its last call.
    fn rest(&mut self, since: Duration) {
        self.unit().settle();
        self.driver.elapse(Micros::from(self.ports.meter().time - since));
    }
}

pub(super) struct SimulatedPorts {
    simulation: Simulation,
    wire: Wire,
}

enum Wire {
    Serial(Uart),
    I2c(I2cBus),
    /// With the bytes that the panel has taken.
    Pins(std::cell::Cell<u64>),
}

impl SimulatedPorts {
    pub(super) fn new(hardware: &Hardware) -> Outcome<Self> {
        let simulation = Simulation::new(hardware, false)?;
        simulation.unit.take_replies();
        Ok(Self { simulation, wire: Wire::Pins(0.into()) })
    }

    fn unit(&self) -> &dyn Unit {
        self.simulation.unit.as_ref()
    }

    /// The bytes and the time so far.
    fn meter(&self) -> FrameCost {
        let time = self.simulation.clock.now();
        let bytes = match &self.wire {
            Wire::Serial(uart) => uart.bytes(),
            Wire::I2c(bus) => bus.bytes(),
            Wire::Pins(bytes) => {
                bytes.update(|bytes| bytes + self.unit().settle().take_log().len() as u64);
                bytes.get()
            }
        };
        FrameCost { bytes, time }
    }
}

impl Ports for SimulatedPorts {
    fn delay(&self) -> AnyDelay {
        let mut delay = self.simulation.clock.delay();
        AnyDelay(Box::new(move |nanos| delay.delay_ns(nanos)))
    }

    fn serial(&mut self, baud: u32) -> Outcome<AnySerial> {
        let uart = self.unit().uart().ok_or_else(|| Failure::usage("this module has no serial port"))?;
        uart.set_baud(baud);
        self.wire = Wire::Serial(uart.clone());
        Ok(AnySerial::Simulated(uart))
    }

    fn i2c(&mut self, khz: Option<u16>) -> Outcome<(AnyI2c, I2cClock)> {
        let khz = khz.unwrap_or(DEFAULT_KHZ);
        let mut bus = I2cBus::new(&self.simulation.clock, khz);
        self.simulation.target.take().into_iter().for_each(|target| bus.connect(target));
        self.wire = Wire::I2c(bus.clone());
        let transact = move |address, operations: &mut [embedded_hal::i2c::Operation<'_>]| {
            // A missing acknowledge is the simulated bus's only error.
            bus.transaction(address, operations)
                .map_err(|error| PortError { cause: Cause::NoAcknowledge, ..PortError::new(error) })
        };
        Ok((AnyI2c(Box::new(transact)), I2cClock::from_khz(khz)))
    }

    fn pin(&mut self, line: Line, _: Option<u32>) -> Outcome<AnyPin> {
        Ok(AnyPin::new(self.unit().settle().pin(line)))
    }

    fn hold(&mut self, _: u32, _: bool) -> Outcome {
        Ok(())
    }
}
