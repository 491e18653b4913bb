use avr_device::atmega328p::TC1;
use charlcd_core::device::Wake;
use charlcd_core::{Instant, Micros};

/// The timer counts half microseconds in 16 bits, which leaves 15 bits of microseconds.
const MICROS_MASK: u16 = u16::MAX >> 1;

/// The longest wait that is worth ignoring the inputs for. It covers the execution time of a character.
const SHORT_WAIT: Micros = Micros(100);

/// Microseconds from timer 1. It has no interrupt, so it must be read at least every 32 ms.
pub struct Clock {
    timer: TC1,
    latest: Instant,
}

impl Clock {
    /// Starts the timer.
    pub fn new(timer: TC1) -> Self {
        timer.tccr1b.write(|w| w.cs1().prescale_8());
        Self { timer, latest: Instant(0) }
    }

    /// A fresh reading.
    pub fn now(&mut self) -> Instant {
        self.latest = self.latest + Micros(self.micros_since_latest().into());
        self.latest
    }

    /// Sits out a short wait, counted from the latest reading, and returns at once from any other.
    ///
    /// Going round the main loop instead would overshoot by up to a pass. At 115,200 baud an E3000 has 7 µs to spare.
    pub fn finish_short_wait(&self, wake: Wake) {
        if let Wake::After(wait) = wake
            && wait <= SHORT_WAIT
        {
            while self.micros_since_latest() < wait.0 as u16 {}
        }
    }

    fn micros_since_latest(&self) -> u16 {
        (self.timer.tcnt1.read().bits() / 2).wrapping_sub(self.latest.0 as u16) & MICROS_MASK
    }
}
