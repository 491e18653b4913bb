use charlcd_core::driver::Call;
use charlcd_core::{Error, Micros};
use e3000_proto::Invalid;
use embedded_hal::delay::DelayNs;

use super::{Enable, Register, Transfer, Width};
use crate::link::Signal;

/// What is connected. It holds for both [`Bus`] and [`AsyncBus`].
pub trait Wiring {
    /// How many data lines.
    const WIDTH: Width;
    /// Whether a write takes only microseconds. A device may then count its waits from the start of one.
    const IS_FAST: bool = false;
    /// How long each write and read waits before it raises E, which the driver takes off its own waits.
    const LEAD_IN: Micros = Micros::ZERO;
    /// Whether to poll the busy flag instead of waiting. It needs [`can_read`](Self::can_read).
    const POLLS_BUSY_FLAG: bool = false;
    /// Whether a second enable line is wired.
    const HAS_SECOND_ENABLE: bool = false;

    /// Whether R/W is wired and the data lines can be read.
    fn can_read(&self) -> bool {
        false
    }

    /// Whether the bus switches the backlight.
    fn has_backlight(&self) -> bool {
        false
    }

    /// The time that one write takes on the wire if the controller needs `execution` after it, for the cost model.
    fn write_time(&self, execution: Micros) -> Micros {
        execution + Micros(2)
    }

    /// Offers to keep this time between the last write and the next without a flush, as by padding a burst. `false`
    /// declines, and the driver flushes and waits.
    fn absorb(&mut self, _time: Micros) -> bool {
        false
    }
}

/// Moves bytes to and from a panel. The driver does the start-up and waits out the execution times.
///
/// The bus keeps the electrical times: RS and R/W settle 60 ns before E rises, E is high for 460 ns, all lines hold
/// for 20 ns after it falls, and it rises at most every 1,200 ns. The driver leaves microseconds after each write.
///
/// ```
/// use embedded_hal::delay::DelayNs;
/// use hd44780_parallel::bus::{Bus, Register, Transfer, Width, Wiring};
/// use hd44780_parallel::prelude::*;
///
/// /// Eight outputs that `F` sets at once: RS on bit 0, E on bit 1, D4 to D7 on bits 4 to 7.
/// struct Latch<F>(F);
///
/// impl<F> Wiring for Latch<F> {
///     const WIDTH: Width = Width::FourBits;
/// }
///
/// impl<F: FnMut(u8)> Bus for Latch<F> {
///     type Error = core::convert::Infallible;
///
///     fn prepare(&mut self, _: &mut impl DelayNs) -> Result<(), Error<Self::Error>> {
///         (self.0)(0); // E low
///         Ok(())
///     }
///
///     fn write(&mut self, transfer: Transfer, delay: &mut impl DelayNs) -> Result<(), Error<Self::Error>> {
///         let rs = u8::from(transfer.register() == Register::Data);
///         for bits in transfer.pulses(Width::FourBits) {
///             for enable in [0, 0x02, 0] {
///                 (self.0)(bits & 0xF0 | enable | rs);
///                 delay.delay_us(1);
///             }
///         }
///         Ok(())
///     }
/// }
/// ```
///
/// | To add | In `Wiring` | In `Bus` |
/// |---|---|---|
/// | A backlight | `has_backlight` | `set_backlight` |
/// | Reading | `can_read`, and `POLLS_BUSY_FLAG` to poll | `read` |
/// | A 40x4 | `HAS_SECOND_ENABLE` | Pulse the lines in `transfer.enable()` |
/// | Batched writes | `absorb`, `write_time` | `flush` |
///
/// # Errors
/// Each method fails as its pins or its chip do.
#[expect(clippy::missing_errors_doc, reason = "the trait documents them for all methods")]
pub trait Bus: Wiring {
    /// The error of the pins or the chip.
    type Error;

    /// Sets the bus up from any state, and lowers E.
    fn prepare(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<Self::Error>>;

    /// Writes to the panel, now or at the next flush.
    fn write(&mut self, transfer: Transfer, delay: &mut impl DelayNs) -> Result<(), Error<Self::Error>>;

    /// Sees that every write has reached the panel.
    fn flush(&mut self) -> Result<(), Error<Self::Error>> {
        Ok(())
    }

    /// Reads a byte from one controller, after a flush.
    fn read(
        &mut self,
        _register: Register,
        _enable: Enable,
        _delay: &mut impl DelayNs,
    ) -> Result<u8, Error<Self::Error>> {
        Err(Invalid::WriteOnly.into())
    }

    /// Switches the backlight, now or at the next flush. It is called only if the wiring has one.
    fn set_backlight(&mut self, _on: bool) -> Result<(), Error<Self::Error>> {
        Ok(())
    }
}

/// The async twin of [`Bus`], for a driver whose delay is `D`. A dropped future must leave no write queued.
pub trait AsyncBus<D>: Wiring {
    /// The error of the pins or the chip.
    type Error;

    /// For this crate's own buses: see [`AsyncLink::GATHERS`](charlcd_core::driver::AsyncLink::GATHERS).
    #[doc(hidden)]
    const GATHERS: bool = false;

    #[doc(hidden)]
    fn gather(&mut self, _signal: Signal) -> bool {
        false
    }

    /// See [`Bus::prepare`].
    fn prepare(&mut self, delay: &mut D) -> impl Call<(), Self::Error>;

    /// See [`Bus::write`].
    fn write(&mut self, transfer: Transfer, delay: &mut D) -> impl Call<(), Self::Error>;

    /// See [`Bus::flush`].
    fn flush(&mut self) -> impl Call<(), Self::Error> {
        async { Ok(()) }
    }

    /// See [`Bus::read`].
    fn read(&mut self, _register: Register, _enable: Enable, _delay: &mut D) -> impl Call<u8, Self::Error> {
        async { Err(Invalid::WriteOnly.into()) }
    }

    /// See [`Bus::set_backlight`].
    fn set_backlight(&mut self, _on: bool) -> impl Call<(), Self::Error> {
        async { Ok(()) }
    }
}
