use charlcd_core::Button;

/// `N` buttons on one analogue input, each with its own level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ladder<const N: usize> {
    levels: [(Button, u16); N],
    idle: u16,
}

impl Ladder<5> {
    /// The usual keypad shield for the Arduino, DFRobot's v1.0 and most of its clones, read with 10 bits.
    pub const KEYPAD_SHIELD: Self = Self::new(
        [(Button::Right, 0), (Button::Up, 144), (Button::Down, 329), (Button::Left, 504), (Button::Select, 741)],
        1_023,
    );
}

impl<const N: usize> Ladder<N> {
    /// From what the converter reads with each button down, and with none.
    pub const fn new(levels: [(Button, u16); N], idle: u16) -> Self {
        Self { levels, idle }
    }

    /// The button whose level is nearest, for [`Keypad::sample`](crate::Keypad::sample).
    pub fn button(&self, reading: u16) -> Option<Button> {
        let &(button, level) = self.levels.iter().min_by_key(|(_, level)| level.abs_diff(reading))?;
        (level.abs_diff(reading) < self.idle.abs_diff(reading)).then_some(button)
    }
}
