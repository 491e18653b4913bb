use core::fmt;

use e3000_proto::{I2cAddress, Invalid};

/// Why a call failed. `E` is the error of the port, bus or pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The port, bus or pin reported this error.
    Bus(E),
    /// Nothing acknowledged this I2C address.
    NoAcknowledge(I2cAddress),
    /// The display or the port did not behave as it should.
    Fault(Fault),
    /// The request was refused, and nothing was sent.
    Invalid(Invalid),
    /// The driver is new, or an earlier call failed or was cancelled, so it does not know the display's state.
    /// Nothing was sent. Call `init` or `recover`.
    NeedsInit,
    /// Only from the [`Polled`](crate::Polled) runner: the queue is full, or the answer is not in yet. Call `poll`,
    /// then repeat the call.
    WouldBlock,
    /// A value in `write!` failed to format itself.
    Format,
}

/// A way in which the other end of the wire misbehaved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fault {
    /// No reply or echo came in time.
    Silent,
    /// The busy flag stayed set.
    StillBusy,
    /// The reply made no sense.
    Garbled,
    /// The module reported an error.
    Rejected,
    /// The module echoed another byte than the one sent.
    WrongEcho {
        /// The byte that went out.
        sent: u8,
        /// The byte that came back.
        echoed: u8,
    },
    /// The serial port stopped taking bytes.
    PortStalled,
    /// The module's reset pin could not be driven.
    ResetPin,
}

impl<E> Error<E> {
    /// Sorts [`Self::WouldBlock`] from the real errors, for `nb::block!` and the like.
    pub fn into_nb(self) -> nb::Error<Self> {
        match self {
            Self::WouldBlock => nb::Error::WouldBlock,
            other => nb::Error::Other(other),
        }
    }

    /// Converts the bus error, and keeps any other.
    pub fn map_bus<F>(self, convert: impl FnOnce(E) -> F) -> Error<F> {
        match self {
            Self::Bus(error) => Error::Bus(convert(error)),
            Self::NoAcknowledge(address) => Error::NoAcknowledge(address),
            Self::Fault(fault) => Error::Fault(fault),
            Self::Invalid(invalid) => Error::Invalid(invalid),
            Self::NeedsInit => Error::NeedsInit,
            Self::WouldBlock => Error::WouldBlock,
            Self::Format => Error::Format,
        }
    }
}

impl<E: embedded_hal::i2c::Error> Error<E> {
    /// The error for a failed transaction with `address`, which tells a missing acknowledge from the rest.
    pub fn from_i2c(error: E, address: I2cAddress) -> Self {
        match error.kind() {
            embedded_hal::i2c::ErrorKind::NoAcknowledge(_) => Self::NoAcknowledge(address),
            _ => Self::Bus(error),
        }
    }
}

impl<E> From<Invalid> for Error<E> {
    fn from(invalid: Invalid) -> Self {
        Self::Invalid(invalid)
    }
}

impl<E> From<Fault> for Error<E> {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the bus failed: {error:?}"),
            Self::NoAcknowledge(address) => {
                write!(f, "no acknowledge at I2C address {address}; check the address, the wiring and the power")
            }
            Self::Fault(fault) => fault.fmt(f),
            Self::Invalid(invalid) => invalid.fmt(f),
            Self::NeedsInit => f.write_str("the display's state is unknown; call `init` or `recover`"),
            Self::WouldBlock => f.write_str("the driver is still at work; call `poll`, then try again"),
            Self::Format => f.write_str("a value failed to format itself"),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Silent => "the module did not answer; check its power, its transmit line and the baud rate",
            Self::StillBusy => "the display stays busy; check the wiring and that this is the right kind of display",
            Self::Garbled => "the module's answer made no sense; check the baud rate or the address",
            Self::Rejected => "the module reported an error; a command may have been damaged on the wire",
            Self::WrongEcho { sent, echoed } => {
                return write!(f, "sent {sent:#04x} but the module echoed {echoed:#04x}; check the baud rate");
            }
            Self::ResetPin => "the module's reset pin could not be driven",
            Self::PortStalled => "the serial port stopped taking bytes; turn off flow control",
        })
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

impl core::error::Error for Fault {}
