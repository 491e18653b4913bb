//! Turns symbols into character codes, and shares out the glyph slots.

use charlcd_core::Capabilities;
use e3000_proto::hd44780::{Glyph, Rom};

use crate::accents;
use crate::font::{self, Font};
use crate::symbol::{Block, Meaning, Symbol};

pub(crate) const SLOTS: usize = 8;

/// What each slot holds. A blank never needs one, so it stands for "nothing of use".
pub(crate) type Tenants = [Symbol; SLOTS];

/// Where the bitmaps come from.
#[derive(Clone, Debug)]
pub(crate) struct Sources {
    pub fonts: &'static [&'static Font],
    /// The application's own.
    pub bitmaps: [Glyph; SLOTS],
}

/// How a display can show a symbol.
struct Rendering {
    /// The glyph that shows it exactly, unless the code does.
    glyph: Option<Symbol>,
    code: u8,
}

impl Sources {
    pub(crate) fn glyph(&self, tenant: Symbol) -> Glyph {
        match tenant.meaning() {
            Meaning::Character(point) => font::find(self.fonts, point).map_or(Glyph::BLANK, font::Letter::glyph),
            Meaning::Block(block) => block.glyph(),
            Meaning::Bitmap(index) => self.bitmaps[usize::from(index) % SLOTS],
        }
    }

    fn render(&self, symbol: Symbol, display: &Capabilities) -> Rendering {
        let in_rom = |point: u16| display.code(char::from_u32(point.into())?);
        let (glyph, code) = match symbol.meaning() {
            Meaning::Character(point) => match in_rom(point) {
                Some(code) => (None, Some(code)),
                None => match font::find(self.fonts, point) {
                    Some(letter) => (Some(symbol), in_rom(letter.stand_in().into())),
                    None => (None, accents::base(point).and_then(in_rom)),
                },
            },
            Meaning::Block(block) => {
                let full = in_rom('█' as u16);
                let fitted = if display.glyph_rows < 8 { block.in_seven_rows() } else { block };
                let stand_in = match block {
                    Block { width: ..3, .. } => b'|',
                    Block { rows: ..0x10, .. } => b'_',
                    Block { rows, .. } if rows & 0x1C != 0x1C => b'-',
                    _ => full.unwrap_or(b'#'),
                };
                let exact = block == Block::FULL && full.is_some();
                ((!exact).then_some(Symbol::block(fitted)), Some(stand_in))
            }
            Meaning::Bitmap(_) => (Some(symbol), None),
        };
        Rendering { glyph, code: code.unwrap_or(Rom::REPLACEMENT) }
    }

    /// Fills `codes` for the `wanted` picture, and returns what the slots must hold for it.
    ///
    /// A glyph that is loaded and still wanted keeps its slot, so no cell loses its shape to a newcomer.
    pub(crate) fn assign(
        &self,
        wanted: &[Symbol],
        shown: &[u8],
        loaded: &Tenants,
        display: &Capabilities,
        codes: &mut [u8],
    ) -> Tenants {
        let mut tenants = *loaded;
        let mut taken = [false; SLOTS];
        for newcomers_may_enter in [false, true] {
            for (&symbol, code) in wanted.iter().zip(codes.iter_mut()) {
                let rendering = self.render(symbol, display);
                *code = rendering.code;
                let Some(glyph) = rendering.glyph else { continue };
                let mut slot = tenants.iter().position(|&tenant| tenant == glyph);
                if slot.is_none() && newcomers_may_enter {
                    slot = best_free_slot(&tenants, &taken, shown, display.glyph_slots);
                }
                if let Some(slot) = slot {
                    (tenants[slot % SLOTS], taken[slot % SLOTS], *code) = (glyph, true, slot as u8);
                }
            }
        }
        tenants
    }
}

/// A slot that no cell shows needs no blanking first, and an empty one evicts nothing that may be wanted again.
fn best_free_slot(tenants: &Tenants, taken: &[bool; SLOTS], shown: &[u8], slots: u8) -> Option<usize> {
    let mut best = (u8::MAX, None);
    for slot in 0..SLOTS {
        let is_shown = shown.iter().any(|&code| usize::from(code) == slot);
        let harm = 2 * u8::from(is_shown) + u8::from(tenants[slot] != Symbol::BLANK);
        if slot < slots.into() && !taken[slot] && harm < best.0 {
            best = (harm, Some(slot));
        }
    }
    best.1
}
