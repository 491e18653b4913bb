//! Joins a protocol's calls to the runner.

use e3000_proto::Invalid;
use embedded_hal_async::delay::DelayNs;

use super::Lcd;
use crate::driver::{
    Answer, AsyncLink, Call, Dialect, Handler, Needs, Protocol, QueryKey, Run, RunAsync, Runner, State, Whole, Window,
};
use crate::{Async, AsyncCharDisplay, Capabilities, CharDisplay, Error, Operation};

impl<P: Protocol, R: Runner<P>> Run<P> for Lcd<P, R> {
    type BusError = R::BusError;
    type Sink<'a>
        = R::Sink<'a>
    where
        Self: 'a;

    #[inline(always)]
    fn call<'a, T>(
        &'a mut self,
        needs: Needs,
        key: Option<QueryKey>,
        call: impl FnOnce(&mut State<P>, &mut R::Sink<'a>) -> Result<(), Invalid>,
        read: impl FnOnce(&mut State<P>, Answer) -> T,
    ) -> Result<T, Error<R::BusError>> {
        self.state.admit(needs)?;
        let answer = self.runner.run(&mut self.state, key, call)?;
        Ok(read(&mut self.state, answer))
    }
}

impl<P: Dialect, R: Runner<P>> CharDisplay for Lcd<P, R> {
    type BusError = R::BusError;

    #[inline(always)]
    fn capabilities(&self) -> Capabilities {
        self.state.capabilities()
    }

    #[inline(always)]
    fn execute(&mut self, operation: Operation<'_>) -> Result<(), Error<R::BusError>> {
        self.run_handler(&operation, State::handler(&operation), operation.needs())
    }
}

impl<P: Dialect, R: Runner<P>> Lcd<P, R> {
    /// The one copy of the runner for all portable operations.
    #[inline(never)]
    fn run_handler<'a>(
        &'a mut self,
        operation: &Operation<'_>,
        handler: Handler<P, Whole, R::Sink<'a>>,
        needs: Needs,
    ) -> Result<(), Error<R::BusError>> {
        Run::call(self, needs, None, |state, out| handler(state, operation, &mut Whole, out), |_, _| ())
    }
}

impl<P: Protocol, L: AsyncLink<P, D>, D: DelayNs> RunAsync<P> for Lcd<P, Async<L, D>> {
    type BusError = L::Error;
    type Sink = Window<P, L, D>;

    #[inline(always)]
    fn call<T>(
        &mut self,
        needs: Needs,
        call: impl Fn(&mut State<P>, &mut Self::Sink) -> Result<(), Invalid>,
        read: impl FnOnce(&mut State<P>, Answer) -> T,
    ) -> impl Call<T, L::Error> {
        self.run_async::<true, _>(needs, move |state, _, out| call(state, out), read)
    }

    #[inline(always)]
    fn run(&mut self, call: impl Fn(&mut State<P>, &mut Self::Sink) -> Result<(), Invalid>) -> impl Call<(), L::Error> {
        self.run_async::<false, _>(Needs::Wire, move |state, _, out| call(state, out), |_, _| ())
    }
}

impl<P: Dialect, L: AsyncLink<P, D>, D: DelayNs> AsyncCharDisplay for Lcd<P, Async<L, D>> {
    type BusError = L::Error;

    #[inline(always)]
    fn capabilities(&self) -> Capabilities {
        self.state.capabilities()
    }

    #[inline(always)]
    fn execute(&mut self, operation: Operation<'_>) -> impl Call<(), L::Error> {
        let handler = State::handler(&operation);
        let call = move |state: &mut _, chunk: &mut _, out: &mut _| handler(state, &operation, chunk, out);
        self.run_async::<false, _>(operation.needs(), call, |_, _| ())
    }
}
