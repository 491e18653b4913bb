use core::fmt;

use e3000_proto::Invalid;
use heapless::Deque;

use super::STALL_LIMIT;
use super::step::{Recorder, Recording, Step, StepOf};
use crate::driver::{Answer, Link, Listener, Protocol, QueryKey, Question, Runner, State, Verdict};
use crate::{Error, Fault, Instant, Micros};

/// The non-blocking runner: a call queues up to `N` steps, and [`Lcd::poll`](crate::Lcd::poll) carries them out.
///
/// A call is queued whole or not at all. One that reads returns [`Error::WouldBlock`] until its answer is in.
#[repr(C)] // The small fields go before the buffers, as in `State`.
pub struct Polled<P: Protocol, L, D, const N: usize> {
    unflushed: u8,
    /// What a question wants done before it listens again.
    aside: Option<Verdict<P::Word>>,
    query: Option<PendingQuery>,
    /// When the oldest step began to wait for something.
    waiting_since: Option<Instant>,
    idle_since: Option<Instant>,
    listener: Listener,
    answer: Answer,
    pub(crate) link: L,
    pub(crate) delay: D,
    steps: Deque<StepOf<P>, N>,
}

#[derive(Clone, Copy)]
struct PendingQuery {
    key: QueryKey,
    steps_left: usize,
    /// Another query has found this one's answer unclaimed, and will take its place next time.
    overdue: bool,
}

/// What a step leaves the poll to do.
enum Then {
    NextStep,
    /// The step is done, but took time: `now` is stale.
    Yield,
    Retry,
}

impl<P: Protocol, L, D, const N: usize> Polled<P, L, D, N> {
    #[inline(always)]
    pub(crate) fn new(link: L, delay: D) -> Self {
        Self {
            link,
            delay,
            steps: Deque::new(),
            waiting_since: None,
            aside: None,
            unflushed: 0,
            listener: Listener::default(),
            answer: Answer::default(),
            query: None,
            idle_since: None,
        }
    }
}

impl<P: Protocol, L: Link<P, D>, D, const N: usize> Polled<P, L, D, N> {
    pub(crate) fn poll(&mut self, state: &mut State<P>, now: Instant) -> Result<(), Error<L::Error>> {
        if self.steps.is_empty() {
            if let Some(since) = self.idle_since.replace(now) {
                state.protocol.elapse(now.since(since));
            }
            return Ok(());
        }
        self.idle_since = None;
        while let Some(&step) = self.steps.front() {
            match self.perform(step, &mut state.protocol, now) {
                Ok(Then::NextStep) => self.pop(),
                Ok(Then::Yield) => {
                    self.pop();
                    break;
                }
                Ok(Then::Retry) => break,
                Err(Error::WouldBlock) if !self.has_waited(STALL_LIMIT, now) => break,
                Err(Error::WouldBlock) => return Err(self.abandon(state, Fault::PortStalled.into())),
                Err(error) => return Err(self.abandon(state, error)),
            }
        }
        if self.steps.is_empty() { Ok(()) } else { Err(Error::WouldBlock) }
    }

    fn perform(&mut self, step: StepOf<P>, protocol: &mut P, now: Instant) -> Result<Then, Error<L::Error>> {
        let has_room = L::POLLED || self.unflushed < L::BURST;
        match step {
            Step::Send(word) if has_room => self.send(word).map(|()| Then::NextStep),
            Step::Wait(time) if self.waiting_since.is_none() && self.link.absorb(time.get()) => Ok(Then::NextStep),
            _ if self.unflushed > 0 => {
                self.link.flush()?;
                self.unflushed = 0;
                self.waiting_since = None;
                Ok(if let Step::Flush = step { Then::Yield } else { Then::Retry })
            }
            Step::Wait(time) => Ok(if self.has_waited(time.get(), now) { Then::NextStep } else { Then::Retry }),
            Step::Ask(question) => self.ask(question, now),
            Step::Retarget(address) => {
                self.link.retarget(address);
                Ok(Then::NextStep)
            }
            Step::Mark(mark) => {
                protocol.set_mark(mark);
                Ok(Then::NextStep)
            }
            Step::Flush | Step::Send(_) => Ok(Then::NextStep),
        }
    }

    fn send(&mut self, word: P::Word) -> Result<(), Error<L::Error>> {
        self.link.send(word, &mut self.delay)?;
        self.unflushed = self.unflushed.saturating_add(1);
        Ok(())
    }

