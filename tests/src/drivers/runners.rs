//! Makes each runner look like the blocking one.

use std::fmt::Debug;

use charlcd_core::driver::{AsyncLink, Link, Protocol};
use charlcd_core::prelude::*;
use charlcd_core::{Async, Blocking, Capabilities, Lcd, Operation, Polled};
use charlcd_sim::{Clock, Delay, poll_at_most};

use super::own::OwnCalls;
use crate::{Own, pump};

const QUEUE_LEN: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Runner {
    Blocking,
    /// Blocking, on the `embedded-hal-nb` traits of a serial port.
    BlockingOnNbPort,
    Async,
    Nb,
}

impl Runner {
    pub const ALL: [Self; 4] = [Self::Blocking, Self::BlockingOnNbPort, Self::Async, Self::Nb];
}

type Done = Result<(), Error<String>>;

pub trait TestLcd: CharDisplay<BusError = String> {
    fn own(&mut self, own: Own) -> Done;

    /// Drops the future that is under way after this many more polls. Other runners have none.
    fn cancel_after(&mut self, _polls: Option<usize>) {}
}

fn named<E: Debug>(result: Result<(), Error<E>>) -> Done {
    result.map_err(|error| error.map_bus(|error| format!("{error:?}")))
}

struct Direct<P, L>(Lcd<P, Blocking<L, Delay>>);

impl<P: OwnCalls, L: Link<P, Delay, Error: Debug>> CharDisplay for Direct<P, L> {
    type BusError = String;

    fn capabilities(&self) -> Capabilities {
        self.0.capabilities()
    }

    fn execute(&mut self, operation: Operation<'_>) -> Done {
        named(self.0.execute(operation))
    }
}

impl<P: OwnCalls, L: Link<P, Delay, Error: Debug>> TestLcd for Direct<P, L> {
    fn own(&mut self, own: Own) -> Done {
        named(P::call(&mut self.0, own))
    }
}

struct Awaited<P, L> {
    lcd: Lcd<P, Async<L, Delay>>,
    polls_left: Option<usize>,
}

impl<P: OwnCalls, L: AsyncLink<P, Delay, Error: Debug>> CharDisplay for Awaited<P, L> {
    type BusError = String;

    fn capabilities(&self) -> Capabilities {
        self.lcd.capabilities()
    }

    fn execute(&mut self, operation: Operation<'_>) -> Done {
        let mut future = std::pin::pin!(self.lcd.execute(operation));
        while self.polls_left != Some(0) {
            if let Some(result) = poll_at_most(1, future.as_mut()) {
                return named(result);
            }
            self.polls_left = self.polls_left.map(|left| left - 1);
        }
        self.polls_left = None;
        Err(Error::Bus("cancelled".into()))
    }
}

impl<P: OwnCalls, L: AsyncLink<P, Delay, Error: Debug>> TestLcd for Awaited<P, L> {
    fn own(&mut self, own: Own) -> Done {
        named(P::call_async(&mut self.lcd, own))
    }

    fn cancel_after(&mut self, polls: Option<usize>) {
        self.polls_left = polls;
    }
}

struct Pumped<P: Protocol, L>(Lcd<P, Polled<P, L, Delay, QUEUE_LEN>>, Clock);

impl<P: OwnCalls, L: Link<P, Delay, Error: Debug>> CharDisplay for Pumped<P, L> {
    type BusError = String;

    fn capabilities(&self) -> Capabilities {
        self.0.capabilities()
    }

    fn execute(&mut self, operation: Operation<'_>) -> Done {
        named(self.0.execute(operation).and_then(|()| pump(&mut self.0, &self.1)))
    }
}

impl<P: OwnCalls, L: Link<P, Delay, Error: Debug>> TestLcd for Pumped<P, L> {
    fn own(&mut self, own: Own) -> Done {
        named(P::call(&mut self.0, own).and_then(|()| pump(&mut self.0, &self.1)))
    }
}

/// For a link that has the blocking and the async traits.
pub(crate) fn erase<P, L>(lcd: Lcd<P, Blocking<L, Delay>>, runner: Runner, clock: &Clock) -> Box<dyn TestLcd>
where
    P: OwnCalls + 'static,
    L: Link<P, Delay, Error: Debug> + AsyncLink<P, Delay, Error: Debug> + 'static,
{
    match runner {
        Runner::Async => Box::new(Awaited { lcd: lcd.into_async(), polls_left: None }),
        _ => erase_sync(lcd, runner, clock),
    }
}

pub(crate) fn erase_sync<P, L>(lcd: Lcd<P, Blocking<L, Delay>>, runner: Runner, clock: &Clock) -> Box<dyn TestLcd>
where
    P: OwnCalls + 'static,
    L: Link<P, Delay, Error: Debug> + 'static,
{
    if runner == Runner::Nb { Box::new(Pumped(lcd.into_nb(), clock.clone())) } else { Box::new(Direct(lcd)) }
}
