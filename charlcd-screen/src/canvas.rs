use e3000_proto::hd44780::Glyph;

use crate::screen::Model;
use crate::slots::SLOTS;
use crate::symbol::{Symbol, symbols};

/// The picture of a [`Screen`](crate::Screen) of any size, as a [`Widget`](crate::Widget) sees it.
#[derive(Debug)]
pub struct Canvas<'a> {
    model: &'a mut Model,
    cells: &'a mut [Symbol],
}

impl<'a> Canvas<'a> {
    pub(crate) fn new(model: &'a mut Model, cells: &'a mut [Symbol]) -> Self {
        Self { model, cells }
    }

    /// The number of columns.
    pub const fn cols(&self) -> u8 {
        self.model.cols
    }

    /// The number of rows.
    pub const fn rows(&self) -> u8 {
        self.model.rows
    }

    /// Puts text on one row, cut at the edge.
    ///
    /// A letter and its combining accents take one cell, and a control character shows as `?`. The block elements
    /// `▁▂▃▄▅▆▇█`, `▏▎▍▌▋▊▉` and `▀` need no font.
    pub fn print(&mut self, row: u8, col: u8, text: &str) {
        self.cells(row, col, u8::MAX).iter_mut().zip(symbols(text)).for_each(|(cell, symbol)| *cell = symbol);
    }

    /// Puts a bitmap in a cell. Equal bitmaps share a slot, and a ninth different one shows as `?`.
    pub fn put_glyph(&mut self, row: u8, col: u8, glyph: Glyph) {
        self.put(row, col, Symbol::REPLACEMENT);
        let bitmaps = &mut self.model.sources.bitmaps;
        let known = bitmaps.iter().position(|&bitmap| bitmap == glyph);
        let is_unused = |&index: &usize| !self.cells.contains(&Symbol::bitmap(index as u8));
        // Rather one whose bitmap is not loaded, so that the frames of an animation stay in their slots.
        let is_loaded = |&index: &usize| self.model.loaded.contains(&Symbol::bitmap(index as u8));
        let Some(index) = known.or_else(|| (0..SLOTS).filter(is_unused).min_by_key(is_loaded)) else { return };
        let symbol = Symbol::bitmap(index as u8);
        if known.is_none() {
            bitmaps[index % SLOTS] = glyph;
            self.model.loaded.iter_mut().filter(|tenant| **tenant == symbol).for_each(|tenant| *tenant = Symbol::BLANK);
        }
        self.put(row, col, symbol);
    }

    pub(crate) fn put(&mut self, row: u8, col: u8, symbol: Symbol) {
        self.cells(row, col, 1).fill(symbol);
    }

    /// As many of `width` cells as are on the row.
    pub(crate) fn cells(&mut self, row: u8, col: u8, width: u8) -> &mut [Symbol] {
        Canvas::new(self.model, self.cells).into_cells(row, col, width)
    }

    pub(crate) fn into_cells(self, row: u8, col: u8, width: u8) -> &'a mut [Symbol] {
        let Some(first) = self.model.cell(row, col).map(usize::from) else { return &mut [] };
        self.cells.get_mut(first..first + usize::from(width.min(self.model.cols - col))).unwrap_or_default()
    }

    /// Moves every row up, and blanks the last.
    pub(crate) fn scroll(&mut self) {
        let len = self.model.len();
        shift_left(self.cells.get_mut(..len).unwrap_or_default(), self.model.cols.into());
    }

    pub(crate) fn clear(&mut self) {
        self.cells.fill(Symbol::BLANK);
    }
}

fn shift_left(cells: &mut [Symbol], by: usize) {
    for to in 0..cells.len() {
        let symbol = cells.get(to + by).copied().unwrap_or(Symbol::BLANK);
        cells.iter_mut().skip(to).take(1).for_each(|cell| *cell = symbol);
    }
}
