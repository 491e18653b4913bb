use e3000_proto::I2cAddress;

use crate::Micros;
use crate::driver::{Protocol, Sink};

/// One call of a [`Sink`], kept for later.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(target_arch = "avr"), repr(align(4)))] // A whole word is copied without `memcpy`.
pub enum Step<W, Q> {
    Send(W),
    Flush,
    Wait(PackedMicros),
    Ask(Q),
    Retarget(I2cAddress),
    Mark(bool),
}

pub(super) type StepOf<P> = Step<<P as Protocol>::Word, <P as Protocol>::Question>;

/// Up to 16 seconds in three bytes, which keeps a step at four.
#[derive(Clone, Copy, Debug)]
pub struct PackedMicros([u8; 3]);

impl PackedMicros {
    fn new(time: Micros) -> Self {
        let [low, middle, high, _] = time.0.min(0x00FF_FFFF).to_le_bytes();
        Self([low, middle, high])
    }

    pub(super) fn get(self) -> Micros {
        let [low, middle, high] = self.0;
        Micros(u32::from_le_bytes([low, middle, high, 0]))
    }
}

/// A sink that keeps its steps.
pub trait Recorder<P: Protocol> {
    const RECEIVES: bool;

    fn record(&mut self, step: StepOf<P>);
}

/// Makes a [`Sink`] of a [`Recorder`].
#[derive(Debug)]
pub struct Recording<R>(pub(super) R);

impl<P: Protocol, R: Recorder<P>> Sink<P> for Recording<R> {
    fn receives(&self) -> bool {
        R::RECEIVES
    }

    fn send(&mut self, word: P::Word) {
        self.0.record(Step::Send(word));
    }

    fn flush(&mut self) {
        self.0.record(Step::Flush);
    }

    fn wait(&mut self, time: Micros) {
        self.0.record(Step::Wait(PackedMicros::new(time)));
    }

    fn ask(&mut self, question: P::Question) {
        self.0.record(Step::Ask(question));
    }

    fn retarget(&mut self, address: I2cAddress) {
        self.0.record(Step::Retarget(address));
    }

    fn mark(&mut self, _: &mut P, mark: bool) {
        self.0.record(Step::Mark(mark));
    }
}
