use charlcd_core::KeyEvent;
use e3000_proto::smartlcd::{Button, Keypad};

/// The events since the last look at the keypad, oldest first.
#[derive(Clone, Debug)]
pub struct KeyEvents([Option<KeyEvent>; 3]);

impl KeyEvents {
    /// Compares the keypad, whose last button is cleared after each look, with the button that was `held` before.
    pub(super) fn since(held: &mut Option<Button>, keypad: Keypad) -> Self {
        let before = *held;
        let new = keypad.last.filter(|&button| before != Some(button));
        *held = keypad.last.or(before).filter(|_| keypad.pressed);
        Self([
            before.filter(|_| *held != before).map(KeyEvent::Released),
            new.map(KeyEvent::Pressed),
            new.filter(|_| !keypad.pressed).map(KeyEvent::Released),
        ])
    }
}

impl Iterator for KeyEvents {
    type Item = KeyEvent;

    fn next(&mut self) -> Option<KeyEvent> {
        self.0.iter_mut().find_map(Option::take)
    }
}
