//! Rows and columns, on a panel that knows only addresses.

use charlcd_core::device::Mirror;
use e3000_proto::melabs::NewlineMode;

use super::settings::Settings;

/// The panel as the configured size divides it.
#[derive(Debug)]
pub(super) struct Page {
    pub mirror: Mirror,
    pub settings: Settings,
    /// Whether the cursor came to its cell from the left. At a row's end it then still counts as on that row, though
    /// the address is that of another.
    pub ran_on: bool,
}

impl Page {
    /// The cursor's row and column.
    pub(super) fn position(&self) -> (u8, u8) {
        let cells = 2 * Mirror::LINE_LEN;
        let back = u8::from(self.ran_on);
        let cell = (self.mirror.cursor() + cells - back) % cells;
        let (line, offset) = (cell / Mirror::LINE_LEN, cell % Mirror::LINE_LEN);
        match offset.checked_sub(self.settings.cols.get()) {
            Some(col) if line + 2 < self.settings.usable_rows() => (line + 2, col + back),
            _ => (line, offset + back),
        }
    }

    pub(super) fn go_to(&mut self, row: u8, col: u8) {
        self.ran_on = col > 0;
        self.mirror.move_to(self.settings.cell(row, col));
    }

    pub(super) fn go_to_column(&mut self, col: u8) {
        self.go_to(self.position().0, col);
    }

    pub(super) fn backspace(&mut self) {
        self.go_to_column(self.position().1.saturating_sub(1));
    }

    pub(super) fn carriage_return(&mut self) {
        match self.starts_line() {
            (true, _) => self.next_row(0),
            (false, true) => {}
            (false, false) => self.go_to_column(0),
        }
    }

    pub(super) fn line_feed(&mut self) {
        match self.starts_line() {
            (_, true) => self.next_row(0),
            (true, false) => {}
            (false, false) => self.next_row(self.position().1),
        }
    }

    pub(super) fn scroll_up(&mut self) {
        self.scroll(true);
    }

    pub(super) fn scroll_down(&mut self) {
        self.scroll(false);
    }

    /// Leaves the cursor at the start of the row that it has freed.
    fn scroll(&mut self, up: bool) {
        let rows = self.settings.usable_rows();
        let row = |turn| if up { turn } else { rows - 1 - turn };
        self.mirror.scroll((0..rows).map(|turn| self.settings.cell(row(turn), 0)), self.settings.cols.get());
        self.go_to(row(rows - 1), 0);
    }

    /// Whether carriage return does, and whether line feed does.
    fn starts_line(&self) -> (bool, bool) {
        let mode = self.settings.newline;
        (mode.contains(NewlineMode::CR_STARTS_LINE), mode.contains(NewlineMode::LF_STARTS_LINE))
    }

    fn next_row(&mut self, col: u8) {
        let below = self.position().0 + 1;
        let rows = self.settings.usable_rows();
        if below < rows {
            self.go_to(below, col);
        } else if self.settings.newline.contains(NewlineMode::SCROLL) {
            self.scroll_up();
            self.go_to(rows - 1, col);
        } else {
            self.go_to(0, col);
        }
    }
}
