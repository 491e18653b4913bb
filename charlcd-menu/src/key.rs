use charlcd_core::Button;

/// What a person tells a menu.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Key {
    /// The item or choice before, a higher number, or the next letter.
    Up,
    /// The next item or choice, a lower number, or the letter before.
    Down,
    /// As `Back`, but within a text it moves the cursor until that is on the first place.
    Left,
    /// As `Select` in an open menu, but within a text it moves the cursor.
    Right,
    /// Opens, chooses, and starts or confirms an edit.
    Select,
    /// Cancels an edit, or leaves the page.
    Back,
    /// A knob's step to the next item, choice or letter, or to a higher number.
    Clockwise,
    /// Its step the other way.
    Anticlockwise,
    /// The one button of a knob or of three keys. It acts as `Select`, but within a text it moves to the next place.
    /// There it confirms on the last place, or when two blanks in a row end the text.
    Push,
}

impl From<Button> for Key {
    fn from(button: Button) -> Self {
        match button {
            Button::Back => Self::Back,
            Button::Select => Self::Select,
            Button::Right => Self::Right,
            Button::Down => Self::Down,
            Button::Up => Self::Up,
            Button::Left => Self::Left,
        }
    }
}

impl Key {
    /// Its step through a list.
    #[inline(never)]
    pub(crate) const fn onward(self) -> i8 {
        match self {
            Self::Down | Self::Clockwise => 1,
            Self::Up | Self::Anticlockwise => -1,
            _ => 0,
        }
    }

    /// Its step through numbers or letters.
    pub(crate) const fn upward(self) -> i8 {
        if let Self::Up | Self::Down = self { -self.onward() } else { self.onward() }
    }

    pub(crate) const fn selects(self) -> bool {
        matches!(self, Self::Select | Self::Right | Self::Push)
    }
}
