//! Joins a protocol's calls to the runner.

use e3000_proto::Invalid;
use embedded_hal_async::delay::DelayNs;

use super::Lcd;
use crate::driver::{
    Answer, AsyncLink, Call, Dialect, Needs, Protocol, QueryKey, Run, RunAsync, Runner, State, Window,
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

    fn capabilities(&self) -> Capabilities {
        self.state.capabilities()
    }

    #[inline(always)]
    fn execute(&mut self, operation: Operation<'_>) -> Result<(), Error<R::BusError>> {
        Run::call(
            self,
            operation.needs(),
            None,
            #[inline(always)]
            |state, out| state.apply(operation, out),
            |_, _| (),
        )
    }
}

impl<P: Protocol, L: AsyncLink<P, D>, D: DelayNs> RunAsync<P> for Lcd<P, Async<L, D>> {
    type BusError = L::Error;
    type Sink = Window<P, L, D>;

    fn call<T>(
        &mut self,
        needs: Needs,
        call: impl Fn(&mut State<P>, &mut Self::Sink) -> Result<(), Invalid>,
        read: impl FnOnce(&mut State<P>, Answer) -> T,
    ) -> impl Call<T, L::Error> {
        self.runner.run(&mut self.state, needs, call, read)
    }
}

impl<P: Dialect, L: AsyncLink<P, D>, D: DelayNs> AsyncCharDisplay for Lcd<P, Async<L, D>> {
    type BusError = L::Error;

    fn capabilities(&self) -> Capabilities {
        self.state.capabilities()
    }

    fn execute(&mut self, operation: Operation<'_>) -> impl Call<(), L::Error> {
        RunAsync::call(self, operation.needs(), move |state, out| state.apply(operation, out), |_, _| ())
    }
}
