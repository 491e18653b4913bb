use crate::{Instant, Micros};

/// When a device wants to be polled again. Polling sooner does no harm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Wake {
    /// After this long, or when a byte has come in or gone out.
    After(Micros),
    /// Only when a byte has come in or gone out.
    OnEvent,
}

impl Wake {
    /// There is more to do right away.
    pub const NOW: Self = Self::After(Micros::ZERO);

    /// Whichever comes first.
    #[must_use]
    pub fn or_sooner(self, other: Option<Micros>) -> Self {
        match (self, other) {
            (Self::After(first), Some(second)) => Self::After(first.min(second)),
            (Self::OnEvent, Some(time)) => Self::After(time),
            (wake, None) => wake,
        }
    }
}

/// A wait that survives a wrapping clock: once it is seen to be over, it stays over.
#[derive(Clone, Copy, Debug)]
pub struct Timer {
    start: Instant,
    length: Micros,
}

impl Default for Timer {
    fn default() -> Self {
        Self::STOPPED
    }
}

impl Timer {
    /// A wait that is over.
    pub const STOPPED: Self = Self::start(Instant(0), Micros::ZERO);

    /// A wait of `length` from `now`.
    pub const fn start(now: Instant, length: Micros) -> Self {
        Self { start: now, length }
    }

    /// What is left of the wait, if anything.
    #[inline(never)]
    pub fn remaining(&mut self, now: Instant) -> Option<Micros> {
        let elapsed = now.since(self.start);
        if elapsed >= self.length {
            self.length = Micros::ZERO;
            return None;
        }
        Some(self.length.saturating_sub(elapsed))
    }

    /// Whether the wait was still on at the last look.
    pub fn is_running(&self) -> bool {
        self.length != Micros::ZERO
    }
}
