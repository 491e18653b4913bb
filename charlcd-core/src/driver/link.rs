use e3000_proto::I2cAddress;

use super::{Call, Protocol};
use crate::{Error, Micros};

/// A wire for the blocking and the `nb` runner, which lend it their delay `D` for waits shorter than a few
/// microseconds.
///
/// # Errors
/// Each method fails as its port does. Only a [`POLLED`](Self::POLLED) link may return [`Error::WouldBlock`].
#[expect(clippy::missing_errors_doc, reason = "the trait documents them for all methods")]
#[diagnostic::on_unimplemented(
    note = "a serial port needs `embedded_io::Write`; for an `embedded-hal-nb` port, call `.with_nb_port()`",
    note = "for an async port or bus, call `.into_async()`",
    note = "for a port with other traits, or other versions of them, use `SerialAdapter`"
)]
pub trait Link<P: Protocol, D> {
    /// The error of the port.
    type Error;

    /// Whether the methods return at once, and may say [`Error::WouldBlock`].
    const POLLED: bool = false;
    /// Whether [`receive`](Self::receive) can hear anything.
    const RECEIVES: bool;
    /// The most words that make one short transaction. It does not matter to a polled link.
    const BURST: u8 = 1;

    /// Sends one word, now or at the next flush.
    fn send(&mut self, word: P::Word, delay: &mut D) -> Result<(), Error<Self::Error>>;

    /// Sees that every word is on the wire.
    fn flush(&mut self) -> Result<(), Error<Self::Error>>;

    /// The next byte of an answer, if one has arrived.
    fn receive(&mut self, question: P::Question, delay: &mut D) -> Result<Option<u8>, Error<Self::Error>>;

    /// Offers to put this time between the last word and the next without a flush. `false` declines.
    fn absorb(&mut self, _time: Micros) -> bool {
        false
    }

    /// Talks to another I2C address.
    fn retarget(&mut self, _address: I2cAddress) {}
}

/// A wire for the async runner. A dropped future must leave no words behind for the next flush.
pub trait AsyncLink<P: Protocol, D> {
    /// The error of the port.
    type Error;

    /// See [`Link::RECEIVES`].
    const RECEIVES: bool;
    /// Whether a portable operation, or a call through [`run`](super::RunAsync::run), may ask a question. If not,
    /// only queries link the code that listens, and a question in any other call is refused.
    const RECEIVES_IN_COMMANDS: bool = Self::RECEIVES;
    /// Whether [`gather`](Self::gather) stands in for [`send`](Self::send), which saves a future for each word.
    const GATHERS: bool = false;

    /// Keeps a word for the next flush. `false` declines for want of room, which a flush must make.
    fn gather(&mut self, _word: P::Word) -> bool {
        false
    }

    /// See [`Link::send`].
    fn send(&mut self, word: P::Word, delay: &mut D) -> impl Call<(), Self::Error>;

    /// See [`Link::flush`].
    fn flush(&mut self) -> impl Call<(), Self::Error>;

    /// The next byte of an answer, unless the question's patience runs out first.
    fn receive(&mut self, question: P::Question, delay: &mut D) -> impl Call<Option<u8>, Self::Error>;

    /// See [`Link::absorb`].
    fn absorb(&mut self, _time: Micros) -> bool {
        false
    }

    /// See [`Link::retarget`].
    fn retarget(&mut self, _address: I2cAddress) {}
}

/// A link that can give back what the user made it from.
pub trait Wire {
    /// The port or bus.
    type Port;

    /// Takes it back.
    fn into_port(self) -> Self::Port;

    /// Borrows it.
    fn port_mut(&mut self) -> &mut Self::Port;
}
