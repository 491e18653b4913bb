use crate::accents::Marks;
use crate::symbol::{Symbol, next_point};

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

/// Puts text after the first `len` cells, and returns the new length. That is more than there are if text is lost.
#[cfg_attr(target_arch = "avr", inline(never))] // An AVR is slow to reach into a caller's large stack frame.
pub(crate) fn write(cells: &mut [Cell], mut len: usize, text: &str, marks: &Marks) -> usize {
    let mut bytes = text.bytes();
    while let Some(point) = next_point(&mut bytes) {
        if let Some(symbol) = if point < 0x80 { Some(Symbol::character(point)) } else { Symbol::of(point) } {
            let Some(cell) = cells.get_mut(len) else { return cells.len() + 1 };
            (cell.wanted, len) = (symbol, len + 1);
        } else if let Some(last) = cells.get_mut(len.wrapping_sub(1)) {
            last.wanted = last.wanted.with_mark(point, marks);
        }
    }
    len
}
