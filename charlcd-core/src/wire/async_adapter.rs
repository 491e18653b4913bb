use core::fmt;
use core::marker::PhantomData;

use super::SerialError;

/// Makes an async serial port of anything, from its own functions to write, to flush and to read.
///
/// For a port of `embedded-io-async` 0.6 that is `AsyncSerialAdapter::new(port, Write::write, Write::flush)`, and
/// `.with_read(Read::read)` for replies. Its type cannot be written out, so give an Embassy task the port, and make the
/// adapter there.
pub struct AsyncSerialAdapter<Port, E, W, F, R = ()> {
    port: Port,
    write: W,
    flush: F,
    read: R,
    error: PhantomData<fn() -> E>,
}

impl<Port, E, W, F> AsyncSerialAdapter<Port, E, W, F>
where
    W: AsyncFnMut(&mut Port, &[u8]) -> Result<usize, E>,
    F: AsyncFnMut(&mut Port) -> Result<(), E>,
{
    /// A port that only transmits. `write` returns how many bytes it took, and `flush` waits for them to leave.
    pub const fn new(port: Port, write: W, flush: F) -> Self {
        Self { port, write, flush, read: (), error: PhantomData }
    }

    /// Adds the receiver, for `with_replies`. A read that times out is dropped, which must lose no byte.
    pub fn with_read<R>(self, read: R) -> AsyncSerialAdapter<Port, E, W, F, R>
    where
        R: AsyncFnMut(&mut Port, &mut [u8]) -> Result<usize, E>,
    {
        let Self { port, write, flush, error, .. } = self;
        AsyncSerialAdapter { port, write, flush, read, error }
    }
}

impl<Port, E, W, F, R> AsyncSerialAdapter<Port, E, W, F, R> {
    /// Borrows the port, for example to change its rate.
    pub const fn port_mut(&mut self) -> &mut Port {
        &mut self.port
    }

    /// Gives back the port.
    pub fn release(self) -> Port {
        self.port
    }
}

impl<Port, E, W, F, R> fmt::Debug for AsyncSerialAdapter<Port, E, W, F, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AsyncSerialAdapter").finish_non_exhaustive()
    }
}

impl<Port, E: fmt::Debug, W, F, R> embedded_io::ErrorType for AsyncSerialAdapter<Port, E, W, F, R> {
    type Error = SerialError<E>;
}

impl<Port, E: fmt::Debug, W, F, R> embedded_io_async::Write for AsyncSerialAdapter<Port, E, W, F, R>
where
    W: AsyncFnMut(&mut Port, &[u8]) -> Result<usize, E>,
    F: AsyncFnMut(&mut Port) -> Result<(), E>,
{
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, SerialError<E>> {
        (self.write)(&mut self.port, bytes).await.map_err(SerialError::Write)
    }

    async fn flush(&mut self) -> Result<(), SerialError<E>> {
        (self.flush)(&mut self.port).await.map_err(SerialError::Write)
    }
}

impl<Port, E: fmt::Debug, W, F, R> embedded_io_async::Read for AsyncSerialAdapter<Port, E, W, F, R>
where
    R: AsyncFnMut(&mut Port, &mut [u8]) -> Result<usize, E>,
{
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, SerialError<E>> {
        (self.read)(&mut self.port, buffer).await.map_err(SerialError::Read)
    }
}
