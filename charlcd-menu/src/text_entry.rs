//! A text while it is edited: the draft holds its characters, and blanks after them.

use core::str::Chars;

use heapless::string::StringView;

use crate::page::{Kind, Task};
use crate::{Key, Page, Text};

const BLANK: char = ' ';

impl Page<'_> {
    /// A [`Text`] that is entered letter by letter, from the blank and `alphabet`. Blanks at its end are
    /// dropped. One that is longer than the [menu's room](crate::Menu::with_text_len) is shown, but cannot be edited.
    ///
    /// `N` counts bytes, and a letter that no longer fits is passed over. Allow two for each letter beyond ASCII.
    pub fn text<const N: usize>(&mut self, label: &str, value: &mut Text<N>, alphabet: &str) -> bool {
        self.any_text(label, &mut value.0, alphabet)
    }

    /// The same for every length, so that its code exists once.
    fn any_text(&mut self, label: &str, value: &mut StringView<u16>, alphabet: &str) -> bool {
        let places = self.draft.len().min(value.capacity());
        match (self.task(Kind::Text, label), self.edit) {
            (Task::Nothing, _) => {}
            (Task::Draw, None) => self.draw(label, value, ""),
            (Task::Draw, Some(place)) => self.draw_draft(label, places, place as usize),
            (Task::Press(key), _) => {
                let Some(draft) = self.draft.get_mut(..places) else { return false };
                return press(key, &mut self.state.edit, draft, value, alphabet);
            }
        }
        false
    }

    /// As much of it as fits, up to the cursor.
    fn draw_draft(&mut self, label: &str, places: usize, place: usize) {
        let width = places.min(self.inner_width);
        let first = (place + 1).saturating_sub(width);
        let Some(col) = self.draw_label(label, width) else { return };
        self.state.cursor = Some((self.row as u8, (col + place - first) as u8));
        for offset in 0..width {
            let letter = self.draft.get(first + offset).copied().unwrap_or(BLANK);
            self.print(col + offset, encode(letter, &mut [0; 4]));
        }
        self.draw_last_mark();
    }
}

/// Returns whether a changed text has been confirmed.
fn press(key: Key, edit: &mut Option<i32>, draft: &mut [char], text: &mut StringView<u16>, alphabet: &str) -> bool {
    let Some(place) = edit.take() else {
        let mut letters = text.chars();
        draft.iter_mut().for_each(|place| *place = next(&mut letters));
        *edit = (!draft.is_empty() && letters.as_str().is_empty()).then_some(0);
        return false;
    };
    let has_next = place as usize + 1 < draft.len();
    *edit = Some(match key {
        Key::Left if place == 0 => return false,
        Key::Left => place - 1,
        Key::Right => place + i32::from(has_next),
        Key::Push if has_next && place as usize <= len(draft).0 => place + 1,
        Key::Select | Key::Push => return store(draft, text),
        _ => {
            turn(draft, place as usize, key.upward() > 0, alphabet, text.capacity());
            place
        }
    });
    false
}

/// Blanks follow the text. This and `encode` are not inlined, because each copy takes 100 bytes.
#[inline(never)]
pub(crate) fn next(letters: &mut Chars<'_>) -> char {
    letters.next().unwrap_or(BLANK)
}

#[inline(never)]
fn encode(letter: char, bytes: &mut [u8; 4]) -> &str {
    letter.encode_utf8(bytes)
}

/// Its characters and its bytes, without the blanks at its end.
#[inline(never)]
fn len(draft: &[char]) -> (usize, usize) {
    let (mut all, mut len) = ((0, 0), (0, 0));
    for &letter in draft {
        all = (all.0 + 1, all.1 + encode(letter, &mut [0; 4]).len());
        if letter != BLANK {
            len = all;
        }
    }
    len
}

fn store(draft: &[char], text: &mut StringView<u16>) -> bool {
    let mut letters = text.chars();
    if draft.iter().all(|&letter| letter == next(&mut letters)) {
        return false;
    }
    text.clear();
    // `turn` has kept it within the capacity.
    draft.iter().take(len(draft).0).for_each(|&letter| _ = text.push_str(encode(letter, &mut [0; 4])));
    true
}

/// Turns one place to the next letter that fits, or to the one before. A blank joins the ends of the alphabet.
fn turn(draft: &mut [char], place: usize, is_onward: bool, alphabet: &str, capacity: usize) {
    // The count ends it for an alphabet that has a letter twice, where the blank might never come.
    for tries_left in (0..=alphabet.len()).rev() {
        let Some(current) = draft.get_mut(place) else { return };
        *current = if tries_left == 0 { BLANK } else { neighbour(*current, is_onward, alphabet) };
        if len(draft).1 <= capacity {
            return;
        }
    }
}

fn neighbour(current: char, is_onward: bool, alphabet: &str) -> char {
    let (mut letters, mut before) = (alphabet.chars(), BLANK);
    loop {
        let is_last = letters.as_str().is_empty();
        let letter = next(&mut letters);
        let (from, to) = if is_onward { (before, letter) } else { (letter, before) };
        if is_last || letter != BLANK && from == current {
            return to;
        }
        if letter != BLANK {
            before = letter;
        }
    }
}
