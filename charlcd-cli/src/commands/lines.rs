use charlcd_screen::{Screen, Terminal, font};

use crate::display::AnyScreen;

/// The bytes of a line that are kept: enough for 40 cells, each with accents.
const LONGEST_LINE: usize = 1_024;

/// Gathers text as rows that are cut at the edge, not wrapped.
#[derive(Default)]
pub(super) struct Lines {
    /// The first four, which are all that a display has.
    rows: Vec<String>,
    current: usize,
    after_carriage_return: bool,
}

impl Lines {
    pub(super) fn push(&mut self, character: char) {
        let after_carriage_return = std::mem::replace(&mut self.after_carriage_return, character == '\r');
        match character {
            '\n' if after_carriage_return => {}
            '\r' | '\n' => self.next_line(),
            _ => self.append(character),
        }
    }

    /// Adds to the current line, whatever the character.
    pub(super) fn append(&mut self, character: char) {
        if self.current < 4 {
            self.rows.resize(self.current + 1, String::new());
            if self.rows[self.current].len() < LONGEST_LINE {
                self.rows[self.current].push(character);
            }
        }
    }

    pub(super) fn next_line(&mut self) {
        self.current = self.current.saturating_add(1);
    }

    /// Whether there is nothing, or just the newline that ends a file.
    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty() && self.current <= 1
    }

    /// Each row with its tabs made spaces, and the cells that it takes, up to 40.
    pub(super) fn rows(&self) -> impl Iterator<Item = (String, u8)> {
        self.rows.iter().map(|row| {
            // A terminal knows which characters take a cell.
            let (mut ruler, mut cursor) = (Screen::<40, 2>::new().with_fonts(font::ALL), Terminal::new());
            let (mut text, mut width) = (String::new(), 0);
            for character in row.chars().filter(|&character| character == '\t' || !character.is_control()) {
                cursor.on(&mut ruler).write_text(character.encode_utf8(&mut [0; 4]));
                // A character of several cells may be cut by the edge.
                let end = if let (0, end) = cursor.position() { end } else { 40 };
                match character {
                    '\t' => text += &" ".repeat((end - width).into()),
                    _ => text.push(character),
                }
                width = end;
                if cursor.position().0 > 0 {
                    break;
                }
            }
            (text, width)
        })
    }

    /// Replaces the screen's picture.
    pub(super) fn draw(&self, screen: &mut AnyScreen) {
        screen.clear();
        (0..screen.rows()).zip(self.rows()).for_each(|(row, (text, _))| screen.print(row, 0, &text));
    }
}
