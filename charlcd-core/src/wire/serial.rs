use core::future::poll_fn;
use core::marker::PhantomData;
use core::pin::pin;
use core::task::Poll;

use embedded_hal_async::delay::DelayNs;
use embedded_hal_nb::serial;

use crate::driver::{AsyncLink, Link, Protocol, Question};
use crate::{Error, Fault, Micros};

/// Marks a port that is used through `embedded-io` or `embedded-io-async`.
#[derive(Debug)]
pub enum IoPort {}

/// Marks a port that is used through `embedded-hal-nb`.
#[derive(Debug)]
pub enum NbPort {}

/// Marks a wire on which the module's transmit line is not read.
#[derive(Debug)]
pub enum TransmitOnly {}

/// Marks a wire on which the module's replies or echoes are read.
#[derive(Debug)]
pub enum Duplex {}

/// The link to a module on a serial port.
#[derive(Debug)]
pub struct Serial<Port, Traits = IoPort, Wiring = TransmitOnly> {
    pub(crate) port: Port,
    kind: PhantomData<(Traits, Wiring)>,
}

impl<Port, Traits, Wiring> Serial<Port, Traits, Wiring> {
    /// The link over `port`.
    pub const fn new(port: Port) -> Self {
        Self { port, kind: PhantomData }
    }
}

/// Reads a port of this wiring without blocking.
pub trait TryRead<Port, Traits, E> {
    const RECEIVES: bool;

    fn try_read(port: &mut Port) -> Result<Option<u8>, E>;
}

impl<Port, Traits, E> TryRead<Port, Traits, E> for TransmitOnly {
    const RECEIVES: bool = false;

    fn try_read(_: &mut Port) -> Result<Option<u8>, E> {
        Ok(None)
    }
}

impl<Port: embedded_io::Read + embedded_io::ReadReady> TryRead<Port, IoPort, Port::Error> for Duplex {
    const RECEIVES: bool = true;

    fn try_read(port: &mut Port) -> Result<Option<u8>, Port::Error> {
        let mut byte = [0];
        Ok((port.read_ready()? && port.read(&mut byte)? > 0).then_some(byte[0]))
    }
}

impl<Port: serial::Read> TryRead<Port, NbPort, Port::Error> for Duplex {
    const RECEIVES: bool = true;

    fn try_read(port: &mut Port) -> Result<Option<u8>, Port::Error> {
        match port.read() {
            Ok(byte) => Ok(Some(byte)),
            Err(nb::Error::WouldBlock) => Ok(None),
            Err(nb::Error::Other(error)) => Err(error),
        }
    }
}

/// `write_all` would panic where this returns an error.
fn one_written<E>(result: Result<usize, E>) -> Result<(), Error<E>> {
    match result.map_err(Error::Bus)? {
        0 => Err(Fault::PortStalled.into()),
        _ => Ok(()),
    }
}

fn heard<E>(read: Result<Option<u8>, E>, question: impl Question<u8>) -> Result<Option<u8>, Error<E>> {
    read.or_else(|error| if question.discards() { Ok(Some(0)) } else { Err(Error::Bus(error)) })
}

fn from_nb<E>(error: nb::Error<E>) -> Error<E> {
    match error {
        nb::Error::WouldBlock => Error::WouldBlock,
        nb::Error::Other(error) => Error::Bus(error),
    }
}

impl<P, D, Port, Wiring> Link<P, D> for Serial<Port, IoPort, Wiring>
where
    P: Protocol<Word = u8>,
    Port: embedded_io::Write,
    Wiring: TryRead<Port, IoPort, Port::Error>,
{
    type Error = Port::Error;

    const RECEIVES: bool = Wiring::RECEIVES;

    fn send(&mut self, byte: u8, _: &mut D) -> Result<(), Error<Port::Error>> {
        one_written(self.port.write(&[byte]))
    }

    fn flush(&mut self) -> Result<(), Error<Port::Error>> {
        self.port.flush().map_err(Error::Bus)
    }

    fn receive(&mut self, question: P::Question, _: &mut D) -> Result<Option<u8>, Error<Port::Error>> {
        heard(Wiring::try_read(&mut self.port), question)
    }
}

impl<P, D, Port, Wiring> Link<P, D> for Serial<Port, NbPort, Wiring>
where
    P: Protocol<Word = u8>,
    Port: serial::Write,
    Wiring: TryRead<Port, NbPort, Port::Error>,
{
    type Error = Port::Error;

    const POLLED: bool = true;
    const RECEIVES: bool = Wiring::RECEIVES;

    fn send(&mut self, byte: u8, _: &mut D) -> Result<(), Error<Port::Error>> {
        self.port.write(byte).map_err(from_nb)
    }

    fn flush(&mut self) -> Result<(), Error<Port::Error>> {
        self.port.flush().map_err(from_nb)
    }

    fn receive(&mut self, question: P::Question, _: &mut D) -> Result<Option<u8>, Error<Port::Error>> {
        heard(Wiring::try_read(&mut self.port), question)
    }
}

/// Reads an async port of this wiring.
pub trait ReadByte<Port, E> {
    const RECEIVES: bool;

    /// `None` at the end of the stream.
    fn read_byte(port: &mut Port) -> impl Future<Output = Result<Option<u8>, E>>;
}

impl<Port, E> ReadByte<Port, E> for TransmitOnly {
    const RECEIVES: bool = false;

    async fn read_byte(_: &mut Port) -> Result<Option<u8>, E> {
        Ok(None)
    }
}

impl<Port: embedded_io_async::Read> ReadByte<Port, Port::Error> for Duplex {
    const RECEIVES: bool = true;

    async fn read_byte(port: &mut Port) -> Result<Option<u8>, Port::Error> {
        let mut byte = [0];
        Ok((port.read(&mut byte).await? > 0).then_some(byte[0]))
    }
}

impl<P, D, Port, Wiring> AsyncLink<P, D> for Serial<Port, IoPort, Wiring>
where
    P: Protocol<Word = u8>,
    D: DelayNs,
    Port: embedded_io_async::Write,
    Wiring: ReadByte<Port, Port::Error>,
{
    type Error = Port::Error;

    const RECEIVES: bool = Wiring::RECEIVES;

    async fn send(&mut self, byte: u8, _: &mut D) -> Result<(), Error<Port::Error>> {
        one_written(self.port.write(&[byte]).await)
    }

    async fn flush(&mut self) -> Result<(), Error<Port::Error>> {
        self.port.flush().await.map_err(Error::Bus)
    }

    async fn receive(&mut self, question: P::Question, delay: &mut D) -> Result<Option<u8>, Error<Port::Error>> {
        let mut read = pin!(Wiring::read_byte(&mut self.port));
        let mut timeout = pin!(async {
            // Some timers take a delay of zero for a full turn.
            if question.patience() != Micros::ZERO {
                delay.delay_us(question.patience().0).await;
            }
        });
        poll_fn(|context| match read.as_mut().poll(context) {
            Poll::Pending => timeout.as_mut().poll(context).map(|()| Ok(None)),
            Poll::Ready(byte) => Poll::Ready(heard(byte, question)),
        })
        .await
    }
}
