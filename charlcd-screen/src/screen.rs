use e3000_proto::Invalid;
use e3000_proto::hd44780::{CursorStyle, Glyph};

use crate::font::Font;
use crate::slots::{SLOTS, Sources, Tenants};
use crate::symbol::Symbol;
use crate::update::UNKNOWN;
use crate::{Align, Canvas, Field, Widget};

/// A picture for a display of `COLS` by `ROWS` cells, and a record of what the display shows.
///
/// Drawing changes only the picture, and is clipped at the edges. Rows and columns count from 0.
#[derive(Clone, Debug)]
pub struct Screen<const COLS: usize, const ROWS: usize> {
    pub(crate) model: Model,
    pub(crate) wanted: [[Symbol; COLS]; ROWS],
    pub(crate) shown: [[u8; COLS]; ROWS],
}

/// All that does not depend on the size, so that its code exists once. Cells are counted in reading order.
#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub cols: u8,
    pub rows: u8,
    pub cursor: Cursor,
    pub shown_style: Option<CursorStyle>,
    /// The cell that the display's cursor was put on, until something else is sent.
    pub shown_cursor: Option<u8>,
    pub is_damaged: bool,
    pub loaded: Tenants,
    pub sources: Sources,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor {
    pub cell: u8,
    pub style: CursorStyle,
}

impl Model {
    pub(crate) const fn len(&self) -> usize {
        self.cols as usize * self.rows as usize
    }

    pub(crate) fn cell(&self, row: u8, col: u8) -> Option<u8> {
        (row < self.rows && col < self.cols).then(|| row * self.cols + col)
    }

    pub(crate) fn position(&self, mut cell: u8) -> (u8, u8) {
        let mut row = 0;
        while cell >= self.cols && row < self.rows {
            (row, cell) = (row + 1, cell - self.cols);
        }
        (row, cell)
    }

    pub(crate) fn recovered(&mut self) {
        (self.loaded, self.shown_style) = ([Symbol::BLANK; SLOTS], Some(CursorStyle::Hidden));
    }
}

impl<const COLS: usize, const ROWS: usize> Default for Screen<COLS, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const COLS: usize, const ROWS: usize> Screen<COLS, ROWS> {
    /// A blank picture with no fonts. The first flush draws every cell, whatever the display showed.
    pub const fn new() -> Self {
        const { assert!(1 <= COLS && COLS <= 40 && 1 <= ROWS && ROWS <= 4, "a screen is from 1x1 to 40x4") };
        Self {
            model: Model {
                cols: COLS as u8,
                rows: ROWS as u8,
                cursor: Cursor { cell: 0, style: CursorStyle::Hidden },
                shown_style: Some(CursorStyle::Hidden),
                shown_cursor: None,
                is_damaged: false,
                loaded: [Symbol::BLANK; SLOTS],
                sources: Sources { fonts: &[], bitmaps: [Glyph::BLANK; SLOTS] },
            },
            wanted: [[Symbol::BLANK; COLS]; ROWS],
            shown: [[UNKNOWN; COLS]; ROWS],
        }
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
    pub const fn with_fonts(mut self, fonts: &'static [&'static Font]) -> Self {
        self.model.sources.fonts = fonts;
        self.model.loaded = [Symbol::BLANK; SLOTS];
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
        self.wanted.as_flattened_mut().fill(Symbol::BLANK);
    }

    /// See [`Canvas::print`].
    pub fn print(&mut self, row: u8, col: u8, text: &str) {
        self.canvas().print(row, col, text);
    }

    /// See [`Canvas::put_glyph`].
    pub fn put_glyph(&mut self, row: u8, col: u8, glyph: Glyph) {
        self.canvas().put_glyph(row, col, glyph);
    }

    /// Blanks `width` cells of a row, and returns a target for `write!` that aligns and clips its text within them.
    pub fn field(&mut self, row: u8, col: u8, width: u8, align: Align) -> Field<'_> {
        Field::new(self.canvas().into_cells(row, col, width), align)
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

    pub(crate) fn canvas(&mut self) -> Canvas<'_> {
        Canvas::new(&mut self.model, self.wanted.as_flattened_mut())
    }
}
