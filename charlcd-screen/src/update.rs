//! One flush as a series of operations, with no I/O.

use charlcd_core::{Capabilities, Micros, Operation};
use e3000_proto::hd44780::{CursorStyle, Slot};

use crate::plan::{self, Piece};
use crate::screen::{Cursor, Model};
use crate::slots::{SLOTS, Tenants};
use crate::symbol::Symbol;

/// In place of a cell's code while that is not known. No flush sends it: glyphs go by the codes 0 to 7.
pub(crate) const UNKNOWN: u8 = 0x0F;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Step {
    Recover,
    Style(CursorStyle),
    Clear,
    /// Blanks a cell whose glyph is about to be replaced.
    Blank(u8),
    Upload(Slot),
    Text {
        cell: u8,
        len: u8,
    },
    Repeat {
        cell: u8,
        len: u8,
    },
    Seek(u8),
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Start,
    Glyphs,
    Cells,
}

pub(crate) struct Update<'a> {
    pub model: &'a mut Model,
    display: Capabilities,
    wanted: &'a [Symbol],
    shown: &'a mut [u8],
    codes: &'a mut [u8],
    pieces: &'a mut [Piece],
    tenants: Tenants,
    stage: Stage,
    /// How far the plan is carried out: the segment's rank in memory, and the offset in it.
    rank: u8,
    offset: u8,
    /// Whether the display's cursor is there.
    in_place: bool,
}

impl<'a> Update<'a> {
    /// The slices are of one length. `codes` and `pieces` are scratch space.
    pub(crate) fn new(
        model: &'a mut Model,
        display: Capabilities,
        (wanted, shown): (&'a [Symbol], &'a mut [u8]),
        (codes, pieces): (&'a mut [u8], &'a mut [Piece]),
    ) -> Self {
        let tenants = model.loaded;
        Self {
            model,
            display,
            wanted,
            shown,
            codes,
            pieces,
            tenants,
            stage: Stage::Start,
            rank: 0,
            offset: 0,
            in_place: false,
        }
    }

    /// What to do next. It counts only once it is [`done`](Self::done).
    pub(crate) fn next(&mut self) -> Option<Step> {
        let Cursor { cell, style } = self.model.cursor;
        if self.model.is_damaged {
            return Some(Step::Recover);
        }
        let restyle = (Some(style) != self.model.shown_style).then_some(Step::Style(style));
        if style == CursorStyle::Hidden && restyle.is_some() {
            return restyle;
        }
        if self.stage == Stage::Start {
            self.tenants =
                self.model.sources.assign(self.wanted, self.shown, &self.model.loaded, &self.display, self.codes);
            self.stage = Stage::Glyphs;
            if self.clearing_pays() {
                return Some(Step::Clear);
            }
        }
        if self.stage == Stage::Glyphs {
            if let step @ Some(_) = self.next_glyph() {
                return step;
            }
            self.plan(false);
            self.stage = Stage::Cells;
        }
        let misplaced = style != CursorStyle::Hidden && self.model.shown_cursor != Some(cell);
        self.next_piece().or(misplaced.then_some(Step::Seek(cell))).or(restyle)
    }

