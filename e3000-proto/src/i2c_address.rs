use core::fmt;

use crate::Invalid;

/// An I2C address in its 7-bit form, as `i2cdetect` prints it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct I2cAddress(u8);

impl I2cAddress {
    /// Checks `address`.
    ///
    /// # Errors
    /// [`Invalid::I2cAddress`] for 0 and above 0x7F.
    pub const fn new(address: u8) -> Result<Self, Invalid> {
        match address {
            0x01..=0x7F => Ok(Self(address)),
            _ => Err(Invalid::I2cAddress),
        }
    }

    /// An address that is checked at compile time.
    ///
    /// ```
    /// # use e3000_proto::I2cAddress;
    /// assert_eq!(I2cAddress::of::<0x3F>().get(), 0x3F);
    /// ```
    /// ```compile_fail
    /// e3000_proto::I2cAddress::of::<0xA0>();
    /// ```
    pub const fn of<const ADDRESS: u8>() -> Self {
        const { assert!(Self::new(ADDRESS).is_ok(), "an I2C address is from 0x01 to 0x7F") };
        Self(ADDRESS)
    }

    /// The seven bits.
    pub const fn get(self) -> u8 {
        self.0
    }
}

impl TryFrom<u8> for I2cAddress {
    type Error = Invalid;

    fn try_from(address: u8) -> Result<Self, Invalid> {
        Self::new(address)
    }
}

impl fmt::Display for I2cAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#04x}", self.0)
    }
}

impl fmt::Debug for I2cAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
