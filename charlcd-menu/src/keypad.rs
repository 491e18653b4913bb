use charlcd_core::{Button, Instant, KeyEvent, Micros};

use crate::Key;

/// Longer than a contact bounces, or a ladder's voltage takes to pass other buttons' levels.
const SETTLING: Micros = Micros::from_millis(20);
const LONG_PRESS: Micros = Micros::from_millis(600);
const FIRST_REPEAT: Micros = Micros::from_millis(400);
const FASTEST_REPEAT: Micros = Micros::from_millis(40);

/// Turns buttons into [`Key`]s. Up and Down repeat after 400 ms, and speed up to 25 times a second.
#[derive(Clone, Debug)]
pub struct Keypad {
    has_long_press: bool,
    /// The latest sample, and since when it has been the same.
    sampled: (Option<Button>, Instant),
    held: Option<Button>,
    /// The held button acts again at the end of this time.
    due: Option<(Instant, Micros)>,
    /// Keys that came at once, oldest first.
    waiting: [Option<Key>; 6],
}

impl Default for Keypad {
    fn default() -> Self {
        Self::new()
    }
}

impl Keypad {
    /// For five or six buttons.
    pub const fn new() -> Self {
        Self { has_long_press: false, sampled: (None, Instant(0)), held: None, due: None, waiting: [None; 6] }
    }

    /// For Up, Down and Select alone, or a knob's button as Select. That gives [`Key::Push`] when it is let go, or
    /// [`Key::Back`] when it is held for 600 ms.
    pub const fn with_long_press() -> Self {
        Self { has_long_press: true, ..Self::new() }
    }

    /// Takes the button that is down now, bounce and all. It counts once it has been the same for 20 ms.
    pub fn sample(&mut self, down: Option<Button>, now: Instant) -> Option<Key> {
        if down != self.sampled.0 {
            self.sampled = (down, now);
        }
        if down != self.held && now.since(self.sampled.1) >= SETTLING {
            self.change(down, now);
        }
        self.take_waiting().or_else(|| if down == self.held { self.hold(now) } else { None })
    }

    /// Takes what `read_key_events` of a Smart LCD or a shield gives, even if that is nothing. Up to six keys that come
    /// at once are returned by one call after another.
    pub fn follow(&mut self, events: impl IntoIterator<Item = KeyEvent>, now: Instant) -> Option<Key> {
        for event in events {
            match event {
                KeyEvent::Pressed(button) => self.change(Some(button), now),
                KeyEvent::Released(button) if self.held == Some(button) => self.change(None, now),
                KeyEvent::Released(_) => {}
            }
        }
        self.take_waiting().or_else(|| self.hold(now))
    }

    fn add_waiting(&mut self, key: Key) {
        if let Some(place) = self.waiting.iter_mut().find(|place| place.is_none()) {
            *place = Some(key);
        }
    }

    fn take_waiting(&mut self) -> Option<Key> {
        self.waiting.iter_mut().rfold(None, |later, place| core::mem::replace(place, later))
    }

    fn change(&mut self, down: Option<Button>, now: Instant) {
        if self.held == Some(Button::Select) && self.due.is_some() {
            self.add_waiting(Key::Push);
        }
        (self.held, self.due) = (down, None);
        match down {
            None => {}
            Some(Button::Select) if self.has_long_press => self.due = Some((now, LONG_PRESS)),
            Some(button) => {
                self.due = matches!(button, Button::Up | Button::Down).then_some((now, FIRST_REPEAT));
                self.add_waiting(button.into());
            }
        }
    }

    fn hold(&mut self, now: Instant) -> Option<Key> {
        let (_, Micros(wait)) = self.due.take_if(|&mut (start, wait)| now.since(start) >= wait)?;
        if self.held == Some(Button::Select) {
            return Some(Key::Back);
        }
        self.due = Some((now, Micros(wait - wait / 4).max(FASTEST_REPEAT)));
        self.held.map(Key::from)
    }
}
