use core::fmt;

/// Why a [`FlashStorage`](super::FlashStorage) failed. `E` is the error of the flash.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FlashStorageError<E> {
    /// The flash reported an error.
    Flash(E),
    /// The range is not whole pages of the flash, or is too short.
    Range {
        /// The bytes that it needs.
        min_len: u32,
    },
    /// The access goes past the storage's length. Use the `FlashStorage` of the device's own crate.
    OutOfBounds,
    /// What was written does not read back. The flash may be worn out, write-protected or badly wired.
    Verify,
}

impl<E: fmt::Debug> fmt::Display for FlashStorageError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flash(error) => write!(f, "the flash failed: {error:?}"),
            Self::Range { min_len } => {
                write!(
                    f,
                    "the range must be whole pages, at least {min_len} bytes, as offsets within the flash's capacity"
                )
            }
            Self::OutOfBounds => {
                f.write_str("the storage is too short; use the FlashStorage of the device's own crate")
            }
            Self::Verify => f.write_str("the flash does not keep what is written; it may be worn out or protected"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for FlashStorageError<E> {}
