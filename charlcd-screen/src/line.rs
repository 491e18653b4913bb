//! Turns text into cells.

use crate::accents::{self, Marks};
use crate::cell::Cell;
use crate::font::{Font, Previous};
use crate::symbol::{Symbol, next_point};

/// Cells that are filled from the left, by text that may come in pieces.
#[derive(Debug)]
#[repr(C)]
pub(crate) struct Line<'a> {
    /// The first two symbols that did not fit.
    pub spill: [Symbol; 2],
    pub previous: Previous,
    /// The index of the next cell. It counts on past the end, and wraps if it starts before the first.
    pub len: usize,
    pub cells: &'a mut [Cell],
    pub fonts: &'static [&'static Font],
}

impl<'a> Line<'a> {
    #[inline(always)]
    pub(crate) fn new(cells: &'a mut [Cell], fonts: &'static [&'static Font]) -> Self {
        Self { spill: [Symbol::BLANK; 2], previous: Previous::Other, len: 0, cells, fonts }
    }

    /// How many cells a text takes.
    pub(crate) fn measure(text: &str, fonts: &'static [&'static Font]) -> usize {
        let mut line = Line::new(&mut [], fonts);
        line.write(text);
        line.len
    }

    pub(crate) fn write(&mut self, text: &str) {
        match self.fonts.first() {
            Some(font) => (font.lettering.write)(self, text),
            None => self.write_with(text, &accents::IN_ROM),
        }
    }

    /// Gives each character a cell, but for the marks.
    pub(crate) fn write_with(&mut self, text: &str, marks: &Marks) {
        let mut bytes = text.bytes();
        while let Some(point) = next_point(&mut bytes) {
            match Symbol::of_any(point) {
                Some(symbol) => self.push(symbol),
                None => self.change_last(|last| last.with_mark(point, marks)),
            }
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, symbol: Symbol) {
        let past_the_end = self.len.wrapping_sub(self.cells.len());
        let cell = self.cells.get_mut(self.len).map(|cell| &mut cell.wanted);
        if let Some(place) = cell.or(self.spill.get_mut(past_the_end)) {
            *place = symbol;
        }
        self.len = self.len.wrapping_add(1);
    }

    #[inline(always)]
    pub(crate) fn change_last(&mut self, change: impl FnOnce(Symbol) -> Symbol) {
        if let Some(last) = self.cells.get_mut(self.len.wrapping_sub(1)) {
            last.wanted = change(last.wanted);
        }
    }
}

/// What a [`Line`] without fonts shows of one whole text. It stops at the last cell, and is smaller and quicker.
#[cfg_attr(target_arch = "avr", inline(never))] // An AVR is slow to reach into a caller's large stack frame.
pub(crate) fn print(cells: &mut [Cell], text: &str) {
    let (mut bytes, mut len) = (text.bytes(), 0usize);
    while let Some(point) = next_point(&mut bytes) {
        if let Some(symbol) = Symbol::of_any(point) {
            let Some(cell) = cells.get_mut(len) else { return };
            (cell.wanted, len) = (symbol, len + 1);
        } else if let Some(last) = cells.get_mut(len.wrapping_sub(1)) {
            add_mark(last, point);
        }
    }
}

#[cfg_attr(target_arch = "avr", inline(never))] // Or every `print` would pay for its stack frame.
fn add_mark(cell: &mut Cell, mark: u16) {
    cell.wanted = cell.wanted.with_mark(mark, &accents::IN_ROM);
}
