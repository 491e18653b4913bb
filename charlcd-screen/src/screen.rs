use e3000_proto::Invalid;
use e3000_proto::hd44780::{CursorStyle, Glyph};

use crate::cell::{self, Cell};
use crate::font::Font;
use crate::line::Line;
use crate::model::{Condition, Model};
use crate::slots::Slots;
use crate::symbol::Symbol;
use crate::{Align, Canvas, Field, Widget};

/// A picture for a display of `COLS` by `ROWS` cells, and a record of what the display shows.
///
/// Drawing changes only the picture, and is clipped at the edges. Rows and columns count from 0.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Screen<const COLS: usize, const ROWS: usize> {
    pub(crate) model: Model,
    pub(crate) cells: [[Cell; COLS]; ROWS],
}

impl<const COLS: usize, const ROWS: usize> Default for Screen<COLS, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const COLS: usize, const ROWS: usize> Screen<COLS, ROWS> {
    /// A blank picture with no fonts. The first flush draws every cell, whatever the display showed.
    #[inline(always)] // The screen is then built in place, and is never on the stack twice.
    pub const fn new() -> Self {
        const { assert!(1 <= COLS && COLS <= 40 && 1 <= ROWS && ROWS <= 4, "a screen is from 1x1 to 40x4") };
        Self { model: Model::new(COLS as u8, ROWS as u8), cells: const { [[Cell::BLANK; COLS]; ROWS] } }
    }

    /// Like [`new`](Self::new), for a size that is known only at run time and is at most `COLS` by `ROWS`.
    ///
    /// # Errors
    /// [`Invalid::SizeMismatch`] if it is larger, or empty.
    pub const fn of_size(cols: u8, rows: u8) -> Result<Self, Invalid> {
        if cols == 0 || rows == 0 || cols as usize > COLS || rows as usize > ROWS {
            return Err(Invalid::SizeMismatch);
        }
        let mut screen = Self::new();
        (screen.model.cols, screen.model.rows) = (cols, rows);
        Ok(screen)
    }

    /// Chooses the fonts for characters that the ROM lacks, such as [`font::LATIN`](crate::font::LATIN). The first
    /// that has a character wins.
    #[must_use]
    #[inline(always)]
    pub const fn with_fonts(mut self, fonts: &'static [&'static Font]) -> Self {
        (self.model.fonts, self.model.slots) = (fonts, Slots::new());
        if !matches!(self.model.condition, Condition::New) {
            // What the display shows was drawn with other fonts.
            self.forget_cells();
        }
        self
    }

    /// The number of columns.
    pub const fn cols(&self) -> u8 {
        self.model.cols
    }

    /// The number of rows.
    pub const fn rows(&self) -> u8 {
        self.model.rows
    }

    /// Blanks the picture. Redrawing all of it for each frame costs nothing on the wire.
    pub fn clear(&mut self) {
        cell::fill(self.cells.as_flattened_mut(), Symbol::BLANK);
    }

    /// See [`Canvas::print`].
    pub fn print(&mut self, row: u8, col: u8, text: &str) {
        self.canvas().print(row, col, text);
    }

    /// See [`Canvas::put_glyph`].
    pub fn put_glyph(&mut self, row: u8, col: u8, glyph: Glyph) {
        self.canvas().put_glyph(row, col, glyph);
    }

    /// See [`Canvas::field`].
    pub fn field(&mut self, row: u8, col: u8, width: u8, align: Align) -> Field<'_> {
        self.canvas().into_field(row, col, width, align)
    }

    /// See [`Canvas::width_of`].
    pub fn width_of(&self, text: &str) -> usize {
        Line::measure(text, self.model.fonts)
    }

    /// Draws a widget.
    pub fn draw(&mut self, widget: impl Widget) {
        widget.draw(&mut self.canvas());
    }

    /// Puts the cursor on a cell. It is hidden until it is given a style.
    ///
    /// # Errors
    /// [`Invalid::Position`] if the cell is not on the screen.
    pub fn set_cursor(&mut self, row: u8, col: u8) -> Result<(), Invalid> {
        self.model.cursor.cell = self.model.cell(row, col).ok_or(Invalid::Position)?;
        Ok(())
    }

    /// Shows or hides the cursor.
    pub const fn set_cursor_style(&mut self, style: CursorStyle) {
        self.model.cursor.style = style;
    }

    #[inline(always)]
    pub(crate) const fn forget_cells(&mut self) {
        let mut cells = self.cells.as_flattened_mut();
        while let [cell, rest @ ..] = cells {
            (cell.shown, cells) = (Symbol::UNKNOWN, rest);
        }
    }

    /// The picture, for code that draws on a screen of any size.
    pub fn canvas(&mut self) -> Canvas<'_> {
        Canvas::new(&mut self.model, self.cells.as_flattened_mut())
    }
}
