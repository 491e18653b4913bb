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
        for &slot in &Slot::ALL {
            let mut rows = [0; 8];
            for (row, dots) in (0..).zip(&mut rows) {
                let Some(drawn) = self.dots(slot.code(), row) else { return };
                *dots = drawn;
            }
            page.mirror.set_glyph(slot, Glyph::new(rows));
        }
    }

    /// One row of a glyph, if the graph uses that glyph.
    fn dots(self, code: u8, row: u8) -> Option<u8> {
        let from_base = match self {
            Self::Horizontal(_) => return HORIZONTAL_ROWS.get(usize::from(code)).copied(),
            Self::Vertical(Growth::Up, _) => 7 - row,
            Self::Vertical(Growth::Down, _) => row,
        };
        Some(if from_base <= code { 0x1F } else { 0 })
    }
}

pub(super) fn draw_horizontal(page: &mut Page, length: HorizontalLength, side: Side, bars: u8) {
    let first = page.mirror.cursor();
    let cells = length.get().div_ceil(3);
    let mut bars = bars.min(length.get());
    for from_base in 0..cells {
        let code = match (take(&mut bars, 3), side) {
            (0, _) => b' ',
            (filled, Side::Left) => filled - 1,
            (filled, Side::Right) => 5 - filled,
        };
        let offset = if side == Side::Left { from_base } else { cells - 1 - from_base };
        page.mirror.set_cell(first + offset, code);
    }
    page.mirror.move_to(first + cells);
    page.ran_on = true;
}

pub(super) fn draw_vertical(page: &mut Page, length: VerticalLength, growth: Growth, bars: u8) {
    let (top, col) = page.position();
    let cells = length.get().div_ceil(8);
    let mut bars = bars.min(length.get());
    for from_base in 0..cells {
        let code = take(&mut bars, 8).checked_sub(1).unwrap_or(b' ');
        let row = top + if growth == Growth::Down { from_base } else { cells - 1 - from_base };
        if row < page.settings.usable_rows() {
            page.mirror.set_cell(page.settings.cell(row, col), code);
        }
    }
    page.go_to(top, col + 1);
}

/// Takes away as many bars as fit in a cell.
fn take(bars: &mut u8, per_cell: u8) -> u8 {
    let filled = per_cell.min(*bars);
    *bars -= filled;
    filled
}
