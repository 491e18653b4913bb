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
        Delay { clock: self.clone(), quirk: None }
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

/// How the delay of a real HAL differs from an exact one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DelayQuirk {
    /// It rounds down to whole microseconds, and for none its 32-bit timer runs a full turn, as in `nrf-hal`.
    RoundsDown,
    /// It rounds up to ticks of 32,768 Hz, as `embassy-time` does on an nRF.
    SlowTick,
    /// `delay_ns` takes its argument for microseconds, as in `stm32f4xx-hal`.
    MisreadsNanos,
}

/// A delay on a [`Clock`].
#[derive(Clone, Debug)]
pub struct Delay {
    clock: Clock,
    quirk: Option<DelayQuirk>,
}

impl Delay {
    /// As a real HAL has it.
    #[must_use]
    pub fn with_quirk(self, quirk: DelayQuirk) -> Self {
        Self { quirk: Some(quirk), ..self }
    }

    /// The nanoseconds that it waits when it is asked for this many.
    fn length(&self, nanos: u64) -> u64 {
        const SECOND: u128 = 1_000_000_000;
        const TICKS: u128 = 32_768;
        match self.quirk {
            Some(DelayQuirk::RoundsDown) if nanos < 1_000 => 1_000 << 32,
            Some(DelayQuirk::RoundsDown) => nanos / 1_000 * 1_000,
            Some(DelayQuirk::SlowTick) => {
                ((u128::from(nanos) * TICKS).div_ceil(SECOND).max(1) * SECOND).div_ceil(TICKS) as u64
            }
            Some(DelayQuirk::MisreadsNanos) | None => nanos,
        }
    }

    fn read_nanos(&self, nanos: u32) -> u64 {
        u64::from(nanos) * if self.quirk == Some(DelayQuirk::MisreadsNanos) { 1_000 } else { 1 }
    }

    async fn sleep(&self, nanos: u64) {
        let clock = &self.clock;
        let end = clock.nanos() + self.length(nanos);
        while clock.nanos() < end {
            pause().await;
            clock.advance_to(if clock.0.read_is_waiting.take() { end.min(clock.nanos() + RACE_STEP) } else { end });
        }
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, nanos: u32) {
        self.clock.advance_nanos(self.length(self.read_nanos(nanos)));
    }

    fn delay_us(&mut self, micros: u32) {
        self.clock.advance_nanos(self.length(u64::from(micros) * 1_000));
    }

    fn delay_ms(&mut self, millis: u32) {
        self.clock.advance_nanos(self.length(u64::from(millis) * 1_000_000));
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, nanos: u32) {
        self.sleep(self.read_nanos(nanos)).await;
    }

    async fn delay_us(&mut self, micros: u32) {
        self.sleep(u64::from(micros) * 1_000).await;
    }

    async fn delay_ms(&mut self, millis: u32) {
        self.sleep(u64::from(millis) * 1_000_000).await;
    }
}