    pub(crate) fn operation(&self, step: Step) -> Operation<'_> {
        let write_at = |cell, codes| {
            let (row, col) = self.model.position(cell);
            Operation::WriteAt(row, col, codes)
        };
        match step {
            Step::Recover => Operation::Recover,
            Step::Style(style) => Operation::SetCursorStyle(style),
            Step::Clear => Operation::Clear,
            Step::Blank(cell) => write_at(cell, b" "),
            Step::Upload(slot) => Operation::DefineGlyph(slot, self.model.sources.glyph(self.tenants[index(slot)])),
            Step::Text { cell, len } => write_at(cell, self.codes.get(span(cell, len)).unwrap_or_default()),
            Step::Repeat { cell, len } => {
                Operation::Repeat(self.codes.get(usize::from(cell)).map_or(b' ', |&code| code), len)
            }
            Step::Seek(cell) => write_at(cell, &[]),
        }
    }

    /// The time that a step takes at most, but for a recovery.
    pub(crate) fn cost(&self, step: Step) -> Micros {
        let costs = &self.display.costs;
        match step {
            Step::Recover | Step::Clear => costs.clear,
            Step::Upload(_) => costs.glyph,
            Step::Text { len, .. } => costs.seek + costs.run + costs.cell * len,
            Step::Repeat { .. } => costs.repeat.unwrap_or_default(),
            Step::Style(_) | Step::Blank(_) | Step::Seek(_) => costs.seek + costs.run,
        }
    }

    pub(crate) fn done(&mut self, step: Step) {
        let placed = self.model.shown_cursor.take();
        match step {
            Step::Recover => {
                self.model.recovered();
                self.shown.fill(b' ');
                (self.stage, self.rank, self.offset, self.in_place) = (Stage::Start, 0, 0, false);
            }
            Step::Style(style) => (self.model.shown_style, self.model.shown_cursor) = (Some(style), placed),
            Step::Clear => {
                self.shown.fill(b' ');
                self.in_place = plan::starts_at_origin(&self.display);
            }
            Step::Blank(cell) => self.shown.iter_mut().skip(cell.into()).take(1).for_each(|code| *code = b' '),
            Step::Upload(slot) => self.model.loaded[index(slot)] = self.tenants[index(slot)],
            Step::Text { cell, len } | Step::Repeat { cell, len } => {
                let cells = self.shown.iter_mut().zip(self.codes.iter()).skip(cell.into()).take(len.into());
                cells.for_each(|(shown, &code)| *shown = code);
                if self.stage == Stage::Cells {
                    (self.offset, self.in_place) = (self.offset + len, true);
                }
            }
            Step::Seek(cell) => self.model.shown_cursor = Some(cell),
        }
    }

    fn plan(&mut self, from_blank: bool) -> plan::Cost {
        let Cursor { cell, style } = self.model.cursor;
        let cursor = (style != CursorStyle::Hidden).then_some(cell);
        plan::plan(self.codes, (!from_blank).then_some(self.shown), cursor, &self.display, self.pieces)
    }

    fn clearing_pays(&mut self) -> bool {
        let (in_place, clear) = (self.plan(false).away, self.display.costs.clear);
        in_place > clear && {
            let after = self.plan(true);
            clear + if plan::starts_at_origin(&self.display) { after.at_start } else { after.away } < in_place
        }
    }

    /// Loads the next new glyph, once no cell shows its slot any more.
    fn next_glyph(&self) -> Option<Step> {
        let is_pending = |slot| self.tenants[index(slot)] != self.model.loaded[index(slot)];
        let slot = Slot::ALL.into_iter().find(|&slot| is_pending(slot))?;
        let mut cells = self.shown.iter().zip(self.codes.iter()).zip(0..u8::MAX);
        Some(match cells.find(|&((&shown, _), _)| shown == slot.code()) {
            None => Step::Upload(slot),
            Some(((_, &code), cell)) if Slot::shown_by(code).is_some_and(is_pending) => Step::Blank(cell),
            Some((_, cell)) => Step::Text { cell, len: 1 },
        })
    }

    fn next_piece(&mut self) -> Option<Step> {
        loop {
            let segment = plan::segment(&self.display, self.rank)?;
            while self.offset < segment.len {
                let cell = segment.first + self.offset;
                let at = usize::from(cell);
                match self.pieces.get(at).filter(|_| self.in_place || self.codes.get(at) != self.shown.get(at)) {
                    Some(&Piece::Text(len)) => return Some(Step::Text { cell, len }),
                    Some(Piece::Repeat(_)) if self.model.shown_cursor != Some(cell) => return Some(Step::Seek(cell)),
                    Some(&Piece::Repeat(len)) => return Some(Step::Repeat { cell, len }),
                    Some(Piece::Skip) | None => (self.offset, self.in_place) = (self.offset + 1, false),
                }
            }
            (self.rank, self.offset, self.in_place) = (self.rank + 1, 0, self.in_place && segment.runs_on);
        }
    }
}

fn index(slot: Slot) -> usize {
    usize::from(slot.code()) % SLOTS
}

fn span(cell: u8, len: u8) -> core::ops::Range<usize> {
    usize::from(cell)..usize::from(cell) + usize::from(len)
}
