//! One flush as a series of operations, with no I/O.

use charlcd_core::{Capabilities, Error, Operation};
use e3000_proto::Invalid;
use e3000_proto::hd44780::{CursorStyle, Slot};

use crate::assign::assign;
use crate::cell::Cell;
use crate::model::{Condition, Cursor, Model, NOWHERE};
use crate::plan::{Picture, Task};
use crate::render::Renderer;
use crate::slots::SlotSet;
use crate::symbol::Symbol;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Action {
    /// Writes cells. With none, it only moves the cursor.
    Text,
    Repeat,
    /// Blanks a cell whose glyph is about to be replaced.
    Blank,
    Clear,
    Recover,
    /// Sends the slot whose code is `first`.
    Upload,
    Style,
}

/// One operation, and the cells that it changes.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub action: Action,
    first: u8,
    pub len: u8,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Survey,
    Glyphs,
    Cells,
}

#[repr(C)] // A Cortex-M0 reaches only the first 32 bytes cheaply.
pub(crate) struct Update<'a> {
    pub step: Step,
    stage: Stage,
    /// Whether this flush has cleared the display, which leaves its cursor at address 0.
    has_cleared: bool,
    has_recovered: bool,
    uploads: SlotSet,
    /// The model's, while an operation is under way.
    condition: Condition,
    /// How many segments are done.
    rank: usize,
    picture: Picture<'a>,
}

impl<'a> Update<'a> {
    #[inline(always)]
    pub(crate) fn new(model: &'a mut Model, cells: &'a mut [Cell], display: &'a Capabilities) -> Result<Self, Invalid> {
        if (display.geometry.cols(), display.geometry.rows()) != (model.cols, model.rows) {
            return Err(Invalid::SizeMismatch);
        }
        Ok(Self {
            step: Step { action: Action::Text, first: 0, len: 0 },
            stage: Stage::Survey,
            has_cleared: false,
            has_recovered: false,
            uploads: SlotSet::EMPTY,
            rank: 0,
            condition: model.condition,
            picture: Picture::new(Renderer::new(model, display), cells, display),
        })
    }

    #[inline(always)]
    fn model(&mut self) -> &mut Model {
        self.picture.renderer.model
    }

    /// Finds the next [`step`](Self::step), if there is one. It counts only once it is [settled](Self::settle).
    pub(crate) fn advance(&mut self) -> bool {
        if let Condition::New = self.model().condition {
            self.picture.cells.iter_mut().for_each(|cell| cell.shown = Symbol::UNKNOWN);
            self.model().condition = Condition::InStep(Some(CursorStyle::Hidden));
        }
        let Model { condition, cursor: Cursor { cell, style }, shown_cursor, .. } = *self.model();
        let Condition::InStep(shown_style) = condition else { return self.choose_for_all(Action::Recover) };
        let (is_hidden, restyles) = (style == CursorStyle::Hidden, Some(style) != shown_style);
        // The cursor is hidden before it moves, and shown once it has arrived.
        // An unknown style is sent last, since until then it tells that the picture is being overwritten in place.
        if !(is_hidden && restyles) || shown_style.is_none() {
            if self.advance_picture() {
                return true;
            } else if !is_hidden && shown_cursor != cell {
                return self.choose(Action::Text, cell, 0);
            }
        }
        restyles && self.choose(Action::Style, 0, 0)
    }

    #[inline(always)]
    fn choose(&mut self, action: Action, first: u8, len: u8) -> bool {
        self.step = Step { action, first, len };
        true
    }

    #[inline(always)]
    fn choose_for_all(&mut self, action: Action) -> bool {
        self.choose(action, 0, self.picture.cells.len() as u8)
    }

    fn advance_picture(&mut self) -> bool {
        if self.stage == Stage::Survey && self.survey() {
            return self.choose_for_all(Action::Clear);
        }
        if self.stage == Stage::Glyphs {
            if let Some(slot) = self.uploads.first() {
                return self.choose_for_slot(slot);
            }
            self.picture.plan(Task::Mark, self.has_cleared);
            self.stage = Stage::Cells;
        }
        self.choose_run()
    }

    /// Looks at what has changed and prepares for it. It tells whether it is cheaper to clear the display first.
    fn survey(&mut self) -> bool {
        let Picture { renderer, cells, .. } = &mut self.picture;
        (self.stage, self.rank, self.uploads) = (Stage::Cells, 0, SlotSet::EMPTY);
        let mut has_changed = self.has_cleared;
        for cell in cells.iter().filter(|cell| cell.is_changed()) {
            has_changed = true;
            if renderer.plain(cell.wanted).is_none() || renderer.plain(cell.shown).is_none() {
                self.uploads = match renderer.model.fonts.first() {
                    Some(font) => (font.lettering.assign)(renderer, cells, self.has_cleared),
                    None => assign(renderer, cells),
                };
                break;
            }
        }
        if !has_changed {
            return false;
        }
        self.picture.lay_out();
        let (clear, mut task) = (self.picture.clear, Task::Mark);
        if !self.uploads.is_empty() {
            // Making room for glyphs changes cells, so the plan must wait.
            (self.stage, task) = (Stage::Glyphs, Task::Price);
        }
        let saved = self.picture.plan(task, self.has_cleared).0.checked_sub(clear.0);
        let may_clear = !self.has_cleared && !matches!(self.model().condition, Condition::InStep(None));
        saved.is_some_and(|saved| may_clear && self.picture.plan(Task::PriceCleared, true).0 < saved)
    }

