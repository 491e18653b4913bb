//! Shares out the glyph slots of a screen without fonts.

use crate::cell::Cell;
use crate::render::Renderer;
use crate::slots::{Notes, SlotSet};
use crate::symbol::Symbol;

/// Gives slots to the cells that want one, in reading order, and returns the slots to send. Afterwards a cell counts as
/// changed only if its code or its glyph has.
///
/// A glyph that is loaded and still wanted keeps its slot, so no cell loses its shape to a newcomer.
pub(crate) fn assign(renderer: &mut Renderer<'_>, cells: &mut [Cell]) -> SlotSet {
    let (mut wanted, mut shown) = (SlotSet::EMPTY, SlotSet::EMPTY);
    for cell in cells.iter_mut() {
        if renderer.plain(cell.wanted).is_none() {
            wanted |= renderer.slot_of(cell.wanted);
        }
        if cell.is_changed() {
            let code = renderer.code(cell.shown);
            cell.shown = Symbol::code(code);
            shown |= SlotSet::of(code);
        }
    }

    let were_too_few = !core::mem::take(&mut renderer.model.slots.notes).is_empty();
    for cell in cells.iter_mut().filter(|cell| cell.is_changed() || were_too_few) {
        let (mut slot, mut code) = (renderer.slot_of(cell.wanted), 0);
        if slot.is_empty() {
            let fallback = renderer.fallback(cell.wanted);
            code = fallback.code;
            if fallback.wants_glyph {
                slot = claim(renderer, renderer.fitted(cell.wanted), !wanted, shown);
                wanted |= slot;
            }
        }
        if !(slot & renderer.model.slots.unsent).is_empty() {
            if !cell.is_changed() {
                cell.shown = Symbol::UNKNOWN;
            }
        } else if cell.shown == Symbol::code(slot.first().unwrap_or(code)) {
            cell.shown = cell.wanted;
        }
    }
    wanted & renderer.model.slots.unsent
}

/// Takes one of the `free` slots for a glyph, if there is one.
pub(crate) fn claim(renderer: &mut Renderer<'_>, glyph: Symbol, free: SlotSet, shown: SlotSet) -> SlotSet {
    let slots = &mut renderer.model.slots;
    let prefer = |all: SlotSet, some| if (all & some).is_empty() { all } else { all & some };
    // A slot that no cell shows needs no blanking first, and one that was never sent evicts nothing.
    let Some(code) = prefer(prefer(free & renderer.usable_slots, !shown), slots.unsent).first() else {
        slots.notes = Notes::TOO_FEW;
        return SlotSet::EMPTY;
    };
    slots.replace(code, glyph);
    SlotSet::of(code % 8)
}
