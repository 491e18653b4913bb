//! Cuts a call into windows of steps, for the async runner.
//!
//! A call cannot be suspended, and may make any number of steps. So it is run again from the same state for each
//! window of them, which keeps a future small and the protocols free of resumption logic. A text is first cut into
//! chunks, each of which starts from the state after the last, so the work grows only with the length of the text.

use core::fmt;
use core::marker::PhantomData;

use e3000_proto::Invalid;
use heapless::Vec;

use super::step::{Recorder, Recording, StepOf};
use crate::driver::{AsyncLink, Chunk, Protocol, State};

const WINDOW_LEN: usize = 32;

/// The sink of [`Async`](super::Async), which keeps a few consecutive steps of a call.
pub type Window<P, L, D> = Recording<StepBuffer<P, L, D>>;

#[repr(C)]
pub struct StepBuffer<P: Protocol, L, D> {
    has_overflowed: bool,
    /// How many steps are still to be dropped, because earlier windows had them.
    skip: usize,
    steps: Vec<StepOf<P>, WINDOW_LEN>,
    link: PhantomData<fn(L, D)>,
}

impl<P: Protocol, L, D> fmt::Debug for StepBuffer<P, L, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StepBuffer").finish_non_exhaustive()
    }
}

impl<P: Protocol, L: AsyncLink<P, D>, D> Recorder<P> for StepBuffer<P, L, D> {
    const RECEIVES: bool = L::RECEIVES;

    fn record(&mut self, step: StepOf<P>) {
        match self.skip.checked_sub(1) {
            Some(left) => self.skip = left,
            None => self.has_overflowed |= self.steps.push(step).is_err(),
        }
    }
}

/// A call for one chunk of its text, if it has a text.
pub(crate) trait ChunkedCall<P: Protocol, L, D>:
    Fn(&mut State<P>, &mut Chunk, &mut Window<P, L, D>) -> Result<(), Invalid>
{
}

impl<P: Protocol, L, D, F> ChunkedCall<P, L, D> for F where
    F: Fn(&mut State<P>, &mut Chunk, &mut Window<P, L, D>) -> Result<(), Invalid>
{
}

/// The steps of a call that is under way.
#[repr(C)]
pub(super) struct Replay<P: Protocol, L, D> {
    /// Whether the window is the call's last.
    pub is_complete: bool,
    /// The index of the window's next step.
    pub next: usize,
    /// The steps of this chunk that earlier windows had.
    recorded: usize,
    chunk: Chunk,
    /// The state before this chunk, or at the end the state after the call.
    pub state: State<P>,
    window: Window<P, L, D>,
}

impl<P: Protocol, L: AsyncLink<P, D>, D> Replay<P, L, D> {
    #[inline(always)]
    pub(super) fn new(state: &State<P>) -> Self {
        let window = Recording(StepBuffer { has_overflowed: false, skip: 0, steps: Vec::new(), link: PhantomData });
        Self { is_complete: false, next: 0, recorded: 0, chunk: Chunk::FIRST, state: state.copy(), window }
    }

    pub(super) fn step(&self) -> Option<StepOf<P>> {
        self.window.0.steps.get(self.next).copied()
    }

    /// Fills the window with the next steps.
    #[inline(always)]
    pub(super) fn refill(&mut self, call: &impl ChunkedCall<P, L, D>) -> Result<(), Invalid> {
        let mut state = self.state.copy();
        self.open(&mut state);
        call(&mut state, &mut self.chunk, &mut self.window)?;
        self.close(&mut state);
        Ok(())
    }

    fn open(&mut self, state: &mut State<P>) {
        let buffer = &mut self.window.0;
        buffer.steps.clear();
        (buffer.skip, buffer.has_overflowed, self.next) = (self.recorded, false, 0);
        state.begin_call(&mut self.window);
    }

    fn close(&mut self, state: &mut State<P>) {
        let is_last = self.chunk.is_last();
        if is_last {
            state.end_call(&mut self.window);
        }
        if self.window.0.has_overflowed {
            self.recorded += WINDOW_LEN;
        } else {
            self.state.copy_from(state);
            (self.is_complete, self.recorded, self.chunk) = (is_last, 0, self.chunk.following());
        }
    }
}
