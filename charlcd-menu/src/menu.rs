use core::ops::Range;

use charlcd_core::prelude::CursorStyle;
use charlcd_core::{Instant, Micros};
use charlcd_screen::Screen;

use crate::state::State;
use crate::{Key, Page};

/// A liquid crystal smears text that moves faster.
const SCROLL_STEP: Micros = Micros::from_millis(350);

/// Where a person is in a menu, and the edit that is under way. It has room to edit a text of `TEXT` characters, which
/// [`with_text_len`](Self::with_text_len) changes.
///
/// It starts closed, which is the home screen: its rows are then the application's to draw on. Select opens it.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Menu<const TEXT: usize = 16> {
    rows: Range<u8>,
    timeout: Option<Micros>,
    /// When the latest key came, and when the label last moved.
    times: Option<[Instant; 2]>,
    state: State,
    draft: [char; TEXT],
}

impl Default for Menu {
    fn default() -> Self {
        Self::new()
    }
}

impl Menu {
    /// On all rows, with a timeout of 30 seconds.
    #[inline(always)]
    pub const fn new() -> Self {
        let timeout = Some(Micros::from_millis(30_000));
        Self { rows: 0..u8::MAX, timeout, times: None, state: State::new(), draft: ['\0'; 16] }
    }
}

impl<const TEXT: usize> Menu<TEXT> {
    /// On these rows alone. Those that the screen lacks are left out, so name at least one that it has.
    #[must_use]
    pub const fn with_rows(self, rows: Range<u8>) -> Self {
        Self { rows, ..self }
    }

    /// Closing after this long without a key, or never. That cancels an edit.
    #[must_use]
    pub const fn with_timeout(self, timeout: Option<Micros>) -> Self {
        Self { timeout, ..self }
    }

    /// With other words than `Off` and `On`.
    #[must_use]
    pub const fn with_toggle_words(mut self, off: &'static str, on: &'static str) -> Self {
        self.state.toggle_words = [off, on];
        self
    }

    /// With room to edit a text of `N` characters, at four bytes each.
    pub const fn with_text_len<const N: usize>(mut self) -> Menu<N> {
        self.state.edit = None;
        let Self { rows, timeout, times, state, .. } = self;
        Menu { rows, timeout, times, state, draft: ['\0'; N] }
    }

    /// Goes to the first item.
    pub const fn open(&mut self) {
        self.state.open(0);
        self.times = None;
    }

    /// Goes home, and cancels an edit. The next update blanks the menu's rows.
    pub const fn close(&mut self) {
        self.state.close();
    }

    /// Whether the menu has its rows. If not, draw the home screen after [`update`](Self::update).
    pub const fn is_open(&self) -> bool {
        self.state.is_open
    }

    /// Whether a value is being edited.
    pub const fn is_editing(&self) -> bool {
        self.state.edit.is_some()
    }

    /// Carries out a key and draws. Call it several times a second even without one, and flush the screen after it.
    pub fn update<const COLS: usize, const ROWS: usize>(
        &mut self,
        key: Option<Key>,
        now: Instant,
        screen: &mut Screen<COLS, ROWS>,
        mut items: impl FnMut(&mut Page<'_>),
    ) {
        self.pass_time(key.is_some(), now);
        let state = &mut self.state;
        state.first_row = self.rows.start.into();
        state.rows = usize::from(self.rows.end.min(screen.rows())).saturating_sub(state.first_row);
        let had_cursor = state.cursor.take().is_some();

        Page::new(state, &mut self.draft, screen.canvas()).update(key, &mut items);

        if let Some((row, col)) = state.cursor {
            // Only a screen with no room for the text lacks the cell.
            _ = screen.set_cursor(row, col);
            screen.set_cursor_style(CursorStyle::Underline);
        } else if had_cursor {
            screen.set_cursor_style(CursorStyle::Hidden);
        }
    }

    fn pass_time(&mut self, has_key: bool, now: Instant) {
        let [pressed, moved] = self.times.get_or_insert([now; 2]);
        if self.timeout.is_some_and(|timeout| now.since(*pressed) >= timeout) {
            self.state.close();
        }
        if has_key {
            (*pressed, *moved, self.state.step) = (now, now, 0);
        } else if now.since(*moved) >= SCROLL_STEP {
            (*moved, self.state.step) = (now, self.state.step.wrapping_add(1));
        }
    }
}
