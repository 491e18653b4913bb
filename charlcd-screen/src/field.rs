use core::fmt;

use crate::accents::Marks;
use crate::cell::{self, Cell};
use crate::symbol::Symbol;

/// Where text stands in a [`Field`] that is wider than it. Text that is too long loses its end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Align {
    /// At the left.
    #[default]
    Left,
    /// In the middle, or half a cell to the left of it.
    Center,
    /// At the right.
    Right,
}

/// Part of a row that `write!` fills. The text is aligned when the field is dropped.
#[derive(Debug)]
pub struct Field<'a> {
    cells: &'a mut [Cell],
    /// The cells that the text has asked for, which may be more than there are.
    len: usize,
    align: Align,
    marks: &'static Marks,
}

impl<'a> Field<'a> {
    pub(crate) fn new(cells: &'a mut [Cell], align: Align, marks: &'static Marks) -> Self {
        cell::fill(cells, Symbol::BLANK);
        Self { cells, len: 0, align, marks }
    }

    /// Adds text.
    pub fn write_text(&mut self, text: &str) {
        self.len = cell::write(self.cells, self.len, text, self.marks);
    }

    /// What `write!` calls. There is no result to check: a value that fails to format itself just ends the text.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) {
        let _ = fmt::write(self, arguments);
    }
}

impl Drop for Field<'_> {
    fn drop(&mut self) {
        let spare = self.cells.len().saturating_sub(self.len);
        let indent = match self.align {
            Align::Left => 0,
            Align::Center => spare / 2,
            Align::Right => spare,
        };
        for to in (0..self.cells.len()).rev() {
            let symbol = self.cells.get(to.wrapping_sub(indent)).map_or(Symbol::BLANK, |cell| cell.wanted);
            self.cells.iter_mut().skip(to).take(1).for_each(|cell| cell.wanted = symbol);
        }
    }
}

impl fmt::Write for Field<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write_text(text);
        Ok(())
    }
}

#[cfg(feature = "ufmt")]
impl ufmt_write::uWrite for Field<'_> {
    type Error = core::convert::Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        self.write_text(text);
        Ok(())
    }
}
