use core::fmt;

use embedded_hal_nb::serial;

/// A transmitter and a receiver as one serial port, for `with_replies`. It has whichever traits its halves have.
#[derive(Debug)]
pub struct SplitSerial<Tx, Rx> {
    /// The transmitter.
    pub tx: Tx,
    /// The receiver.
    pub rx: Rx,
}

/// The error of a [`SplitSerial`] or an [adapter](super::SerialAdapter): that of the port inside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum SerialError<W, R = W> {
    /// A write or a flush failed.
    Write(W),
    /// A read failed.
    Read(R),
}

impl<W: fmt::Debug, R: fmt::Debug> fmt::Display for SerialError<W, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Write(error) => write!(f, "cannot write: {error:?}"),
            Self::Read(error) => write!(f, "cannot read: {error:?}"),
        }
    }
}

impl<W: fmt::Debug, R: fmt::Debug> core::error::Error for SerialError<W, R> {}

impl<W: fmt::Debug, R: fmt::Debug> embedded_io::Error for SerialError<W, R> {
    fn kind(&self) -> embedded_io::ErrorKind {
        embedded_io::ErrorKind::Other
    }
}

impl<W: fmt::Debug, R: fmt::Debug> serial::Error for SerialError<W, R> {
    fn kind(&self) -> serial::ErrorKind {
        serial::ErrorKind::Other
    }
}

impl<Tx: embedded_io::ErrorType, Rx: embedded_io::ErrorType> embedded_io::ErrorType for SplitSerial<Tx, Rx> {
    type Error = SerialError<Tx::Error, Rx::Error>;
}

impl<Tx: embedded_io::Write, Rx: embedded_io::ErrorType> embedded_io::Write for SplitSerial<Tx, Rx> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        self.tx.write(bytes).map_err(SerialError::Write)
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        self.tx.flush().map_err(SerialError::Write)
    }
}

impl<Tx: embedded_io::ErrorType, Rx: embedded_io::Read> embedded_io::Read for SplitSerial<Tx, Rx> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Self::Error> {
        self.rx.read(buffer).map_err(SerialError::Read)
    }
}

impl<Tx: embedded_io::ErrorType, Rx: embedded_io::ReadReady> embedded_io::ReadReady for SplitSerial<Tx, Rx> {
    fn read_ready(&mut self) -> Result<bool, Self::Error> {
        self.rx.read_ready().map_err(SerialError::Read)
    }
}

impl<Tx: embedded_io_async::Write, Rx: embedded_io::ErrorType> embedded_io_async::Write for SplitSerial<Tx, Rx> {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        self.tx.write(bytes).await.map_err(SerialError::Write)
    }

    async fn flush(&mut self) -> Result<(), Self::Error> {
        self.tx.flush().await.map_err(SerialError::Write)
    }
}

impl<Tx: embedded_io::ErrorType, Rx: embedded_io_async::Read> embedded_io_async::Read for SplitSerial<Tx, Rx> {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Self::Error> {
        self.rx.read(buffer).await.map_err(SerialError::Read)
    }
}

impl<Tx: serial::ErrorType, Rx: serial::ErrorType> serial::ErrorType for SplitSerial<Tx, Rx> {
    type Error = SerialError<Tx::Error, Rx::Error>;
}

impl<Tx: serial::Write, Rx: serial::ErrorType> serial::Write for SplitSerial<Tx, Rx> {
    fn write(&mut self, byte: u8) -> nb::Result<(), Self::Error> {
        self.tx.write(byte).map_err(|error| error.map(SerialError::Write))
    }

    fn flush(&mut self) -> nb::Result<(), Self::Error> {
        self.tx.flush().map_err(|error| error.map(SerialError::Write))
    }
}

impl<Tx: serial::ErrorType, Rx: serial::Read> serial::Read for SplitSerial<Tx, Rx> {
    fn read(&mut self) -> nb::Result<u8, Self::Error> {
        self.rx.read().map_err(|error| error.map(SerialError::Read))
    }
}
