//! The planner for a wire on which every cell costs the same. Each gap between changes is decided by its length alone.

use charlcd_core::Micros;

use super::layout::Segment;
use super::{Picture, Task};
use crate::symbol::Symbol;

/// More than any gap that the cursor can run on through.
const FAR: usize = 0x100;

pub(super) fn plan(picture: &mut Picture<'_>, task: Task, is_at_origin: bool) -> Micros {
    let cursor = picture.renderer.model.visible_cursor();
    // The unchanged cells since the last write, and how many of them lie before the cursor.
    let (mut gap, mut gap_to_cursor) = (if is_at_origin { 0 } else { FAR }, FAR);
    let mut cost = 0u32;
    for rank in 0..picture.layout.0.len() {
        let Segment { first: mut from, end, is_reached } = picture.layout.0[rank];
        if !is_reached {
            gap = FAR;
        }
        while from < end {
            let (first, after) = picture.next_run(from, end, task);
            let (skipped, before_cursor) = (first.wrapping_sub(from), cursor.wrapping_sub(from));
            if before_cursor < skipped {
                gap_to_cursor = gap + usize::from(before_cursor);
            }
            gap += usize::from(skipped);
            from = after;
            if first < from {
                cost = cost.wrapping_add(write(picture, task, gap, first, from - first));
                (gap, gap_to_cursor) = (0, FAR);
            }
        }
    }
    // A hidden cursor counts as one more seek in every plan, which changes no comparison.
    Micros(cost.wrapping_add(write(picture, task, gap_to_cursor, cursor, 0)))
}

/// The cost of writing `len` cells from `first` on, and of getting there over a gap.
fn write(picture: &mut Picture<'_>, task: Task, gap: usize, mut first: u8, len: u8) -> u32 {
    let (seek, cell) = (picture.seek.0, picture.cell.0);
    let (writing, bridging) = (cell.wrapping_mul(len.into()), cell.wrapping_mul((gap as u8).into()));
    if gap >= FAR || bridging > seek {
        return writing.wrapping_add(seek);
    }
    if task == Task::Mark {
        for _ in 0..gap {
            first = picture.layout.before(first);
            picture.mark(first, Symbol::code);
        }
    }
    writing.wrapping_add(bridging)
}
