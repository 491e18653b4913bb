use charlcd_core::driver::{Answer, Call, Needs, QueryKey, Run, RunAsync, Sink, State};
use charlcd_core::{Error, Fault, Lcd, Micros};
use e3000_proto::Invalid;
use e3000_proto::e3000::{Command, Delay};
use embedded_hal::digital::OutputPin;

use super::E3000;

/// The options of an E3000 driver, with any runner.
pub trait E3000Options: Sized {
    /// Has the module wait 1 ms more after Clear and Home, as the manual advises for an early HD44780A.
    #[must_use]
    fn with_early_hd44780a(self) -> Self;
}

impl<R> E3000Options for Lcd<E3000, R> {
    #[inline(always)]
    fn with_early_hd44780a(self) -> Self {
        self.with_protocol(|protocol| protocol.has_early_controller = true)
    }
}

/// What only the E3000 can do.
///
/// # Errors
/// As for [`CharDisplay`](charlcd_core::CharDisplay). A delay is refused after a raw glyph address, where the module
/// would take it for rows.
#[expect(clippy::missing_errors_doc, reason = "the trait documents them for all methods")]
pub trait E3000Commands: Run<E3000> {
    /// Resets the module from any state, which may print a stray character. Call `init` next, which also resets.
    fn reset(&mut self) -> Result<(), Error<Self::BusError>> {
        self.call(Needs::Nothing, None, reset, ignore)
    }

    /// Pulses the module's reset input, which also makes it read its baud jumper. Call `init` next.
    ///
    /// With the `nb` runner, repeat the call until it stops saying `WouldBlock`: the pin is low until then.
    fn hard_reset(&mut self, pin: &mut impl OutputPin) -> Result<(), Error<Self::BusError>> {
        pin.set_low().map_err(|_| Fault::ResetPin)?;
        let held = self.call(Needs::Nothing, Some(QueryKey([0; 3])), hold_reset, ignore);
        if !matches!(held, Err(Error::WouldBlock)) {
            pin.set_high().map_err(|_| Fault::ResetPin)?;
        }
        held?;
        self.call(Needs::Nothing, None, after_hard_reset, ignore)
    }

    /// Sets the module's wait after the next character or instruction.
    fn set_single_delay(&mut self, delay: Delay) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| state.protocol.delay(Command::SetSingleDelay(delay), out))
    }

    /// Sets its wait after everything but Clear, Home and Function Set, until `init`. [`Delay::NONE`] restores 80 µs.
    fn set_continuous_delay(&mut self, delay: Delay) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| state.protocol.delay(Command::SetContinuousDelay(delay), out))
    }

    /// Has the module wait before its next command.
    fn independent_delay(&mut self, delay: Delay) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| state.protocol.delay(Command::IndependentDelay(delay), out))
    }
}

impl<T: Run<E3000>> E3000Commands for T {}

/// The async twin of [`E3000Commands`]. Cancellation is as for [`AsyncCharDisplay`](charlcd_core::AsyncCharDisplay).
pub trait AsyncE3000Commands: RunAsync<E3000> {
    /// See [`E3000Commands::reset`].
    fn reset(&mut self) -> impl Call<(), Self::BusError> {
        self.call(Needs::Nothing, reset, ignore)
    }

    /// See [`E3000Commands::hard_reset`]. A dropped future may leave the pin low.
    fn hard_reset(&mut self, pin: &mut impl OutputPin) -> impl Call<(), Self::BusError> {
        async {
            pin.set_low().map_err(|_| Fault::ResetPin)?;
            let held = self.call(Needs::Nothing, hold_reset, ignore).await;
            pin.set_high().map_err(|_| Fault::ResetPin)?;
            held?;
            self.call(Needs::Nothing, after_hard_reset, ignore).await
        }
    }

    /// See [`E3000Commands::set_single_delay`].
    fn set_single_delay(&mut self, delay: Delay) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| state.protocol.delay(Command::SetSingleDelay(delay), out))
    }

    /// See [`E3000Commands::set_continuous_delay`].
    fn set_continuous_delay(&mut self, delay: Delay) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| state.protocol.delay(Command::SetContinuousDelay(delay), out))
    }

    /// See [`E3000Commands::independent_delay`].
    fn independent_delay(&mut self, delay: Delay) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| state.protocol.delay(Command::IndependentDelay(delay), out))
    }
}

impl<T: RunAsync<E3000>> AsyncE3000Commands for T {}

/// The manual asks for more than 15 µs.
const RESET_PULSE: Micros = Micros(20);

fn reset(state: &mut State<E3000>, out: &mut impl Sink<E3000>) -> Result<(), Invalid> {
    state.protocol.reset(out);
    state.require_init();
    Ok(())
}

fn hold_reset(state: &mut State<E3000>, out: &mut impl Sink<E3000>) -> Result<(), Invalid> {
    state.require_init();
    out.wait(RESET_PULSE);
    Ok(())
}

fn after_hard_reset(state: &mut State<E3000>, out: &mut impl Sink<E3000>) -> Result<(), Invalid> {
    state.protocol.after_hard_reset(out);
    Ok(())
}

fn ignore(_: &mut State<E3000>, _: Answer) {}
