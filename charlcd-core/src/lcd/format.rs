//! `write!` and `uwrite!`.

use core::fmt;

use e3000_proto::Invalid;
use embedded_hal_async::delay::DelayNs;
use heapless::String;

use super::Lcd;
use crate::driver::{AsyncLink, Run, RunAsync, Runner, Sink, State, Text};
use crate::{Async, Blocking, Error, Polled};

/// Makes a `fmt::Write` of a closure.
struct Fragments<F>(F);

impl<F: FnMut(&str)> fmt::Write for Fragments<F> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        (self.0)(text);
        Ok(())
    }
}

fn write_text<P: Text>(state: &mut State<P>, text: &str, out: &mut impl Sink<P>) -> Result<(), Invalid> {
    P::write_text(state, text, out);
    Ok(())
}

/// The whole text is one call, so it is one AT line or I2C burst, and the `nb` runner queues all of it or none.
fn write_fmt<P: Text, T: Run<P>>(lcd: &mut T, arguments: fmt::Arguments<'_>) -> Result<(), Error<T::BusError>> {
    let mut formatted = Ok(());
    let call = |state: &mut State<P>, out: &mut _| {
        formatted = fmt::write(&mut Fragments(|text: &str| P::write_text(state, text, out)), arguments);
        Ok(())
    };
    lcd.call(P::NEEDS, None, call, |_, _| ())?;
    formatted.map_err(|fmt::Error| Error::Format)
}

impl<P: Text, L, D> Lcd<P, Blocking<L, D>>
where
    Blocking<L, D>: Runner<P>,
{
    /// What `write!` calls.
    ///
    /// # Errors
    /// As for `write_text`.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Error<<Self as Run<P>>::BusError>> {
        write_fmt(self, arguments)
    }
}

impl<P: Text, L, D, const N: usize> Lcd<P, Polled<P, L, D, N>>
where
    Polled<P, L, D, N>: Runner<P>,
{
    /// What `write!` calls.
    ///
    /// # Errors
    /// As for `write_text`.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Error<<Self as Run<P>>::BusError>> {
        write_fmt(self, arguments)
    }
}

impl<P: Text, L: AsyncLink<P, D>, D: DelayNs> Lcd<P, Async<L, D>> {
    /// What `write!(lcd, ...).await` calls. The values are formatted once for every 40 bytes of the text.
    ///
    /// # Errors
    /// As for `write_text`, and so is cancellation.
    pub async fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Error<L::Error>> {
        let mut done = 0;
        loop {
            let (piece, more) = piece_of(arguments, done).map_err(|fmt::Error| Error::Format)?;
            RunAsync::call(self, P::NEEDS, |state, out| write_text(state, &piece, out), |_, _| ()).await?;
            if !more {
                return Ok(());
            }
            done += piece.len();
        }
    }
}

/// The text that follows the first `skip` bytes, as far as it fits, and whether there is more.
fn piece_of(arguments: fmt::Arguments<'_>, mut skip: usize) -> Result<(String<40>, bool), fmt::Error> {
    let mut piece = String::new();
    let mut more = false;
    let collect = |text: &str| {
        let rest = text.get(skip..).unwrap_or_default();
        skip = skip.saturating_sub(text.len());
        more = more || rest.chars().any(|character| piece.push(character).is_err());
    };
    fmt::write(&mut Fragments(collect), arguments)?;
    Ok((piece, more))
}

impl<P: Text, R: Runner<P>> Lcd<P, R> {
    fn write_fragment(&mut self, text: &str) -> Result<(), Error<R::BusError>> {
        Run::call(self, P::NEEDS, None, |state, out| write_text(state, text, out), |_, _| ())
    }
}

/// For code that is generic over `fmt::Write`, which cannot say why a write failed.
impl<P: Text, R: Runner<P>> fmt::Write for Lcd<P, R> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write_fragment(text).map_err(|_| fmt::Error)
    }
}

#[cfg(feature = "ufmt")]
impl<P: Text, R: Runner<P>> ufmt_write::uWrite for Lcd<P, R> {
    type Error = Error<R::BusError>;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        self.write_fragment(text)
    }
}
