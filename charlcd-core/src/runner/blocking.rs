use e3000_proto::{I2cAddress, Invalid};
use embedded_hal::delay::DelayNs;

use super::STALL_LIMIT;
use crate::driver::{Answer, Link, Listener, Protocol, QueryKey, Question, Runner, Sink, State, Verdict};
use crate::{Error, Fault, Micros};

/// The wait between two looks at a port.
const LOOK_AGAIN: Micros = Micros(10);
/// While a reply is long in coming the looks grow rarer, since an operating system oversleeps each wait. They stay
/// under a byte time, so a one-byte receiver loses nothing.
const LOOK_AT_LEISURE: Micros = Micros(60);

/// The runner whose calls return when they are done, over a link `L` with a delay `D`.
#[derive(Debug)]
pub struct Blocking<L, D> {
    pub(crate) link: L,
    pub(crate) delay: D,
}

impl<P: Protocol, L: Link<P, D>, D: DelayNs> Runner<P> for Blocking<L, D> {
    type BusError = L::Error;
    type Sink<'a>
        = Direct<'a, L, D, L::Error>
    where
        Self: 'a;

    #[inline(always)]
    fn run<'a>(
        &'a mut self,
        state: &mut State<P>,
        _key: Option<QueryKey>,
        call: impl FnOnce(&mut State<P>, &mut Self::Sink<'a>) -> Result<(), Invalid>,
    ) -> Result<Answer, Error<L::Error>> {
        let mut out = Direct { runner: self, outcome: Ok(()), answer: Answer::default() };
        state.begin_call(&mut out);
        let accepted = call(state, &mut out);
        state.end_call(&mut out);
        out.outcome.inspect_err(|_| state.interrupted())?;
        accepted?;
        Ok(out.answer)
    }
}

/// The sink of [`Blocking`], which carries out each step at once.
#[derive(Debug)]
pub struct Direct<'a, L, D, E> {
    runner: &'a mut Blocking<L, D>,
    outcome: Result<(), Error<E>>,
    answer: Answer,
}

impl<L, D: DelayNs, E> Direct<'_, L, D, E> {
    /// Does an action unless an earlier one has failed.
    #[inline(always)]
    fn attempt(&mut self, polled: bool, action: impl FnMut(&mut L, &mut D) -> Result<(), Error<E>>) {
        if self.outcome.is_ok()
            && let Err(error) = self.runner.insist(polled, action)
        {
            self.outcome = Err(error);
        }
    }
}

impl<L, D: DelayNs> Blocking<L, D> {
    /// Repeats an action while a polled link is not ready for it.
    #[inline(always)]
    fn insist<E>(
        &mut self,
        polled: bool,
        mut action: impl FnMut(&mut L, &mut D) -> Result<(), Error<E>>,
    ) -> Result<(), Error<E>> {
        for _ in 0..STALL_LIMIT.0 / LOOK_AGAIN.0 {
            match action(&mut self.link, &mut self.delay) {
                Err(Error::WouldBlock) if polled => self.delay.delay_us(LOOK_AGAIN.0),
                result => return result,
            }
        }
        Err(Fault::PortStalled.into())
    }

    fn receive<P: Protocol>(&mut self, question: P::Question) -> Result<Option<u8>, Error<L::Error>>
    where
        L: Link<P, D>,
    {
        let mut waited = Micros::ZERO;
        loop {
            let byte = self.link.receive(question, &mut self.delay)?;
            if byte.is_some() || waited >= question.patience() {
                return Ok(byte);
            }
            let gap = Micros(waited.0 / 4 + 2).min(LOOK_AT_LEISURE);
            self.delay.delay_us(gap.0);
            waited = waited + gap;
        }
    }
}

impl<P: Protocol, L: Link<P, D>, D: DelayNs> Sink<P> for Direct<'_, L, D, L::Error> {
    fn receives(&self) -> bool {
        L::RECEIVES
    }

    #[inline(always)]
    fn send(&mut self, word: P::Word) {
        self.attempt(L::POLLED, |link, delay| link.send(word, delay));
    }

    fn flush(&mut self) {
        self.attempt(L::POLLED, |link, _| link.flush());
    }

    #[inline(never)]
    fn wait(&mut self, time: Micros) {
        if !self.runner.link.absorb(time) {
            Sink::<P>::flush(self);
            // Some timers take a delay of zero for a full turn.
            if self.outcome.is_ok() && time != Micros::ZERO {
                self.runner.delay.delay_us(time.0);
            }
        }
    }

    fn ask(&mut self, question: P::Question) {
        let mut listener = Listener::default();
        loop {
            Sink::<P>::flush(self);
            if self.outcome.is_err() {
                return;
            }
            let heard = self.runner.receive::<P>(question);
            match heard.map(|byte| question.hear(byte, &mut listener, &mut self.answer)) {
                Ok(Verdict::Settled) => return,
                Ok(Verdict::Again(Micros::ZERO)) => {}
                Ok(Verdict::Again(time)) => self.runner.delay.delay_us(time.0),
                Ok(Verdict::Say(word)) => Sink::<P>::send(self, word),
                Ok(Verdict::Failed(fault)) => self.outcome = Err(fault.into()),
                Err(error) => self.outcome = Err(error),
            }
        }
    }

    fn retarget(&mut self, address: I2cAddress) {
        Sink::<P>::flush(self);
        if self.outcome.is_ok() {
            self.runner.link.retarget(address);
        }
    }

    fn mark(&mut self, protocol: &mut P, mark: bool) {
        Sink::<P>::flush(self);
        if self.outcome.is_ok() {
            protocol.set_mark(mark);
        }
    }
}
