use crate::Invalid;

/// A button of a keypad. The numbers are the Smart LCD's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Button {
    /// Button 1.
    Back = 1,
    /// Button 2.
    Select,
    /// Button 3.
    Right,
    /// Button 4.
    Down,
    /// Button 5.
    Up,
    /// Button 6.
    Left,
}

impl Button {
    /// Every button, in the order of their numbers.
    pub const ALL: [Self; 6] = [Self::Back, Self::Select, Self::Right, Self::Down, Self::Up, Self::Left];

    /// The button with this number on the wire, where 0 is none.
    ///
    /// # Errors
    /// [`Invalid::Range`] above 6.
    pub fn from_number(number: u8) -> Result<Option<Self>, Invalid> {
        let Some(index) = number.checked_sub(1) else { return Ok(None) };
        Self::ALL.get(usize::from(index)).copied().map(Some).ok_or(Invalid::Range { min: 0, max: 6 })
    }

    /// The number on the wire.
    pub const fn number(self) -> u8 {
        self as u8
    }
}

/// The state of the keypad.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Keypad {
    /// The last button pressed since it was cleared.
    pub last: Option<Button>,
    /// Whether it is still held.
    pub pressed: bool,
}
