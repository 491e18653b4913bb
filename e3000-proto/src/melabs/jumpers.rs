use crate::{I2cAddress, Invalid};

/// A rate that the jumpers can select.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Baud {
    /// JP1 and JP2 shorted.
    B2400,
    /// Both open, as from the factory.
    #[default]
    B9600,
    /// JP2 shorted.
    B19200,
    /// JP1 shorted.
    B57600,
}

impl Baud {
    /// Every rate, slowest first.
    pub const ALL: [Self; 4] = [Self::B2400, Self::B9600, Self::B19200, Self::B57600];

    /// The rate as a number.
    pub const fn bits_per_second(self) -> u32 {
        match self {
            Self::B2400 => 2_400,
            Self::B9600 => 9_600,
            Self::B19200 => 19_200,
            Self::B57600 => 57_600,
        }
    }

    /// The setting of JP1 and JP2 that selects this rate, with JP3 open.
    pub const fn jumpers(self) -> Jumpers {
        match self {
            Self::B2400 => Jumpers::JP1.union(Jumpers::JP2),
            Self::B9600 => Jumpers::empty(),
            Self::B19200 => Jumpers::JP2,
            Self::B57600 => Jumpers::JP1,
        }
    }
}

impl TryFrom<u32> for Baud {
    type Error = Invalid;

    fn try_from(rate: u32) -> Result<Self, Invalid> {
        Self::ALL.into_iter().find(|baud| baud.bits_per_second() == rate).ok_or(Invalid::Baud)
    }
}

/// The jumpers that are shorted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Jumpers(u8);

bitflags::bitflags! {
    impl Jumpers: u8 {
        /// Adds 1 to the I2C address, and takes part in selecting the baud rate.
        const JP1 = 0x01;
        /// Adds 2 to the I2C address, and takes part in selecting the baud rate.
        const JP2 = 0x02;
        /// The serial input has the true polarity of a microcontroller, not the inverted one of RS-232.
        const JP3 = 0x04;
    }
}

impl Jumpers {
    /// The rate that they select.
    pub const fn baud(self) -> Baud {
        match (self.contains(Self::JP1), self.contains(Self::JP2)) {
            (true, true) => Baud::B2400,
            (false, false) => Baud::B9600,
            (false, true) => Baud::B19200,
            (true, false) => Baud::B57600,
        }
    }

    /// What they add to the 7-bit base address.
    pub const fn address_offset(self) -> u8 {
        self.0 & 0x03
    }

    /// The address at which a module with this base address answers.
    ///
    /// # Errors
    /// [`Invalid::I2cAddress`] if the sum is above 0x7F.
    pub const fn address(self, base: I2cAddress) -> Result<I2cAddress, Invalid> {
        I2cAddress::new(base.get() + self.address_offset())
    }
}
