use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use charlcd_core::Instant;

use crate::task::pause;

/// While a read is waiting, an async delay moves in steps this long, so that the byte can win the race.
const RACE_STEP: u64 = 10_000;

/// Virtual time, which passes only when something waits or a wire is at work. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Clock(Rc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    nanos: Cell<u64>,
    read_is_waiting: Cell<bool>,
}

impl Clock {
    /// A clock at zero.
    pub fn new() -> Self {
        Self::default()
    }

    /// A clock whose 32-bit microsecond [`instant`](Self::instant) wraps after `time`.
    pub fn wrapping_after(time: Duration) -> Self {
        let clock = Self::new();
        clock.advance(Duration::from_micros(1 << 32).saturating_sub(time));
        clock
    }

    /// The time since zero.
    pub fn now(&self) -> Duration {
        Duration::from_nanos(self.nanos())
    }

    /// The time as a microcontroller's counter reads it.
    pub fn instant(&self) -> Instant {
        Instant((self.nanos() / 1_000) as u32)
    }

    /// Lets time pass.
    pub fn advance(&self, time: Duration) {
        self.advance_nanos(time.as_nanos() as u64);
    }

    /// A blocking and async delay that moves this clock by exactly what is asked.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }

    pub(crate) fn nanos(&self) -> u64 {
        self.0.nanos.get()
    }

    pub(crate) fn advance_nanos(&self, nanos: u64) {
        self.advance_to(self.nanos() + nanos);
    }

    pub(crate) fn advance_to(&self, nanos: u64) {
        self.0.nanos.set(self.nanos().max(nanos));
    }

    pub(crate) fn note_waiting_read(&self) {
        self.0.read_is_waiting.set(true);
    }
}

/// A delay on a [`Clock`].
#[derive(Clone, Debug)]
pub struct Delay(Clock);

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, nanos: u32) {
        self.0.advance_nanos(nanos.into());
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, nanos: u32) {
        let clock = &self.0;
        let end = clock.nanos() + u64::from(nanos);
        while clock.nanos() < end {
            pause().await;
            clock.advance_to(if clock.0.read_is_waiting.take() { end.min(clock.nanos() + RACE_STEP) } else { end });
        }
    }
}