    #[inline(never)]
    fn ask(&mut self, question: P::Question, now: Instant) -> Result<Then, Error<L::Error>> {
        let aside = self.aside;
        match aside {
            Some(Verdict::Again(time)) if !self.has_waited(time, now) => return Ok(Then::Retry),
            Some(Verdict::Say(word)) => self.send(word)?,
            Some(_) => {}
            None => return self.listen(question, now),
        }
        (self.aside, self.waiting_since) = (None, None);
        Ok(Then::Retry)
    }

    fn listen(&mut self, question: P::Question, now: Instant) -> Result<Then, Error<L::Error>> {
        let byte = self.link.receive(question, &mut self.delay)?;
        if byte.is_none() && !self.has_waited(question.patience(), now) {
            return Ok(Then::Retry);
        }
        self.waiting_since = None;
        match question.hear(byte, &mut self.listener, &mut self.answer) {
            Verdict::Settled => return Ok(Then::Yield),
            Verdict::Failed(fault) => return Err(fault.into()),
            Verdict::Again(Micros::ZERO) => {}
            aside => self.aside = Some(aside),
        }
        Ok(Then::Retry)
    }

    /// Strictly longer, because the first reading may have been taken at the end of its tick.
    #[inline(never)]
    fn has_waited(&mut self, time: Micros, now: Instant) -> bool {
        now.since(*self.waiting_since.get_or_insert(now)) > time
    }

    fn pop(&mut self) {
        self.steps.pop_front();
        self.waiting_since = None;
        self.listener = Listener::default();
        if let Some(query) = &mut self.query {
            query.steps_left = query.steps_left.saturating_sub(1);
        }
    }

    #[inline(never)]
    fn abandon(&mut self, state: &mut State<P>, error: Error<L::Error>) -> Error<L::Error> {
        self.steps.clear();
        self.pop();
        (self.aside, self.query, self.unflushed) = (None, None, 0);
        state.interrupted();
        error
    }
}

impl<P: Protocol, L: Link<P, D>, D, const N: usize> Runner<P> for Polled<P, L, D, N> {
    type BusError = L::Error;
    type Sink<'a>
        = Queue<'a, P, L, D, N>
    where
        Self: 'a;

    fn run<'a>(
        &'a mut self,
        state: &mut State<P>,
        key: Option<QueryKey>,
        call: impl FnOnce(&mut State<P>, &mut Self::Sink<'a>) -> Result<(), Invalid>,
    ) -> Result<Answer, Error<L::Error>> {
        if let (Some(key), Some(pending)) = (key, &mut self.query) {
            if pending.steps_left > 0 {
                return Err(Error::WouldBlock);
            } else if pending.key == key {
                self.query = None;
                return Ok(self.answer);
            } else if !core::mem::replace(&mut pending.overdue, true) {
                return Err(Error::WouldBlock);
            }
        }
        let queued = self.steps.len();
        let mut after = state.copy();
        let mut out = Recording(Appender { runner: self, overflowed: false });
        after.begin_call(&mut out);
        let accepted = call(&mut after, &mut out);
        after.end_call(&mut out);
        let Appender { runner, overflowed } = out.0;
        if accepted.is_err() || overflowed {
            while runner.steps.len() > queued {
                runner.steps.pop_back();
            }
            accepted?;
            return Err(if queued == 0 { Invalid::QueueTooSmall.into() } else { Error::WouldBlock });
        }
        state.copy_from(&after);
        let Some(key) = key else { return Ok(Answer::default()) };
        runner.query = Some(PendingQuery { key, steps_left: runner.steps.len(), overdue: false });
        Err(Error::WouldBlock)
    }
}

/// The sink of [`Polled`], which appends to its queue.
pub type Queue<'a, P, L, D, const N: usize> = Recording<Appender<'a, P, L, D, N>>;

#[derive(Debug)]
pub struct Appender<'a, P: Protocol, L, D, const N: usize> {
    runner: &'a mut Polled<P, L, D, N>,
    overflowed: bool,
}

impl<P: Protocol, L: Link<P, D>, D, const N: usize> Recorder<P> for Appender<'_, P, L, D, N> {
    const RECEIVES: bool = L::RECEIVES;

    #[inline(never)]
    fn record(&mut self, step: StepOf<P>) {
        self.overflowed |= self.runner.steps.push_back(step).is_err();
    }
}

impl<P: Protocol, L, D, const N: usize> fmt::Debug for Polled<P, L, D, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Polled").field("queued", &self.steps.len()).finish_non_exhaustive()
    }
}
