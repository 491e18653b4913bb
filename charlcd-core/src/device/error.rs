use core::fmt;

use crate::Error;

/// Why a device's poll failed. `B` is the error of the panel's bus, and `S` that of the memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DeviceError<B, S> {
    /// A write to the panel failed.
    Panel(Error<B>),
    /// The non-volatile memory failed.
    Storage(S),
    /// The backlight, contrast or buzzer output failed.
    Output,
}

impl<B, S> From<Error<B>> for DeviceError<B, S> {
    fn from(error: Error<B>) -> Self {
        Self::Panel(error)
    }
}

impl<B: fmt::Debug, S: fmt::Debug> fmt::Display for DeviceError<B, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Panel(error) => write!(f, "writing to the panel: {error}"),
            Self::Storage(error) => write!(f, "the non-volatile memory failed or is too small: {error:?}"),
            Self::Output => f.write_str("the backlight, contrast or buzzer output failed"),
        }
    }
}

impl<B: fmt::Debug, S: fmt::Debug> core::error::Error for DeviceError<B, S> {}
