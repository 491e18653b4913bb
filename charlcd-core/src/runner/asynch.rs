use core::fmt;
use core::marker::PhantomData;

use e3000_proto::Invalid;
use embedded_hal_async::delay::DelayNs;
use heapless::Vec;

use super::step::{Recorder, Recording, Step, StepOf};
use crate::driver::{Answer, AsyncLink, Listener, Needs, Protocol, Question, State, Verdict};
use crate::{Error, Micros};

const WINDOW_LEN: usize = 32;

/// The runner whose calls return futures, over a link `L` with a delay `D`.
#[derive(Debug)]
pub struct Async<L, D> {
    pub(crate) link: L,
    pub(crate) delay: D,
}

/// The sink of [`Async`], which keeps a few consecutive steps of a call.
pub type Window<P, L, D> = Recording<Excerpt<P, L, D>>;

pub struct Excerpt<P: Protocol, L, D> {
    skip: usize,
    steps: Vec<StepOf<P>, WINDOW_LEN>,
    more: bool,
    link: PhantomData<fn(L, D)>,
}

impl<P: Protocol, L, D> fmt::Debug for Excerpt<P, L, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Excerpt").finish_non_exhaustive()
    }
}

impl<P: Protocol, L: AsyncLink<P, D>, D> Recorder<P> for Excerpt<P, L, D> {
    const RECEIVES: bool = L::RECEIVES;

    fn record(&mut self, step: StepOf<P>) {
        match self.skip.checked_sub(1) {
            Some(left) => self.skip = left,
            None => self.more |= self.steps.push(step).is_err(),
        }
    }
}

impl<L, D: DelayNs> Async<L, D> {
    /// A call cannot be suspended, and may make any number of steps. So it is run again from the same state for each
    /// window of them, which keeps the future small and the protocols free of resumption logic.
    pub(crate) async fn run<P: Protocol, T>(
        &mut self,
        state: &mut State<P>,
        needs: Needs,
        call: impl Fn(&mut State<P>, &mut Window<P, L, D>) -> Result<(), Invalid>,
        read: impl FnOnce(&mut State<P>, Answer) -> T,
    ) -> Result<T, Error<L::Error>>
    where
        L: AsyncLink<P, D>,
    {
        state.admit(needs)?;
        let before = state.clone();
        let mut answer = Answer::default();
        let mut skip = 0;
        loop {
            let mut after = before.clone();
            let mut out = Recording(Excerpt { skip, steps: Vec::new(), more: false, link: PhantomData });
            after.frame(&mut out, &call)?;
            // This is what remains if the future fails or is dropped.
            state.interrupted();
            self.perform::<P>(&out.0.steps, &mut answer).await?;
            if !out.0.more {
                *state = after;
                return Ok(read(state, answer));
            }
            skip += WINDOW_LEN;
        }
    }

    async fn perform<P: Protocol>(&mut self, steps: &[StepOf<P>], answer: &mut Answer) -> Result<(), Error<L::Error>>
    where
        L: AsyncLink<P, D>,
    {
        for &step in steps {
            match step {
                Step::Send(word) => {
                    self.link.send(word, &mut self.delay).await?;
                    continue;
                }
                Step::Wait(time) if self.link.absorb(time.get()) => continue,
                _ => self.link.flush().await?,
            }
            match step {
                Step::Wait(time) if time.get() != Micros::ZERO => self.delay.delay_us(time.get().0).await,
                Step::Ask(question) if L::RECEIVES => self.ask::<P>(question, answer).await?,
                Step::Retarget(address) => self.link.retarget(address),
                _ => {}
            }
        }
        Ok(())
    }

    async fn ask<P: Protocol>(&mut self, question: P::Question, answer: &mut Answer) -> Result<(), Error<L::Error>>
    where
        L: AsyncLink<P, D>,
    {
        let mut listener = Listener::default();
        loop {
            let byte = self.link.receive(question, &mut self.delay).await?;
            match question.hear(byte, &mut listener, answer) {
                Verdict::Settled => return Ok(()),
                Verdict::Again(Micros::ZERO) => {}
                Verdict::Again(time) => self.delay.delay_us(time.0).await,
                Verdict::Say(word) => {
                    self.link.send(word, &mut self.delay).await?;
                    self.link.flush().await?;
                }
                Verdict::Failed(fault) => return Err(fault.into()),
            }
        }
    }
}
