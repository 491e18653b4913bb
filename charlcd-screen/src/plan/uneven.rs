//! The planner for a wire with a repeat command, a cost for each run, or codes that cost more than others.
//!
//! It is a shortest path, worked out from the last cell back. At each cell the cursor is either there or away.

use charlcd_core::{Costs, Micros};

use super::{Picture, Task};
use crate::cell::Cell;
use crate::model::NOWHERE;
use crate::symbol::Symbol;

const LONGEST_SEGMENT: usize = 40;
const MOST_CELLS: usize = 4 * LONGEST_SEGMENT;

/// What to do when the cursor is at a cell: write a length of text, or repeat a code that often.
#[derive(Clone, Copy, PartialEq)]
struct Piece(u8);

impl Piece {
    /// Nothing: the next change is reached by a seek.
    const SKIP: Self = Self(0);
    const REPEAT: u8 = 0x80;

    const fn len(self) -> u8 {
        self.0 & !Self::REPEAT
    }
}

pub(super) fn plan(picture: &mut Picture<'_>, task: Task, is_at_origin: bool) -> Micros {
    let mut pieces = [Piece::SKIP; MOST_CELLS];
    let cost = search(picture, task, is_at_origin, &mut pieces);
    if task == Task::Mark {
        mark(picture, &pieces, is_at_origin);
    }
    cost
}

/// Finds the best piece for each cell, and returns the cost of the whole.
#[inline(never)]
fn search(picture: &Picture<'_>, task: Task, is_at_origin: bool, pieces: &mut [Piece]) -> Micros {
    let Some(costs) = picture.uneven_costs else { return Micros::ZERO };
    let mut cursor = picture.renderer.model.visible_cursor();
    // The cost of the rest with the cursor elsewhere, with it at the cell in hand, and after each cell of the segment.
    let mut away = if cursor == NOWHERE { Micros::ZERO } else { costs.seek };
    let (mut here, mut after) = (away, [Micros::ZERO; LONGEST_SEGMENT]);
    let mut codes = [0; LONGEST_SEGMENT];
    for segment in picture.layout.0.iter().rev() {
        let cells = picture.cells.get(segment.first.into()..segment.end.into()).unwrap_or_default();
        let mut rendered = cells.len();
        for (offset, cell) in cells.iter().enumerate().take(LONGEST_SEGMENT).rev() {
            let index = segment.first.wrapping_add(offset as u8);
            let is_changed = task.must_write(cell);
            after[offset % LONGEST_SEGMENT] = here;
            let mut best = (Piece::SKIP, away);
            if !is_changed && index == cursor {
                best.1 = Micros::ZERO;
            } else if is_changed || here < away {
                // Only cells near a change get this far, and need their codes.
                let unrendered = codes.iter_mut().zip(cells).take(rendered).skip(offset);
                unrendered.for_each(|(code, cell)| *code = picture.renderer.code(cell.wanted));
                rendered = offset;
                let written = best_piece(codes.iter().zip(&after).take(cells.len()).skip(offset), costs);
                if is_changed || written.1 <= away {
                    best = written;
                }
            }
            here = best.1;
            if is_changed {
                (cursor, away) = (NOWHERE, here + costs.seek);
            }
            if let Some(piece) = pieces.get_mut(usize::from(index)) {
                *piece = best.0;
            }
        }
        if !segment.is_reached {
            here = away;
        }
    }
    if is_at_origin { here } else { away }
}

/// The best way to write from the first of some codes on, each of which comes with the cost of the rest after it.
fn best_piece<'a>(following: impl Iterator<Item = (&'a u8, &'a Micros)>, costs: &Costs) -> (Piece, Micros) {
    // Where runs cost nothing, single cells are as good.
    let longest = if costs.run == Micros::ZERO { 1 } else { costs.longest_run };
    let mut best = (Piece::SKIP, Micros(u32::MAX));
    let (mut text, mut repeat, mut first) = (Some(costs.run), costs.repeat, None);
    for ((&code, &rest), len) in following.zip(1..Piece::REPEAT) {
        let alone = (costs.is_sent_alone)(code);
        text = text.filter(|_| !alone && len <= longest).map(|cost| cost + costs.cell);
        repeat = repeat.filter(|_| *first.get_or_insert(code) == code);
        let written = if alone && len == 1 { Some(costs.alone) } else { text };
        for (piece, cost) in [(Piece(Piece::REPEAT | len), repeat), (Piece(len), written)] {
            if let Some(total) = cost.map(|cost| cost + rest).filter(|&total| total <= best.1) {
                best = (piece, total);
            }
        }
        if text.or(repeat).is_none() {
            break;
        }
    }
    best
}

/// Follows the pieces from the start, and marks the cells that they write.
fn mark(picture: &mut Picture<'_>, pieces: &[Piece], mut is_in_place: bool) {
    for segment in picture.layout.0 {
        is_in_place &= segment.is_reached;
        let mut index = segment.first;
        while index < segment.end {
            let is_due = is_in_place || picture.cells.get(usize::from(index)).is_some_and(Cell::is_changed);
            let piece = pieces.get(usize::from(index)).copied().filter(|_| is_due).unwrap_or(Piece::SKIP);
            let marked = if piece.0 & Piece::REPEAT == 0 { Symbol::code } else { Symbol::code_before_repeat };
            (index..index.saturating_add(piece.len())).for_each(|index| picture.mark(index, marked));
            (index, is_in_place) = (index.saturating_add(piece.len().max(1)), piece != Piece::SKIP);
        }
    }
}
