use charlcd_core::Micros;
use e3000_proto::hd44780::Instruction;

use crate::bus::Width;

/// How long a controller takes, and how it is woken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timing {
    /// The microseconds for everything else, and for Clear and Home.
    times: [u16; 2],
    power_on_millis: u16,
    pub(crate) ws0010: bool,
}

impl Default for Timing {
    fn default() -> Self {
        Self::SAFE
    }
}

impl Timing {
    /// 62 µs and 3 ms: safe on every LCD within its specification, down to an oscillator of 190 kHz.
    pub const SAFE: Self = Self::custom(Micros(62), Micros(3_000));
    /// 37 µs and 1.52 ms: the datasheet's figures for 270 kHz, with no margin. Many real panels are slower.
    pub const NOMINAL: Self = Self::custom(Micros(37), Micros(1_520));
    /// 100 µs and 4.5 ms: for panels that drop characters with [`Self::SAFE`], down to 100 kHz.
    pub const SLOW: Self = Self::custom(Micros(100), Micros(4_500));
    /// The Winstar WS0010 OLED, which takes 6.2 ms to clear, has lines of 64 cells and is woken differently.
    pub const WS0010: Self =
        Self { ws0010: true, ..Self::custom(Micros(62), Micros(7_000)).with_power_on(Micros::from_millis(500)) };

    /// The time for Clear and Home, and for everything else. Each is limited to 65 ms.
    pub const fn custom(execution: Micros, clear: Micros) -> Self {
        Self { times: [narrow(execution.0), narrow(clear.0)], power_on_millis: 40, ws0010: false }
    }

    /// Another wait at start-up than 40 ms, for a supply that rises slowly. It is limited to 16 s.
    #[must_use]
    pub const fn with_power_on(self, time: Micros) -> Self {
        let millis = narrow(time.0.div_ceil(1_000));
        Self { power_on_millis: if millis < 16_000 { millis } else { 16_000 }, ..self }
    }

    /// For a bus that waits this long by itself before each write.
    #[inline(always)]
    pub(crate) const fn less(self, lead_in: Micros) -> Self {
        let ([execution, clear], lead_in) = (self.times, narrow(lead_in.0));
        Self { times: [execution.saturating_sub(lead_in), clear.saturating_sub(lead_in)], ..self }
    }

    pub(crate) const fn power_on(self) -> Micros {
        Micros::from_millis(self.power_on_millis)
    }

    pub(crate) const fn execution(&self) -> Micros {
        self.after(false)
    }

    pub(crate) const fn of(&self, instruction: Instruction) -> Micros {
        self.after(instruction.is_slow())
    }

    pub(crate) const fn after(&self, is_slow: bool) -> Micros {
        Micros(self.times[is_slow as usize] as u32)
    }

    /// One of the single pulses that bring a controller in any state to the width of the bus, and the wait after it.
    pub(crate) fn wake_step(&self, step: u8, width: Width) -> Option<(u8, Micros)> {
        let (resets, reset) = if self.ws0010 { (5, 0x00) } else { (3, 0x30) };
        // The first pulse may complete a Home whose high nibble was pending.
        let wait = if step == 0 { 4_100 + self.after(true).0 } else { 100 + self.execution().0 };
        match width {
            _ if step < resets => Some((reset, Micros(wait))),
            Width::FourBits if step == resets => Some((0x20, Micros(wait))),
            _ => None,
        }
    }
}

const fn narrow(value: u32) -> u16 {
    if value > u16::MAX as u32 { u16::MAX } else { value as u16 }
}
