//! The cheapest way to turn one picture into another, in one pass through display memory.
//!
//! It is a shortest path, worked out from the last cell back. At each cell the cursor is either there or away.

use charlcd_core::{Capabilities, Costs, Micros};
use e3000_proto::hd44780::{Address, Direction};

const LONGEST_SEGMENT: usize = 40;

/// What to do when the cursor is at a cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Piece {
    /// Nothing: the next change is reached by a seek.
    Skip,
    Text(u8),
    Repeat(u8),
}

/// Cells at consecutive addresses.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    /// The first, counted in reading order.
    pub first: u8,
    pub len: u8,
    /// Whether the cursor runs on from its end into the next segment in memory.
    pub runs_on: bool,
}

/// The segment that is `rank`th in display memory.
pub(crate) fn segment(display: &Capabilities, rank: u8) -> Option<Segment> {
    let geometry = &display.geometry;
    let len = geometry.segment_len();
    let all = 0..geometry.segments();
    let index = all.clone().find(|&index| {
        let start = geometry.segment_start(index);
        all.clone().filter(|&other| geometry.segment_start(other) < start).count() == usize::from(rank)
    })?;
    let start = geometry.segment_start(index);
    let after = display.memory.step(start.plus(len.wrapping_sub(1)), Direction::LeftToRight);
    let runs_on = after > start && all.clone().any(|other| geometry.segment_start(other) == after);
    Some(Segment { first: index * len, len, runs_on })
}

/// Whether Clear leaves the cursor at the first cell in memory.
pub(crate) fn starts_at_origin(display: &Capabilities) -> bool {
    display.geometry.segment_start(0) == Address::ORIGIN
}

/// The cost of a plan, for a cursor that starts elsewhere and for one at the first cell in memory.
pub(crate) struct Cost {
    pub away: Micros,
    pub at_start: Micros,
}

/// Fills `pieces` with the best plan from `shown`, or from a blank display, to `codes`. A visible `cursor` must end
/// on its cell.
pub(crate) fn plan(
    codes: &[u8],
    shown: Option<&[u8]>,
    cursor: Option<u8>,
    display: &Capabilities,
    pieces: &mut [Piece],
) -> Cost {
    let costs = &display.costs;
    let mut away = if cursor.is_some() { costs.seek } else { Micros::ZERO };
    let mut at_start = away;
    let mut changes_ahead = false;
    // The cost of the rest with the cursor at each offset of the segment, and past its end.
    let mut here = [Micros::ZERO; LONGEST_SEGMENT + 1];
    for segment in (0..4).rev().filter_map(|rank| segment(display, rank)) {
        let len = usize::from(segment.len).min(LONGEST_SEGMENT);
        here[len] = if segment.runs_on { at_start } else { away };
        let mut following = Piece::Skip;
        for offset in (0..len).rev() {
            let cell = usize::from(segment.first) + offset;
            let rest = codes.get(cell..cell + len - offset).unwrap_or_default();
            let (mut piece, mut cost) = best_piece(rest, here.get(offset + 1..).unwrap_or_default(), costs);
            if rest.first() != shown.map_or(Some(&b' '), |shown| shown.get(cell)) {
                (changes_ahead, away) = (true, costs.seek + cost);
            } else if !changes_ahead && cursor == Some(cell as u8) {
                (piece, cost) = (Piece::Skip, Micros::ZERO);
            } else if away < cost {
                (piece, cost) = (Piece::Skip, away);
            }
            if let (Piece::Text(first), Piece::Text(more), Micros::ZERO) = (piece, following, costs.run) {
                piece = Piece::Text(first + more);
            }
            if let (Some(best), Some(place)) = (here.get_mut(offset), pieces.get_mut(cell)) {
                (*best, *place, following) = (cost, piece, piece);
            }
        }
        at_start = here[0];
    }
    Cost { away, at_start }
}

/// The best way to write from the first of `codes` on, given the cost of the rest `after` each of them.
fn best_piece(codes: &[u8], after: &[Micros], costs: &Costs) -> (Piece, Micros) {
    // Where runs cost nothing, single cells are as good, and are joined afterwards.
    let longest = if costs.run == Micros::ZERO { 1 } else { costs.longest_run };
    let mut best = (Piece::Skip, Micros(u32::MAX));
    let mut text = Some(costs.run);
    let mut repeat = costs.repeat;
    for ((&code, &rest), len) in codes.iter().zip(after).zip(1..u8::MAX) {
        let alone = (costs.is_sent_alone)(code);
        text = text.filter(|_| !alone && len <= longest).map(|cost| cost + costs.cell);
        repeat = repeat.filter(|_| Some(&code) == codes.first());
        let written = if alone && len == 1 { Some(costs.alone) } else { text };
        for (piece, cost) in [(Piece::Repeat(len), repeat), (Piece::Text(len), written)] {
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
