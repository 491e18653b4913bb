use e3000_proto::hd44780::Glyph;

use crate::bitmap::Bitmap;
use crate::cell::{self, Cell};
use crate::font::Font;
use crate::line::{self, Line};
use crate::model::Model;
use crate::slots::{Notes, SLOTS};
use crate::symbol::Symbol;
use crate::{Align, Field};

/// The picture of a [`Screen`](crate::Screen) of any size, as a [`Widget`](crate::Widget) sees it.
#[derive(Debug)]
pub struct Canvas<'a> {
    model: &'a mut Model,
    cells: &'a mut [Cell],
}

impl<'a> Canvas<'a> {
    pub(crate) fn new(model: &'a mut Model, cells: &'a mut [Cell]) -> Self {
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
        let fonts = self.fonts();
        let cells = self.cells(row, col, u8::MAX);
        match fonts.first() {
            Some(font) => (font.lettering.print)(cells, text, fonts),
            None => line::print(cells, text),
        }
    }

    /// Blanks `width` cells of a row, and returns a target for `write!` that aligns and clips its text within them.
    pub fn field(&mut self, row: u8, col: u8, width: u8, align: Align) -> Field<'_> {
        Canvas::new(self.model, self.cells).into_field(row, col, width, align)
    }

    /// How many cells a text takes, which depends on the fonts.
    pub fn width_of(&self, text: &str) -> usize {
        Line::measure(text, self.fonts())
    }

    /// Puts a bitmap in a cell. Equal bitmaps share a slot, and a ninth different one shows as `?`.
    pub fn put_glyph(&mut self, row: u8, col: u8, glyph: Glyph) {
        self.put(row, col, Symbol::REPLACEMENT);
        let bitmap = Bitmap::new(glyph);
        let known = self.model.bitmaps.iter().position(|&known| known == bitmap);
        let is_unused = |&index: &usize| self.cells.iter().all(|cell| cell.wanted != Symbol::bitmap(index as u8));
        // Rather one whose bitmap is not loaded, so that the frames of an animation stay in their slots.
        let is_loaded = |&index: &usize| !self.model.slots.find(Symbol::bitmap(index as u8)).is_empty();
        let Some(index) = known.or_else(|| (0..SLOTS).filter(is_unused).min_by_key(is_loaded)) else { return };
        let symbol = Symbol::bitmap(index as u8);
        if known.is_none() {
            self.model.bitmaps[index % SLOTS] = bitmap;
            self.model.slots.forget(symbol, self.cells);
        }
        self.put(row, col, symbol);
    }

    pub(crate) fn fonts(&self) -> &'static [&'static Font] {
        self.model.fonts
    }

    pub(crate) fn note(&mut self, notes: Notes) {
        self.model.slots.notes |= notes;
    }

    #[inline(always)]
    pub(crate) fn into_field(self, row: u8, col: u8, width: u8, align: Align) -> Field<'a> {
        let fonts = self.fonts();
        Field::new(Line::new(self.into_cells(row, col, width), fonts), align)
    }

    pub(crate) fn put(&mut self, row: u8, col: u8, symbol: Symbol) {
        cell::fill(self.cells(row, col, 1), symbol);
    }

    /// As many of `width` cells as are on the row.
    pub(crate) fn cells(&mut self, row: u8, col: u8, width: u8) -> &mut [Cell] {
        Canvas::new(self.model, self.cells).into_cells(row, col, width)
    }

    pub(crate) fn into_cells(self, row: u8, col: u8, width: u8) -> &'a mut [Cell] {
        let Some(first) = self.model.cell(row, col).map(usize::from) else { return &mut [] };
        self.cells.get_mut(first..first + usize::from(width.min(self.model.cols - col))).unwrap_or(&mut [])
    }

    /// Moves every row up, and blanks the last.
    pub(crate) fn scroll(&mut self) {
        let len = self.model.len();
        shift_left(self.cells.get_mut(..len).unwrap_or_default(), self.model.cols.into());
    }

    pub(crate) fn clear(&mut self) {
        cell::fill(self.cells, Symbol::BLANK);
    }
}

fn shift_left(cells: &mut [Cell], by: usize) {
    for to in 0..cells.len() {
        let symbol = cells.get(to + by).map_or(Symbol::BLANK, |cell| cell.wanted);
        cells.iter_mut().skip(to).take(1).for_each(|cell| cell.wanted = symbol);
    }
}
