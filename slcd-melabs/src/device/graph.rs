//! Bar graphs.

use e3000_proto::hd44780::{Glyph, Slot};
use e3000_proto::melabs::{Growth, HorizontalLength, Side, VerticalLength};

use super::page::Page;

/// One, two and three bars from the left, then two and one from the right.
const HORIZONTAL_ROWS: [u8; 5] = [0b10000, 0b10100, 0b10101, 0b00101, 0b00001];

/// The kind of graph that is set up.
#[derive(Clone, Copy, Debug)]
pub(super) enum Graph {
    Horizontal(HorizontalLength),
    Vertical(Growth, VerticalLength),
}

impl Graph {
    pub(super) fn load_glyphs(self, page: &mut Page) {
        for slot in Slot::ALL {
            let rows = match self {
                Self::Horizontal(_) => match HORIZONTAL_ROWS.get(usize::from(slot.code())) {
                    Some(&dots) => [dots; 8],
                    None => return,
                },
                Self::Vertical(growth, _) => core::array::from_fn(|row| {
                    let from_base = if growth == Growth::Up { 7 - row } else { row };
                    if from_base <= usize::from(slot.code()) { 0x1F } else { 0 }
                }),
            };
            page.mirror.set_glyph(slot, Glyph::new(rows));
        }
    }

    pub(super) fn draw_horizontal(self, page: &mut Page, side: Side, bars: u8) {
        let Self::Horizontal(length) = self else { return };
        let first = page.mirror.cursor();
        let cells = length.get().div_ceil(3);
        for (from_base, filled) in fill(length.get(), bars, 3) {
            let code = match (filled, side) {
                (0, _) => b' ',
                (_, Side::Left) => filled - 1,
                (_, Side::Right) => 5 - filled,
            };
            let offset = if side == Side::Left { from_base } else { cells - 1 - from_base };
            page.mirror.set_cell(first + offset, code);
        }
        page.mirror.move_to(first + cells);
        page.ran_on = true;
    }

    pub(super) fn draw_vertical(self, page: &mut Page, bars: u8) {
        let Self::Vertical(growth, length) = self else { return };
        let (top, col) = page.position();
        let cells = length.get().div_ceil(8);
        for (from_base, filled) in fill(length.get(), bars, 8) {
            let row = top + if growth == Growth::Down { from_base } else { cells - 1 - from_base };
            if row < page.settings.rows.get() {
                page.mirror.set_cell(page.cell(row, col), filled.checked_sub(1).unwrap_or(b' '));
            }
        }
        page.go_to(top, col + 1);
    }
}

/// Each cell of a graph, counted from its base, with the bars in it.
fn fill(length: u8, bars: u8, per_cell: u8) -> impl Iterator<Item = (u8, u8)> {
    (0..)
        .take_while(move |cell| cell * per_cell < length)
        .map(move |cell| (cell, bars.min(length).saturating_sub(cell * per_cell).min(per_cell)))
}