    /// Sends a glyph, once no cell shows its slot any more.
    fn choose_for_slot(&mut self, slot: u8) -> bool {
        for (index, cell) in self.picture.cells.iter().enumerate() {
            if cell.shown == Symbol::code(slot) {
                let must_wait = !(self.uploads & SlotSet::of(self.picture.renderer.code(cell.wanted))).is_empty();
                return self.choose(if must_wait { Action::Blank } else { Action::Text }, index as u8, 1);
            }
        }
        self.choose(Action::Upload, slot, 0)
    }

    /// The first changed cells in memory.
    fn choose_run(&mut self) -> bool {
        while let Some(segment) = self.picture.layout.0.get(self.rank) {
            let (first, end) = self.picture.next_run(segment.first, segment.end, Task::Mark);
            if first < end {
                return self.choose(Action::Text, first, end.wrapping_sub(first));
            }
            self.rank += 1;
        }
        false
    }

    /// Ends a step of text where the plan starts or ends a repeat. A repeat needs the cursor moved to it first.
    pub(crate) fn split_at_repeats(&mut self) {
        let Step { action: Action::Text, first, len: len @ 1.. } = self.step else { return };
        let Picture { renderer, cells, .. } = &self.picture;
        let repeated = |cell: &Cell| cell.shown.is_before_repeat().then(|| renderer.code(cell.wanted));
        let mut cells = cells.iter().skip(first.into()).take(len.into()).map(repeated);
        let kind = cells.next().flatten();
        let len = 1 + cells.take_while(|&next| next == kind).count() as u8;
        match kind {
            None => self.choose(Action::Text, first, len),
            Some(_) if renderer.model.shown_cursor == first => self.choose(Action::Repeat, first, len),
            Some(_) => self.choose(Action::Text, first, 0),
        };
    }

    /// Starts the step. `codes` has room for a row.
    ///
    /// Each kind of operation has a call of its own, so that the driver links no other kind.
    #[inline(always)]
    pub(crate) fn execute<'c, R>(
        &mut self,
        can_repeat: bool,
        codes: &'c mut [u8],
        execute: impl FnOnce(Operation<'c>) -> R,
    ) -> R {
        // This is what remains if the operation fails or its future is dropped.
        self.condition = core::mem::replace(&mut self.model().condition, Condition::Damaged);
        let Step { action, first, len } = self.step;
        match action {
            Action::Recover => execute(Operation::Recover),
            Action::Style => execute(Operation::SetCursorStyle(self.model().cursor.style)),
            Action::Clear => execute(Operation::Clear),
            Action::Upload => {
                let slot = Slot::shown_by(first % 8).unwrap_or(Slot::ALL[0]);
                execute(Operation::DefineGlyph(slot, self.picture.renderer.glyph(slot)))
            }
            Action::Text | Action::Repeat | Action::Blank => match self.render(codes) {
                &[code, ..] if can_repeat && action == Action::Repeat => execute(Operation::Repeat(code, len)),
                codes => {
                    let (row, col) = self.model().position(first);
                    execute(Operation::WriteAt(row, col, codes))
                }
            },
        }
    }

    fn render<'c>(&mut self, codes: &'c mut [u8]) -> &'c [u8] {
        let Picture { renderer, cells, .. } = &mut self.picture;
        let (Some(cells), Some(codes)) = (self.step.cells(cells), codes.get_mut(..self.step.len.into())) else {
            return &[];
        };
        for (code, cell) in codes.iter_mut().zip(cells) {
            let symbol = self.step.outcome(cell);
            *code = renderer.plain(symbol).unwrap_or_else(|| renderer.code(symbol));
        }
        codes
    }

    /// Records the result of the step, and returns the error that ends the flush, if any.
    #[inline(always)]
    pub(crate) fn settle<E>(&mut self, result: Result<(), Error<E>>) -> Result<(), Error<E>> {
        match result {
            Ok(()) => self.done(),
            Err(Error::NeedsInit) if !self.has_recovered && self.step.action != Action::Recover => return Ok(()),
            // Nothing was sent.
            Err(Error::WouldBlock | Error::Invalid(_)) => self.picture.renderer.model.condition = self.condition,
            Err(_) => {}
        }
        result
    }

    fn done(&mut self) {
        let (step @ Step { action, first, len }, model) = (self.step, &mut *self.picture.renderer.model);
        if let Some(cells) = step.cells(self.picture.cells) {
            cells.iter_mut().for_each(|cell| cell.shown = step.outcome(cell));
        }
        model.condition = self.condition;
        if action == Action::Style {
            model.condition = Condition::InStep(Some(model.cursor.style));
            return;
        }
        model.shown_cursor = if action == Action::Text && len == 0 { first } else { NOWHERE };
        if action == Action::Upload {
            let others = !SlotSet::of(first % 8);
            (self.uploads, model.slots.unsent) = (self.uploads & others, model.slots.unsent & others);
        }
        if action == Action::Recover {
            (model.slots.unsent, model.condition) = (SlotSet::ALL, Condition::InStep(Some(CursorStyle::Hidden)));
            self.has_recovered = true;
        }
        if matches!(action, Action::Clear | Action::Recover) {
            (self.stage, self.has_cleared) = (Stage::Survey, true);
        }
    }
}

impl Step {
    #[inline(always)]
    fn cells(self, all: &mut [Cell]) -> Option<&mut [Cell]> {
        all.get_mut(self.first.into()..usize::from(self.first) + usize::from(self.len))
    }

    /// What one of its cells shows afterwards.
    #[inline(always)]
    fn outcome(self, cell: &Cell) -> Symbol {
        if matches!(self.action, Action::Text | Action::Repeat) { cell.wanted } else { Symbol::BLANK }
    }
}
