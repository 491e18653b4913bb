use std::fmt;
use std::time::Duration;

/// An endless bad stream must not fill the memory.
const MOST_RECORDED: usize = 1_000;

/// A rule of the panel or the wire. The times are the worst of the HD44780U at 3 V and the ST7066U.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// E rises at most every 1,200 ns.
    EnableCycle,
    /// E is high for at least 460 ns.
    EnablePulse,
    /// RS and R/W are set 60 ns before E rises.
    ControlSetUp,
    /// RS and R/W hold until 20 ns after E falls.
    ControlHold,
    /// Data is set 195 ns before E falls.
    DataSetUp,
    /// Data holds until 20 ns after E falls.
    DataHold,
    /// Data is read no sooner than 360 ns after E rises.
    ReadDelay,
    /// The controller is idle when E rises for a write. If it is still busy when E falls, the write is lost.
    WriteWhileBusy,
    /// The controller is idle when its memory is read.
    ReadWhileBusy,
    /// Only one side drives the data lines.
    BusConflict,
    /// An address lies in display memory.
    InvalidAddress,
    /// A module's buffer has room for each byte.
    BufferOverflow,
    /// Both ends of a serial wire run at the same rate.
    BaudMismatch,
    /// A control byte on I2C has no bits but its two highest.
    ControlByte,
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::EnableCycle => "E rose again within 1200 ns",
            Self::EnablePulse => "E was high for less than 460 ns",
            Self::ControlSetUp => "set-up time: RS or R/W changed less than 60 ns before E rose",
            Self::ControlHold => "hold time: RS or R/W changed before 20 ns after E fell",
            Self::DataSetUp => "set-up time: data changed less than 195 ns before E fell",
            Self::DataHold => "hold time: data changed less than 20 ns after E fell",
            Self::ReadDelay => "data was read less than 360 ns after E rose",
            Self::WriteWhileBusy => "write while the controller was busy",
            Self::ReadWhileBusy => "memory was read while the controller was busy",
            Self::BusConflict => "bus conflict: two sides drove the data lines",
            Self::InvalidAddress => "invalid address: it is outside display memory",
            Self::BufferOverflow => "buffer overflow: the module dropped a byte",
            Self::BaudMismatch => "a byte was lost because the baud rates differ",
            Self::ControlByte => "a control byte had other bits than Co and RS",
        })
    }
}

/// A broken rule. Each part keeps its first thousand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Violation {
    /// When, on the [`Clock`](crate::Clock).
    pub at: Duration,
    /// Which.
    pub rule: Rule,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {:.3} µs: {}", self.at.as_secs_f64() * 1e6, self.rule)
    }
}

#[derive(Debug, Default)]
pub(crate) struct Violations(pub Vec<Violation>);

impl Violations {
    pub(crate) fn require(&mut self, holds: bool, rule: Rule, nanos: u64) {
        if !holds && self.0.len() < MOST_RECORDED {
            self.0.push(Violation { at: Duration::from_nanos(nanos), rule });
        }
    }
}
