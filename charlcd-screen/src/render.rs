//! How a display can show a symbol.

use core::num::NonZeroU8;

use charlcd_core::Capabilities;
use e3000_proto::hd44780::{Glyph, Rom, RomTable, Slot};

use crate::accents;
use crate::bitmap::Bitmap;
use crate::model::Model;
use crate::slots::{SLOTS, SlotSet};
use crate::symbol::{Block, Meaning, Symbol};

const FULL_BLOCK: u16 = '█' as u16;

/// A screen's fonts and slots, with a display's character set.
#[repr(C)]
pub(crate) struct Renderer<'a> {
    /// How many codes from the space on may be [`plain`](Self::plain).
    plain_codes: u8,
    first_code: u8,
    last_code: u8,
    pub glyph_rows: u8,
    pub usable_slots: SlotSet,
    pub model: &'a mut Model,
    pub rom: &'static RomTable,
}

/// How a symbol shows without a slot, and without fonts.
pub(crate) struct Fallback {
    pub code: u8,
    /// Whether a glyph would be better.
    pub wants_glyph: bool,
}

impl<'a> Renderer<'a> {
    #[inline(always)]
    pub(crate) fn new(model: &'a mut Model, display: &Capabilities) -> Self {
        let Capabilities { first_code, last_code, glyph_rows, glyph_slots, .. } = *display;
        let plain_codes = if first_code <= b' ' && last_code >= b'z' { b'z' - b' ' + 1 } else { 0 };
        let usable_slots = SlotSet::below(glyph_slots);
        Self { plain_codes, first_code, last_code, glyph_rows, usable_slots, model, rom: display.rom_table() }
    }

    /// The code of a symbol that needs no table, which is nearly all of ASCII.
    #[inline(always)]
    pub(crate) fn plain(&self, symbol: Symbol) -> Option<u8> {
        symbol.ascii_below(self.plain_codes)
    }

    /// The code that shows a symbol.
    pub(crate) fn code(&self, symbol: Symbol) -> u8 {
        if let Some(code) = self.plain(symbol) {
            return code;
        } else if let Some(font) = self.model.fonts.first() {
            return (font.lettering.code)(self, symbol);
        }
        self.slot_of(symbol).first().unwrap_or_else(|| self.fallback(symbol).code)
    }

    /// The slot that holds a symbol's glyph, if any.
    pub(crate) fn slot_of(&self, symbol: Symbol) -> SlotSet {
        self.model.slots.find(self.fitted(symbol))
    }

    /// What a slot holds for this symbol.
    pub(crate) fn fitted(&self, symbol: Symbol) -> Symbol {
        if self.glyph_rows < 8 { symbol.in_seven_rows() } else { symbol }
    }

    #[inline(never)]
    pub(crate) fn fallback(&self, symbol: Symbol) -> Fallback {
        let (best, second, wants_glyph) = match symbol.meaning() {
            Meaning::Code(code) => return Fallback { code, wants_glyph: false },
            Meaning::Bitmap(_) => return Fallback { code: Rom::REPLACEMENT, wants_glyph: true },
            Meaning::Block(Block { width: ..3, .. }) => (None, b'|'.into(), true),
            Meaning::Block(Block { rows: ..0x10, .. }) => (None, b'_'.into(), true),
            Meaning::Block(Block { rows, .. }) if rows & 0x1C != 0x1C => (None, b'-'.into(), true),
            Meaning::Block(_) => {
                let full = self.in_rom(FULL_BLOCK);
                (full, b'#'.into(), full.is_none() || symbol != Symbol::block(Block::FULL))
            }
            Meaning::Character(point) => match self.in_rom(point) {
                exact @ Some(_) => (exact, point, false),
                None => (None, accents::base(point), false),
            },
        };
        Fallback { code: best.or_else(|| self.in_rom(second)).map_or(Rom::REPLACEMENT, NonZeroU8::get), wants_glyph }
    }

    /// The dots that a slot should hold.
    pub(crate) fn glyph(&self, slot: Slot) -> Glyph {
        let drawn;
        let (bitmap, width) = match (self.model.slots.symbol(slot).meaning(), self.model.fonts.first()) {
            (Meaning::Block(Block { rows, width }), _) => {
                drawn = Bitmap([rows; 5]);
                (&drawn, width)
            }
            (Meaning::Character(point), Some(font)) => return (font.lettering.glyph)(self, point),
            (Meaning::Character(_), None) => return Glyph::BLANK,
            (Meaning::Bitmap(index) | Meaning::Code(index), _) => (&self.model.bitmaps[usize::from(index) % SLOTS], 5),
        };
        bitmap.cut_to(width)
    }

    pub(crate) fn in_rom(&self, point: u16) -> Option<NonZeroU8> {
        let code = self.rom.code_of_point(point)?;
        NonZeroU8::new(if self.first_code <= code && code <= self.last_code { code } else { 0 })
    }
}
