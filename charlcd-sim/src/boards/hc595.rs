use std::cell::RefCell;
use std::rc::Rc;

use embedded_hal::spi::{ErrorType, Operation};

use super::Wiring;
use crate::glitch::Countdown;
use crate::panel::Drive;
use crate::task::pause;
use crate::{Glitch, InjectedError, Panel};

/// A 74HC595 on a panel, as an SPI device, blocking and async, whose chip select is the latch clock. Clones share it.
#[derive(Clone, Debug)]
pub struct Hc595Board {
    panel: Panel,
    wiring: Wiring,
    byte_nanos: u64,
    state: Rc<RefCell<State>>,
}

#[derive(Debug, Default)]
struct State {
    shifted_in: u8,
    glitch: Countdown<Glitch>,
}

impl Hc595Board {
    /// The board on an SPI bus of this rate.
    pub fn new(panel: &Panel, wiring: Wiring, khz: u32) -> Self {
        Self { panel: panel.clone(), wiring, byte_nanos: 8_000_000 / u64::from(khz.max(1)), state: Rc::default() }
    }

    /// Has a glitch hit one byte, after this many have passed. `None` calls it off.
    pub fn inject(&self, glitch: Option<(usize, Glitch)>) {
        self.state.borrow_mut().glitch = Countdown(glitch);
    }

    fn shift(&self, bytes: &[u8]) -> Result<(), InjectedError> {
        let state = &mut *self.state.borrow_mut();
        for &byte in bytes {
            self.panel.clock().advance_nanos(self.byte_nanos);
            state.shifted_in = state.glitch.pass(byte)?.last().unwrap_or(state.shifted_in);
        }
        Ok(())
    }
}

impl ErrorType for Hc595Board {
    type Error = InjectedError;
}

impl embedded_hal::spi::SpiDevice for Hc595Board {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), InjectedError> {
        for operation in operations {
            match operation {
                Operation::Write(bytes) | Operation::Transfer(_, bytes) => self.shift(bytes)?,
                Operation::Read(bytes) | Operation::TransferInPlace(bytes) => self.shift(bytes)?,
                Operation::DelayNs(nanos) => self.panel.clock().advance_nanos((*nanos).into()),
            }
        }
        self.wiring.apply(&self.panel, self.state.borrow().shifted_in.into(), 0xFF, Drive::High);
        Ok(())
    }
}

impl embedded_hal_async::spi::SpiDevice for Hc595Board {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), InjectedError> {
        pause().await;
        embedded_hal::spi::SpiDevice::transaction(self, operations)
    }
}
