use e3000_proto::Invalid;

use super::{Answer, Protocol, Sink, State};
use crate::Error;

/// The future of an async call.
pub trait Call<T, E>: Future<Output = Result<T, Error<E>>> {}

impl<T, E, F: Future<Output = Result<T, Error<E>>>> Call<T, E> for F {}

/// What a call must know, without which it fails with [`Error::NeedsInit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Needs {
    /// It works in every state.
    Nothing,
    /// That the wire is in step.
    Wire,
    /// That too, and that no failure has moved the cursor.
    Cursor,
}

/// Tells a driver's queries apart, so that the `nb` runner hands each answer to the call that asked for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct QueryKey(pub [u8; 3]);

/// Carries out steps without a future: [`Blocking`](crate::Blocking) and [`Polled`](crate::Polled).
pub trait Runner<P: Protocol> {
    /// The error of the port, bus or pins.
    type BusError;
    /// Where a call puts its steps.
    type Sink<'a>: Sink<P>
    where
        Self: 'a;

    /// Runs a call, which is a query if it has a key.
    ///
    /// # Errors
    /// The call's refusal, or the first failure on the wire.
    fn run<'a>(
        &'a mut self,
        state: &mut State<P>,
        key: Option<QueryKey>,
        call: impl FnOnce(&mut State<P>, &mut Self::Sink<'a>) -> Result<(), Invalid>,
    ) -> Result<Answer, Error<Self::BusError>>;
}

/// What a driver's own methods are built on. A call must refuse before it makes its first step.
///
/// # Errors
/// As for [`CharDisplay`](crate::CharDisplay).
#[expect(clippy::missing_errors_doc, reason = "the trait documents them for all methods")]
pub trait Run<P: Protocol> {
    /// The error of the port, bus or pins.
    type BusError;
    /// Where a call puts its steps.
    type Sink<'a>: Sink<P>
    where
        Self: 'a;

    /// Runs a call, and makes a value of its answer. With a key, the `nb` runner returns only when it is done.
    fn call<'a, T>(
        &'a mut self,
        needs: Needs,
        key: Option<QueryKey>,
        call: impl FnOnce(&mut State<P>, &mut Self::Sink<'a>) -> Result<(), Invalid>,
        read: impl FnOnce(&mut State<P>, Answer) -> T,
    ) -> Result<T, Error<Self::BusError>>;

    /// Runs a call that needs the wire to be in step.
    #[inline(always)]
    fn run<'a>(
        &'a mut self,
        call: impl FnOnce(&mut State<P>, &mut Self::Sink<'a>) -> Result<(), Invalid>,
    ) -> Result<(), Error<Self::BusError>> {
        self.call(Needs::Wire, None, call, |_, _| ())
    }

    /// Runs such a call that asks questions.
    fn query<'a, T>(
        &'a mut self,
        key: QueryKey,
        call: impl FnOnce(&mut State<P>, &mut Self::Sink<'a>) -> Result<(), Invalid>,
        read: impl FnOnce(&mut State<P>, Answer) -> T,
    ) -> Result<T, Error<Self::BusError>> {
        self.call(Needs::Wire, Some(key), call, read)
    }
}

/// The async twin of [`Run`]. A call is run once for each window of its steps.
pub trait RunAsync<P: Protocol> {
    /// The error of the port, bus or pins.
    type BusError;
    /// Where a call puts its steps.
    type Sink: Sink<P>;

    /// See [`Run::call`].
    fn call<T>(
        &mut self,
        needs: Needs,
        call: impl Fn(&mut State<P>, &mut Self::Sink) -> Result<(), Invalid>,
        read: impl FnOnce(&mut State<P>, Answer) -> T,
    ) -> impl Call<T, Self::BusError>;

    /// See [`Run::run`].
    fn run(
        &mut self,
        call: impl Fn(&mut State<P>, &mut Self::Sink) -> Result<(), Invalid>,
    ) -> impl Call<(), Self::BusError> {
        self.call(Needs::Wire, call, |_, _| ())
    }

    /// See [`Run::query`].
    fn query<T>(
        &mut self,
        call: impl Fn(&mut State<P>, &mut Self::Sink) -> Result<(), Invalid>,
        read: impl FnOnce(&mut State<P>, Answer) -> T,
    ) -> impl Call<T, Self::BusError> {
        self.call(Needs::Wire, call, read)
    }
}

/// A runner that can give back its link and its delay.
pub trait Parts {
    /// The link.
    type Link;
    /// The delay.
    type Delay;

    /// Takes both back.
    fn into_parts(self) -> (Self::Link, Self::Delay);

    /// Borrows the link.
    fn link_mut(&mut self) -> &mut Self::Link;
}
