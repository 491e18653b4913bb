use core::ops::RangeInclusive;

use super::Widget;
use crate::Canvas;
use crate::symbol::{Block, Symbol};

const DOTS_ACROSS: u8 = 5;
const DOTS_DOWN: u8 = 8;

/// The nearest number of dots for `value` out of `max`, in `cells` of `per_cell` each.
fn scale(value: u16, max: u16, cells: u8, per_cell: u8) -> u16 {
    let (dots, max) = (u32::from(cells) * u32::from(per_cell), u32::from(max));
    (u32::from(value).min(max) * dots + max / 2).checked_div(max).unwrap_or(0) as u16
}

/// The place of `value` in `range`, as a fraction that [`scale`] takes.
fn place(value: i32, range: &RangeInclusive<i32>) -> (u16, u16) {
    let (min, max) = (*range.start(), *range.end());
    let (mut part, mut whole) = (value.min(max).max(min).abs_diff(min), max.abs_diff(min));
    while whole > u16::MAX.into() {
        (part, whole) = (part / 2, whole / 2);
    }
    (part as u16, whole as u16)
}

/// The dots of a bar that fall in its `cell`th cell.
fn share(dots: u16, cell: u8, per_cell: u8) -> u8 {
    dots.saturating_sub(u16::from(cell) * u16::from(per_cell)).min(per_cell.into()) as u8
}

/// A bar that grows to the right, five dots to a cell. It takes one glyph slot, and two where the ROM has no full
/// block.
#[derive(Clone, Copy, Debug)]
pub struct Bar {
    row: u8,
    col: u8,
    width: u8,
    dots: u16,
}

impl Bar {
    /// An empty bar of `width` cells.
    pub const fn new(row: u8, col: u8, width: u8) -> Self {
        Self { row, col, width, dots: 0 }
    }

    /// Filled to `value` out of `max`.
    #[must_use]
    pub fn fraction(self, value: u16, max: u16) -> Self {
        self.dots(scale(value, max, self.width, DOTS_ACROSS))
    }

    /// Filled to where `value` lies in `range`, such as `-20..=40`. An empty range leaves it empty.
    #[must_use]
    pub fn level(self, value: i32, range: RangeInclusive<i32>) -> Self {
        let (value, max) = place(value, &range);
        self.fraction(value, max)
    }

    /// Filled to a percentage.
    #[must_use]
    pub fn percent(self, percent: u8) -> Self {
        self.fraction(percent.into(), 100)
    }

    /// Filled by a number of dots.
    #[must_use]
    pub const fn dots(self, dots: u16) -> Self {
        Self { dots, ..self }
    }
}

impl Widget for Bar {
    fn draw(&self, canvas: &mut Canvas<'_>) {
        for (cell, index) in canvas.cells(self.row, self.col, self.width).iter_mut().zip(0..self.width) {
            cell.wanted = Symbol::block(Block { width: share(self.dots, index, DOTS_ACROSS), ..Block::FULL });
        }
    }
}

/// A bar that grows upwards, eight dots to a cell. It takes slots as a [`Bar`] does.
#[derive(Clone, Copy, Debug)]
pub struct VerticalBar {
    row: u8,
    col: u8,
    height: u8,
    dots: u16,
}

impl VerticalBar {
    /// An empty bar of `height` cells, the top one of which is in `row`.
    pub const fn new(row: u8, col: u8, height: u8) -> Self {
        Self { row, col, height, dots: 0 }
    }

    /// Filled to `value` out of `max`.
    #[must_use]
    pub fn fraction(self, value: u16, max: u16) -> Self {
        self.dots(scale(value, max, self.height, DOTS_DOWN))
    }

    /// Filled to where `value` lies in `range`, such as `-20..=40`. An empty range leaves it empty.
    #[must_use]
    pub fn level(self, value: i32, range: RangeInclusive<i32>) -> Self {
        let (value, max) = place(value, &range);
        self.fraction(value, max)
    }

    /// Filled to a percentage.
    #[must_use]
    pub fn percent(self, percent: u8) -> Self {
        self.fraction(percent.into(), 100)
    }

    /// Filled by a number of dots.
    #[must_use]
    pub const fn dots(self, dots: u16) -> Self {
        Self { dots, ..self }
    }
}

impl Widget for VerticalBar {
    fn draw(&self, canvas: &mut Canvas<'_>) {
        for (row, from_base) in (self.row..canvas.rows()).zip((0..self.height).rev()) {
            canvas.put(row, self.col, Symbol::block(Block::of_height(share(self.dots, from_base, DOTS_DOWN))));
        }
    }
}

/// A vertical bar for each of a series of values, side by side. It takes up to eight glyph slots.
#[derive(Clone, Copy, Debug)]
pub struct Sparkline<'a> {
    first: VerticalBar,
    values: Values<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Values<'a> {
    UpTo(&'a [u16], u16),
    Between(&'a [i32], i32, i32),
}

impl<'a> Sparkline<'a> {
    /// One row high, and full at `max`.
    pub const fn new(row: u8, col: u8, values: &'a [u16], max: u16) -> Self {
        Self { first: VerticalBar::new(row, col, 1), values: Values::UpTo(values, max) }
    }

    /// One row high, empty at the start of `range` and full at its end.
    pub const fn in_range(row: u8, col: u8, values: &'a [i32], range: RangeInclusive<i32>) -> Self {
        Self { first: VerticalBar::new(row, col, 1), values: Values::Between(values, *range.start(), *range.end()) }
    }

    /// This many rows high, from its row down.
    #[must_use]
    pub const fn height(mut self, rows: u8) -> Self {
        self.first.height = rows;
        self
    }
}

impl Widget for Sparkline<'_> {
    fn draw(&self, canvas: &mut Canvas<'_>) {
        for (index, col) in (self.first.col..canvas.cols()).enumerate() {
            let bar = VerticalBar { col, ..self.first };
            let filled = match self.values {
                Values::UpTo(values, max) => values.get(index).map(|&value| bar.fraction(value, max)),
                Values::Between(values, min, max) => values.get(index).map(|&value| bar.level(value, min..=max)),
            };
            filled.iter().for_each(|bar| bar.draw(canvas));
        }
    }
}
