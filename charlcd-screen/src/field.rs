use core::fmt;

use crate::cell::{self, Cell};
use crate::line::Line;
use crate::symbol::Symbol;

/// Where text stands in a [`Field`] that is wider than it.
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

impl Align {
    /// How many of the spare cells go to the left.
    pub(crate) const fn indent(self, spare: usize) -> usize {
        match self {
            Self::Left => 0,
            Self::Center => spare / 2,
            Self::Right => spare,
        }
    }
}

/// Part of a row that `write!` fills. The text is aligned when the field is dropped.
///
/// Text that is too long loses its end. A number that would lose a digit shows as `#` instead, so `Room 101` in seven
/// cells is `Room ##`.
#[derive(Debug)]
#[repr(C)]
pub struct Field<'a> {
    line: Line<'a>,
    align: Align,
}

impl<'a> Field<'a> {
    #[inline(always)]
    pub(crate) fn new(line: Line<'a>, align: Align) -> Self {
        cell::fill(line.cells, Symbol::BLANK);
        Self { line, align }
    }

    /// Adds text.
    pub fn write_text(&mut self, text: &str) {
        self.line.write(text);
    }

    /// Whether all the text so far has found room.
    pub fn fits(&self) -> bool {
        self.line.len <= self.line.cells.len()
    }

    /// What `write!` calls. There is no result to check: a value that fails to format itself just ends the text.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) {
        let _ = fmt::write(self, arguments);
    }
}

impl Drop for Field<'_> {
    fn drop(&mut self) {
        let cells = &mut *self.line.cells;
        let [first, second] = self.line.spill;
        if first.is_digit() || first.is_separator() && second.is_digit() {
            return hide_last_number(cells);
        }
        let indent = self.align.indent(cells.len().saturating_sub(self.line.len));
        for to in (0..cells.len()).rev() {
            let symbol = cells.get(to.wrapping_sub(indent)).map_or(Symbol::BLANK, |cell| cell.wanted);
            cells.iter_mut().skip(to).take(1).for_each(|cell| cell.wanted = symbol);
        }
    }
}

/// A number is digits, with separators after some of them, and a sign that follows none.
fn hide_last_number(mut cells: &mut [Cell]) {
    while let [before @ .., last] = cells {
        let belongs = match before.last() {
            Some(cell) if cell.wanted.is_digit() => last.wanted.is_separator(),
            _ => last.wanted == Symbol::ascii(b'-') || last.wanted == Symbol::ascii(b'+'),
        };
        if !(belongs || last.wanted.is_digit()) {
            return;
        }
        (last.wanted, cells) = (Symbol::ascii(b'#'), before);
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
