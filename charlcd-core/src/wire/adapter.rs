use core::fmt;

use embedded_hal_nb::serial;

use super::SerialError;

type Attempt<T, E> = nb::Result<T, E>;

/// Makes a serial port of anything, from its own functions to write a byte, to flush and to read a byte.
///
/// It has the `embedded-io` and the `embedded-hal-nb` traits. A function that blocks just never says `WouldBlock`.
/// Through `embedded-io` it waits for as long as the port does; after `.with_nb_port()` the driver gives up on a port
/// that has stalled.
///
/// | The port | Its adapter |
/// |---|---|
/// | `embedded-hal` 0.2 | `SerialAdapter::new(port, Write::write, Write::flush).with_read(Read::read)` |
/// | `embedded-io` 0.6 | `SerialAdapter::new(port, \|p, byte\| Ok(p.write_all(&[byte])?), \|p\| Ok(p.flush()?))` |
/// | `rppal` | `SerialAdapter::new(uart, Write::write, \|uart\| Ok(uart.drain()?))` |
///
/// To read a port of `embedded-io` 0.6, pass `with_read` a function that says `WouldBlock` unless `read_ready` holds.
/// For an async port there is [`AsyncSerialAdapter`](super::AsyncSerialAdapter).
pub struct SerialAdapter<Port, E> {
    port: Port,
    write: fn(&mut Port, u8) -> Attempt<(), E>,
    flush: fn(&mut Port) -> Attempt<(), E>,
    read: fn(&mut Port) -> Attempt<u8, E>,
    /// What `read_ready` has taken from the port.
    peeked: Option<u8>,
}

impl<Port, E> SerialAdapter<Port, E> {
    /// A port that only transmits. `flush` must wait for the bytes to leave, and not discard them.
    pub const fn new(
        port: Port,
        write: fn(&mut Port, u8) -> nb::Result<(), E>,
        flush: fn(&mut Port) -> nb::Result<(), E>,
    ) -> Self {
        Self { port, write, flush, read: |_| Err(nb::Error::WouldBlock), peeked: None }
    }

    /// Adds the receiver, for `with_replies`. `read` must say `WouldBlock` while no byte has come.
    #[must_use]
    pub fn with_read(self, read: fn(&mut Port) -> nb::Result<u8, E>) -> Self {
        Self { read, ..self }
    }

    /// Borrows the port, for example to change its rate.
    pub const fn port_mut(&mut self) -> &mut Port {
        &mut self.port
    }

    /// Gives back the port.
    pub fn release(self) -> Port {
        self.port
    }
}

impl<Port, E> fmt::Debug for SerialAdapter<Port, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SerialAdapter").finish_non_exhaustive()
    }
}

impl<Port, E: fmt::Debug> serial::ErrorType for SerialAdapter<Port, E> {
    type Error = SerialError<E>;
}

impl<Port, E: fmt::Debug> serial::Write for SerialAdapter<Port, E> {
    fn write(&mut self, byte: u8) -> Attempt<(), SerialError<E>> {
        (self.write)(&mut self.port, byte).map_err(|error| error.map(SerialError::Write))
    }

    fn flush(&mut self) -> Attempt<(), SerialError<E>> {
        (self.flush)(&mut self.port).map_err(|error| error.map(SerialError::Write))
    }
}

impl<Port, E: fmt::Debug> serial::Read for SerialAdapter<Port, E> {
    fn read(&mut self) -> Attempt<u8, SerialError<E>> {
        let byte = self.peeked.take().map_or_else(|| (self.read)(&mut self.port), Ok);
        byte.map_err(|error| error.map(SerialError::Read))
    }
}

impl<Port, E: fmt::Debug> embedded_io::ErrorType for SerialAdapter<Port, E> {
    type Error = SerialError<E>;
}

impl<Port, E: fmt::Debug> embedded_io::Write for SerialAdapter<Port, E> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, SerialError<E>> {
        bytes.first().map_or(Ok(0), |&byte| nb::block!(serial::Write::write(self, byte)).map(|()| 1))
    }

    fn flush(&mut self) -> Result<(), SerialError<E>> {
        nb::block!(serial::Write::flush(self))
    }
}

impl<Port, E: fmt::Debug> embedded_io::ReadReady for SerialAdapter<Port, E> {
    fn read_ready(&mut self) -> Result<bool, SerialError<E>> {
        match serial::Read::read(self) {
            Ok(byte) => self.peeked = Some(byte),
            Err(nb::Error::WouldBlock) => {}
            Err(nb::Error::Other(error)) => return Err(error),
        }
        Ok(self.peeked.is_some())
    }
}

impl<Port, E: fmt::Debug> embedded_io::Read for SerialAdapter<Port, E> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, SerialError<E>> {
        let Some(first) = buffer.first_mut() else { return Ok(0) };
        *first = nb::block!(serial::Read::read(self))?;
        Ok(1)
    }
}
