//! What the display's glyph slots hold.

use core::ops::{BitAnd, BitOrAssign, Not};

use e3000_proto::hd44780::{Rom, Slot};

use crate::cell::Cell;
use crate::symbol::Symbol;

pub(crate) const SLOTS: usize = 8;

/// A set of slots.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SlotSet(u8);

impl SlotSet {
    pub(crate) const EMPTY: Self = Self(0);
    pub(crate) const ALL: Self = Self(u8::MAX);

    /// The slot with this code, if it is a slot's.
    #[inline(always)]
    pub(crate) fn of(code: u8) -> Self {
        Self(1u8.unbounded_shl(code.into()))
    }

    /// The slots below this code.
    pub(crate) fn below(code: u8) -> Self {
        Self(Self::of(code).0.wrapping_sub(1))
    }

    pub(crate) fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    pub(crate) fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// The code of the lowest.
    #[inline(always)]
    pub(crate) fn first(self) -> Option<u8> {
        (!self.is_empty()).then(|| self.trailing_zeros())
    }

    /// The built-in one takes a table on small processors.
    #[inline(never)]
    fn trailing_zeros(self) -> u8 {
        let (mut rest, mut count) = (!self.0, 0);
        while rest & 1 == 1 {
            (rest, count) = (rest >> 1, count + 1);
        }
        count
    }
}

impl BitAnd for SlotSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOrAssign for SlotSet {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl Not for SlotSet {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0)
    }
}

bitflags::bitflags! {
    /// What the next sharing of the slots must know.
    #[derive(Clone, Copy, Debug, Default)]
    pub(crate) struct Notes: u8 {
        /// A cell shows a stand-in because it found no slot.
        const TOO_FEW = 1;
        /// A moving marquee with letters has been drawn since the last sharing.
        const DRAWN = 1 << 1;
        /// It was at its first step, so its letters may take new shapes.
        const AT_START = 1 << 2;
        /// Its whole text has more letters than there are slots.
        const CROWDED = 1 << 3;
        /// The slots were last shared out for such a marquee.
        const STEADY = 1 << 4;
    }
}

/// A cache of glyphs in the display's slots.
#[derive(Clone, Debug)]
#[repr(C)]
pub(crate) struct Slots {
    /// The slots that the display has yet to be sent. They are sent only once a cell wants them.
    pub unsent: SlotSet,
    pub notes: Notes,
    /// A blank never needs a slot, so it stands for an empty one.
    symbols: [Symbol; SLOTS],
}

impl Slots {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self { unsent: SlotSet::ALL, notes: Notes::empty(), symbols: [Symbol::BLANK; SLOTS] }
    }

    pub(crate) fn symbol(&self, slot: Slot) -> Symbol {
        self.symbols[usize::from(slot.code()) % SLOTS]
    }

    /// The slot that holds this symbol, if any.
    pub(crate) fn find(&self, symbol: Symbol) -> SlotSet {
        let found = self.symbols.iter().rfold(0, |found, &held| found << 1 | u8::from(held == symbol));
        if symbol == Symbol::BLANK { SlotSet::EMPTY } else { SlotSet(found) }
    }

    pub(crate) fn replace(&mut self, code: u8, symbol: Symbol) {
        self.symbols[usize::from(code) % SLOTS] = symbol;
        self.unsent |= SlotSet::of(code % 8);
    }

    /// Forgets one of the application's bitmaps, which no cell wants, so that its index can be used again.
    pub(crate) fn forget(&mut self, bitmap: Symbol, cells: &mut [Cell]) {
        let slot = self.find(bitmap).first();
        let shown = Symbol::code(slot.unwrap_or(Rom::REPLACEMENT));
        cells.iter_mut().filter(|cell| cell.shown == bitmap).for_each(|cell| cell.shown = shown);
        if let Some(slot) = slot {
            self.replace(slot, Symbol::BLANK);
        }
    }
}
