use core::iter::repeat_n;

use super::Widget;
use crate::Canvas;
use crate::symbol::{Symbol, symbols};

/// The blanks between the end of the text and its next start.
const GAP: usize = 3;

/// Text that scrolls through part of a row, while the rest of the screen stands still. Text that fits does not move.
#[derive(Clone, Copy, Debug)]
pub struct Marquee<'a> {
    row: u8,
    col: u8,
    width: u8,
    text: &'a str,
    step: u32,
}

impl<'a> Marquee<'a> {
    /// The start of `text`, in `width` cells.
    pub const fn new(row: u8, col: u8, width: u8, text: &'a str) -> Self {
        Self { row, col, width, text, step: 0 }
    }

    /// Moved this many cells to the left. Pass a count that only grows: the text comes round again.
    #[must_use]
    pub const fn step(self, step: u32) -> Self {
        Self { step, ..self }
    }
}

impl Widget for Marquee<'_> {
    fn draw(&self, canvas: &mut Canvas<'_>) {
        let text = symbols(self.text, canvas.marks());
        let cells = canvas.cells(self.row, self.col, self.width);
        let len = text.clone().count();
        let (gap, step) = if len <= cells.len() { (cells.len(), 0) } else { (GAP, self.step) };
        let start = step.checked_rem((len + gap) as u32).unwrap_or(0);
        let round = text.chain(repeat_n(Symbol::BLANK, gap));
        cells.iter_mut().zip(round.cycle().skip(start as usize)).for_each(|(cell, symbol)| cell.wanted = symbol);
    }
}
