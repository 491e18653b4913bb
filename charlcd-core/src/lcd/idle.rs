//! Waiting for a module that works behind the host.

use e3000_proto::Invalid;
use embedded_hal_async::delay::DelayNs;

use super::Lcd;
use crate::driver::{AsyncLink, Call, Link, Needs, Protocol, Run, RunAsync, Sink, State};
use crate::{Async, Blocking, Error, Polled};

fn settle<P: Protocol>(state: &mut State<P>, out: &mut impl Sink<P>) -> Result<(), Invalid> {
    state.protocol.settle(out);
    Ok(())
}

impl<P: Protocol, L: Link<P, D>, D: embedded_hal::delay::DelayNs> Lcd<P, Blocking<L, D>> {
    /// Returns when the display has carried out every call so far, so that its power can be cut.
    ///
    /// A serial module buffers its input, so other calls may return sooner.
    ///
    /// # Errors
    /// If the port fails.
    pub fn wait_until_idle(&mut self) -> Result<(), Error<L::Error>> {
        Run::call(self, Needs::Nothing, None, settle, |_, _| ())
    }
}

impl<P: Protocol, L: Link<P, D>, D, const N: usize> Lcd<P, Polled<P, L, D, N>> {
    /// Queues a wait, so that `poll` returns `Ok` only when the display has carried out every call so far.
    ///
    /// # Errors
    /// [`Error::WouldBlock`] if the queue is full.
    pub fn wait_until_idle(&mut self) -> Result<(), Error<L::Error>> {
        Run::call(self, Needs::Nothing, None, settle, |_, _| ())
    }
}

impl<P: Protocol, L: AsyncLink<P, D>, D: DelayNs> Lcd<P, Async<L, D>> {
    /// Completes when the display has carried out every call so far, so that its power can be cut.
    pub fn wait_until_idle(&mut self) -> impl Call<(), L::Error> {
        RunAsync::call(self, Needs::Nothing, settle, |_, _| ())
    }
}
