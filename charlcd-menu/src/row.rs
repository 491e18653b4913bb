//! The layout of an item: `>Label    value^`, or `>Label   [value]` while it is edited.

use crate::{Page, text_entry};

/// A value that leaves its label fewer cells gives way to it.
const SHORTEST_LABEL: usize = 4;
/// The steps for which a label stands still at each end, and a value in its place.
const REST: usize = 4;
/// As wide as the widest screen.
pub(crate) const BLANK_ROW: &str = "                                        ";

impl Page<'_> {
    /// On the current row. A row is printed from the left, so that each part cuts off the one before.
    #[inline(never)]
    pub(crate) fn print(&mut self, col: usize, text: &str) {
        self.canvas.print(self.row as u8, col as u8, text);
    }

    #[inline(never)]
    fn width_of(&self, text: &str) -> usize {
        self.canvas.width_of(text)
    }

    #[inline(never)]
    pub(crate) fn draw(&mut self, label: &str, value: &str, unit: &str) {
        let value_len = self.width_of(value);
        let width = value_len + self.width_of(unit);
        if let Some(col) = self.draw_label(label, width) {
            self.print(col, value);
            self.print(col + value_len, unit);
            // A number or an address that lost its end unseen would mislead.
            if width > self.inner_width {
                self.print(self.inner_width, "#");
            }
        }
        self.draw_last_mark();
    }

    /// Leaves `width` cells for the value, and returns the first of them if it is the value's turn.
    #[inline(never)]
    pub(crate) fn draw_label(&mut self, label: &str, width: usize) -> Option<usize> {
        let (inner, label_len) = (self.inner_width, self.width_of(label));
        let gap = inner.saturating_sub(width);
        let beside = gap.saturating_sub(usize::from(width > 0));
        let take_turns = width > 0 && beside < label_len.min(SHORTEST_LABEL);
        let hidden = label_len.saturating_sub(if take_turns { inner } else { beside });

        let (is_edited, mut step) = (self.edit.is_some(), 0);
        if self.is_selected {
            step = self.state.step;
            if step >= hidden + 3 * REST {
                self.state.step = 0;
            }
            self.print(0, ">");
        }
        if !take_turns || !is_edited && step < hidden + 2 * REST {
            let mut letters = label.chars();
            (REST..step.min(hidden + REST)).for_each(|_| _ = text_entry::next(&mut letters));
            self.print(1, letters.as_str());
            if take_turns || width == 0 {
                return None;
            }
        }
        if is_edited || gap > 0 {
            self.print(gap, if is_edited { "[" } else { " " });
        }
        Some(gap + 1)
    }

    #[inline(never)]
    pub(crate) fn draw_last_mark(&mut self) {
        let (state, offset) = (&*self.state, self.row - self.state.first_row);
        let has_more_above = offset == 0 && self.index > 1;
        let has_more_below = offset + 1 == state.rows && self.index < state.count;
        let mark = if self.edit.is_some() { 4 } else { usize::from(has_more_above) + 2 * usize::from(has_more_below) };
        // All but the first is beyond the edge.
        self.print(self.inner_width + 1, " ^v:]".get(mark..).unwrap_or(""));
    }
}
