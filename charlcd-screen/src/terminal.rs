use core::fmt;

use crate::cell::Cell;
use crate::font::Previous;
use crate::line::Line;
use crate::{Canvas, Screen};

const TAB_STOP: u8 = 4;
/// For one character: a fraction such as `1/10`, and a blank before it.
const MOST_CELLS: usize = 5;

/// A cursor that wraps and scrolls, for using a [`Screen`] as a log.
///
/// `\n` starts a new line, `\r` returns to its start, backspace moves left, a tab moves to the next multiple of four
/// and a form feed clears. Other control characters are ignored. The last row scrolls only when there is something
/// to put below it, so a final newline does not waste a row.
///
/// ```
/// # use charlcd_screen::{Screen, Terminal};
/// let (mut screen, mut log) = (Screen::<16, 2>::new(), Terminal::new());
/// writeln!(log.on(&mut screen), "boot {}", 1);
/// assert_eq!(log.position(), (1, 0));
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Terminal {
    row: u8,
    col: u8,
    previous: Previous,
}

impl Terminal {
    /// With the cursor at the origin.
    pub const fn new() -> Self {
        Self { row: 0, col: 0, previous: Previous::Other }
    }

    /// The cursor's row and column. Each is one past the last while a scroll or a wrap is put off.
    pub const fn position(&self) -> (u8, u8) {
        (self.row, self.col)
    }

    /// A target for `write!`.
    pub fn on<'a, const COLS: usize, const ROWS: usize>(
        &'a mut self,
        screen: &'a mut Screen<COLS, ROWS>,
    ) -> TerminalWriter<'a> {
        TerminalWriter { cursor: self, canvas: screen.canvas() }
    }
}

/// A [`Terminal`] on a screen.
#[derive(Debug)]
pub struct TerminalWriter<'a> {
    cursor: &'a mut Terminal,
    canvas: Canvas<'a>,
}

impl TerminalWriter<'_> {
    /// Shows text.
    pub fn write_text(&mut self, text: &str) {
        text.chars().for_each(|character| self.take(character));
    }

    /// What `write!` calls. There is no result to check: a value that fails to format itself just ends the text.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) {
        let _ = fmt::write(self, arguments);
    }

    fn take(&mut self, character: char) {
        let col = self.cursor.col;
        let previous = core::mem::take(&mut self.cursor.previous);
        match character {
            '\n' => self.new_line(),
            '\r' => self.cursor.col = 0,
            '\x08' => self.cursor.col = col.saturating_sub(1),
            '\t' => self.cursor.col = ((col / TAB_STOP + 1) * TAB_STOP).min(self.canvas.cols()),
            '\x0C' => {
                self.canvas.clear();
                *self.cursor = Terminal::new();
            }
            _ if character.is_control() => {}
            _ => self.show(character, previous),
        }
    }

    /// A character may change the cell before it, and may take several, which stay on one row if they can.
    fn show(&mut self, character: char, previous: Previous) {
        let (Terminal { row, col, .. }, fonts) = (*self.cursor, self.canvas.fonts());
        let mut cells = [Cell::BLANK; 1 + MOST_CELLS];
        let last = self.canvas.cells(row, col.wrapping_sub(1), 1);
        last.iter().for_each(|cell| cells[0].wanted = cell.wanted);
        let mut line = Line { len: 1, previous, ..Line::new(&mut cells, fonts) };
        line.write(character.encode_utf8(&mut [0; 4]));
        let (added, previous) = (line.len.saturating_sub(1), line.previous);
        last.iter_mut().for_each(|cell| cell.wanted = cells[0].wanted);

        let mut needed = added.min(self.canvas.cols().into());
        for cell in cells.iter().skip(1).take(added) {
            if usize::from(self.cursor.col) + core::mem::replace(&mut needed, 1) > self.canvas.cols().into() {
                self.new_line();
            }
            self.make_room();
            self.canvas.put(self.cursor.row, self.cursor.col, cell.wanted);
            self.cursor.col += 1;
        }
        self.cursor.previous = previous;
    }

    fn new_line(&mut self) {
        self.make_room();
        *self.cursor = Terminal { row: self.cursor.row + 1, ..Terminal::new() };
    }

    fn make_room(&mut self) {
        if self.cursor.row >= self.canvas.rows() {
            self.canvas.scroll();
            self.cursor.row = self.canvas.rows() - 1;
        }
    }
}

impl fmt::Write for TerminalWriter<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write_text(text);
        Ok(())
    }
}

#[cfg(feature = "ufmt")]
impl ufmt_write::uWrite for TerminalWriter<'_> {
    type Error = core::convert::Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        self.write_text(text);
        Ok(())
    }
}
