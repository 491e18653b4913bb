use crate::Invalid;

/// A number from `MIN` to `MAX`, both included.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bounded<const MIN: u8, const MAX: u8>(u8);

impl<const MIN: u8, const MAX: u8> Bounded<MIN, MAX> {
    /// The smallest value.
    pub const MIN: Self = Self(MIN);
    /// The largest value.
    pub const MAX: Self = Self(MAX);

    /// Checks `value`.
    ///
    /// # Errors
    /// [`Invalid::Range`] outside the bounds.
    pub const fn new(value: u8) -> Result<Self, Invalid> {
        if MIN <= value && value <= MAX { Ok(Self(value)) } else { Err(Invalid::Range { min: MIN, max: MAX }) }
    }

    /// The value within the bounds that is nearest to `value`.
    pub const fn clamped(value: u8) -> Self {
        match Self::new(value) {
            Ok(inside) => inside,
            Err(_) if value > MAX => Self::MAX,
            Err(_) => Self::MIN,
        }
    }

    /// The number.
    pub const fn get(self) -> u8 {
        self.0
    }
}

impl<const MIN: u8, const MAX: u8> TryFrom<u8> for Bounded<MIN, MAX> {
    type Error = Invalid;

    fn try_from(value: u8) -> Result<Self, Invalid> {
        Self::new(value)
    }
}

impl<const MIN: u8, const MAX: u8> core::fmt::Debug for Bounded<MIN, MAX> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.0.fmt(f)
    }
}
