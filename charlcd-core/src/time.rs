use core::ops::{Add, Mul};

/// A length of time in microseconds. Its arithmetic saturates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Micros(pub u32);

impl Micros {
    /// No time.
    pub const ZERO: Self = Self(0);

    /// From milliseconds.
    pub const fn from_millis(millis: u16) -> Self {
        Self(millis as u32 * 1_000)
    }

    /// The time that a byte with one start and one stop bit takes at this rate, rounded down.
    pub const fn per_serial_byte(bits_per_second: u32) -> Self {
        match 10_000_000u32.checked_div(bits_per_second) {
            Some(micros) => Self(micros),
            None => Self(u32::MAX),
        }
    }

    /// How long this takes a module whose clock is 3% slow, rounded up.
    #[must_use]
    #[doc(hidden)] // For the sibling crates.
    pub const fn on_a_slow_clock(self) -> Self {
        Self(self.0.saturating_add(self.0.wrapping_add(31) / 32))
    }

    /// What is left after `other`, if anything.
    #[must_use]
    pub const fn saturating_sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Add for Micros {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Mul<u8> for Micros {
    type Output = Self;

    fn mul(self, times: u8) -> Self {
        // Sixteen seconds at most, so that the product fits without a 64-bit multiplication.
        Self(self.0.min(u32::MAX >> 8) * u32::from(times))
    }
}

impl From<core::time::Duration> for Micros {
    fn from(duration: core::time::Duration) -> Self {
        Self(u32::try_from(duration.as_micros()).unwrap_or(u32::MAX))
    }
}

/// A reading of a free-running microsecond counter, which may wrap.
///
/// The counter must step at least every 4 µs: a millisecond tick times 1,000 would cut the panel's waits short.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Instant(pub u32);

impl Instant {
    /// The time from `earlier` to this reading.
    pub const fn since(self, earlier: Self) -> Micros {
        Micros(self.0.wrapping_sub(earlier.0))
    }
}

impl Add<Micros> for Instant {
    type Output = Self;

    fn add(self, time: Micros) -> Self {
        Self(self.0.wrapping_add(time.0))
    }
}
