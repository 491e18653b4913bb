use charlcd_core::Costs;
use charlcd_core::driver::{Protocol, Question, Sink};
use e3000_proto::Invalid;
use e3000_proto::smartlcd::{Command, Keypad, Query};

/// [`I2cMode`](super::I2cMode) or [`AtMode`](super::AtMode).
pub trait Mode: Encoding {}

/// What differs between the two modes.
pub trait Encoding: Clone {
    type Question: Question<u8>;

    /// The lowest and the highest ROM code that it carries.
    const ROM_CODES: (u8, u8);

    fn costs(&self) -> Costs;

    /// Sends a command and waits for the module, unless this mode lacks the command.
    fn send<P: Host<Self>>(&mut self, command: Command<'_>, out: &mut impl Sink<P>) -> Result<(), Invalid>;

    /// Sends a ROM code, or holds it back to send it with the next.
    fn print<P: Host<Self>>(&mut self, code: u8, out: &mut impl Sink<P>);

    /// Sends the codes held back.
    fn finish<P: Host<Self>>(&mut self, out: &mut impl Sink<P>);

    /// Brings commands and answers into step.
    fn resume<P: Host<Self>>(&mut self, out: &mut impl Sink<P>);

    /// Asks for a value, which becomes the last byte of the answer, or the last two for the version.
    fn ask<P: Host<Self>>(&mut self, query: Query, out: &mut impl Sink<P>) -> Result<(), Invalid>;

    /// Asks for the keypad's state.
    fn ask_keypad<P: Host<Self>>(&mut self, out: &mut impl Sink<P>) -> Result<(), Invalid>;

    /// Reads the answer to that.
    fn keypad(answer: [u8; 8]) -> Keypad;
}

/// A protocol that an encoding can make steps for.
pub trait Host<E: Encoding>: Protocol<Word = u8, Question = E::Question> {}

impl<E: Encoding, P: Protocol<Word = u8, Question = E::Question>> Host<E> for P {}
