use crate::symbol::Symbol;

/// One cell of a screen. A flush looks no further at one whose two symbols are equal, however they got there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub wanted: Symbol,
    /// What was last sent. It must be replaced by [`Symbol::code`] before its code changes with the glyph slots.
    pub shown: Symbol,
}

impl Cell {
    pub(crate) const BLANK: Self = Self { wanted: Symbol::BLANK, shown: Symbol::BLANK };

    #[inline(always)]
    pub(crate) fn is_changed(&self) -> bool {
        self.wanted != self.shown
    }
}

pub(crate) fn fill(cells: &mut [Cell], symbol: Symbol) {
    cells.iter_mut().for_each(|cell| cell.wanted = symbol);
}
