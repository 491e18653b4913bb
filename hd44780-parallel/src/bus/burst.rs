use core::marker::PhantomData;

use charlcd_core::driver::Batch;
use charlcd_core::{I2cClock, Micros};

use super::outputs::Outputs;
use super::{Chip, Enable, Register, Transfer, Width};

/// A longer wait ends the transaction, and frees the bus meanwhile.
const MOST_PADDING: u8 = 8;
/// The most that a CP2112 USB bridge takes.
const LONGEST_WRITE: usize = 61;

/// The bytes of one I2C transaction with an expander. The bus clock is the timer: each byte takes a known time, so
/// repeating the levels waits out the controller.
#[derive(Debug)]
#[repr(C)] // A Cortex-M0 reaches only the first bytes cheaply.
pub(super) struct Burst<C> {
    byte_time: Micros,
    /// What the controller still needs before E rises again.
    owed: Micros,
    pub outputs: Outputs,
    batch: Batch<LONGEST_WRITE>,
    chip: PhantomData<C>,
}

impl<C: Chip> Burst<C> {
    pub(super) const fn new(clock: I2cClock) -> Self {
        Self {
            outputs: Outputs::new(C::PINS, C::POWER_ON_LEVELS),
            byte_time: clock.byte_time(),
            owed: Micros::ZERO,
            batch: Batch::new(),
            chip: PhantomData,
        }
    }

    /// The time from one change of the outputs to the next.
    fn change_time(&self) -> Micros {
        Micros(self.byte_time.0 * u32::from(C::PORTS))
    }

    pub(super) fn write_time(&self, execution: Micros) -> Micros {
        let mut gap = self.change_time();
        while gap < execution {
            gap = gap + self.change_time();
        }
        gap + self.change_time() * 3
    }

    pub(super) fn absorb(&mut self, time: Micros) -> bool {
        let owed = self.owed + time;
        let fits = owed.0 <= self.change_time().0 * u32::from(MOST_PADDING);
        if fits {
            self.owed = owed;
        }
        fits
    }

    /// Whether another write might not fit, with its padding and its four changes.
    pub(super) fn is_full(&self) -> bool {
        self.batch.room() < usize::from((MOST_PADDING + 4) * C::PORTS)
    }

    pub(super) fn take(&mut self) -> Option<&[u8]> {
        self.batch.take()
    }

    /// Sets the outputs to their resting levels.
    pub(super) fn rest(&mut self) {
        self.push(0);
    }

    pub(super) fn set_backlight(&mut self, on: bool) {
        self.outputs.set_backlight(on);
        self.rest();
    }

    #[inline(never)]
    pub(super) fn write(&mut self, transfer: Transfer) {
        self.lead_in(transfer.register(), false);
        for bits in transfer.pulses(Width::FourBits) {
            self.outputs.put(bits);
            self.raise(transfer.enable());
            self.rest();
        }
    }

    /// Frees the data lines and turns the bus round.
    pub(super) fn begin_read(&mut self, register: Register) {
        self.outputs.put(0xFF);
        self.lead_in(register, true);
    }

    pub(super) fn raise(&mut self, lines: Enable) {
        self.push(self.outputs.enable_lines(lines));
    }

    /// Lets RS and R/W settle and the controller finish, so that the next change can raise E.
    fn lead_in(&mut self, register: Register, reading: bool) {
        let mut unsettled = self.outputs.select(register, reading);
        self.open();
        while core::mem::take(&mut unsettled) || self.owed > self.change_time() {
            self.rest();
        }
    }

    fn open(&mut self) {
        if self.batch.is_empty() {
            // The address is sent first, and takes time too.
            self.owed = self.owed.saturating_sub(self.byte_time);
        }
    }

    /// Sends the resting levels, with some more outputs high.
    #[inline(never)]
    fn push(&mut self, raised: u16) {
        let levels = self.outputs.resting() | raised;
        if let (Some(register), true) = (C::LATCH, self.batch.is_empty()) {
            self.batch.push(register);
        }
        levels.to_le_bytes().into_iter().take(C::PORTS.into()).for_each(|byte| self.batch.push(byte));
        self.owed = self.owed.saturating_sub(self.change_time());
    }
}
