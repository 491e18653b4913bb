use super::Widget;
use crate::font::{self, Font};
use crate::line::Line;
use crate::slots::{Notes, SLOTS};
use crate::symbol::{Symbol, next_point};
use crate::{Canvas, Screen, cell};

/// The blanks between the end of the text and its next start.
const GAP: usize = 3;

/// Text that scrolls through part of a row, while the rest of the screen stands still. Text that fits does not move.
///
/// While it moves, every letter on the screen keeps its shape, be that a glyph or a stand-in.
#[derive(Clone, Copy, Debug)]
pub struct Marquee<'a> {
    row: u8,
    col: u8,
    width: u8,
    text: &'a str,
    step: u32,
    rest: u8,
}

impl<'a> Marquee<'a> {
    /// The start of `text`, in `width` cells.
    pub const fn new(row: u8, col: u8, width: u8, text: &'a str) -> Self {
        Self { row, col, width, text, step: 0, rest: 0 }
    }

    /// Moved this many cells to the left. Pass a count that only grows: the text comes round again.
    #[must_use]
    pub const fn step(self, step: u32) -> Self {
        Self { step, ..self }
    }

    /// Standing at the start of its text for this many more steps in each round.
    #[must_use]
    pub const fn rest(self, steps: u8) -> Self {
        Self { rest: steps, ..self }
    }

    /// After how many steps it shows the same again on this screen. That is 1 for a text that fits.
    pub fn period<const COLS: usize, const ROWS: usize>(&self, screen: &Screen<COLS, ROWS>) -> u32 {
        let width = self.width.min(screen.cols().saturating_sub(self.col));
        self.round(screen.width_of(self.text), width.into()).unwrap_or(1)
    }

    /// The steps of a round, if a text of `len` cells moves.
    fn round(&self, len: usize, width: usize) -> Option<u32> {
        (len > width).then(|| (len as u32).saturating_add(GAP as u32 + u32::from(self.rest)))
    }

    /// What the sharing of slots must know of it while it moves.
    fn notes(&self, fonts: &[&Font]) -> Notes {
        if fonts.is_empty() || self.text.is_ascii() {
            return Notes::empty();
        }
        let (mut letters, mut bytes) = (heapless::Vec::<u16, SLOTS>::new(), self.text.bytes());
        let is_crowded = core::iter::from_fn(|| next_point(&mut bytes)).any(|point| {
            let is_new = point >= 0x80 && !letters.contains(&point) && font::find(fonts, point).is_some();
            is_new && letters.push(point).is_err()
        });
        let mut notes = Notes::DRAWN;
        notes.set(Notes::AT_START, self.step == 0);
        notes.set(Notes::CROWDED, is_crowded);
        notes
    }
}

impl Widget for Marquee<'_> {
    fn draw(&self, canvas: &mut Canvas<'_>) {
        let fonts = canvas.fonts();
        let cells = canvas.cells(self.row, self.col, self.width);
        let round = self.round(Line::measure(self.text, fonts), cells.len());
        let moved = round.and_then(|round| self.step.checked_rem(round)).unwrap_or(0).saturating_sub(self.rest.into());
        cell::fill(cells, Symbol::BLANK);
        let mut line = Line::new(cells, fonts);
        line.len = 0usize.wrapping_sub(moved as usize);
        line.write(self.text);
        if round.is_some() {
            (0..GAP).for_each(|_| line.write(" "));
            line.write(self.text);
            canvas.note(self.notes(fonts));
        }
    }
}
