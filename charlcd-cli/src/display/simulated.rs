use charlcd_core::I2cClock;
use charlcd_sim::{I2cBus, Line, Uart};
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;

use super::ports::{AnyDelay, AnyI2c, AnyPin, AnySerial, PortError, Ports};
use crate::args::Hardware;
use crate::failure::{Failure, Outcome};
use crate::output::FrameCost;
use crate::simulation::{Simulation, Unit};

const DEFAULT_KHZ: u16 = 100;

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

    pub(super) fn unit(&self) -> &dyn Unit {
        self.simulation.unit.as_ref()
    }

    /// The bytes and the time so far.
    pub(super) fn meter(&self) -> FrameCost {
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
                .map_err(|error| PortError { is_no_acknowledge: true, ..PortError::new(error) })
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
