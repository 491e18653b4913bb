//! Shares out the glyph slots so that the picture loses least.

use core::cmp::Reverse;

use super::stand_in::{Loss, show};
use crate::accents;
use crate::assign::claim;
use crate::cell::Cell;
use crate::render::Renderer;
use crate::slots::{Notes, SlotSet, Slots};
use crate::symbol::{Meaning, Symbol};

/// More different glyphs than a screen of Russian wants. Any further ones get no slot.
const MOST_WISHES: usize = 48;

/// Three bytes, because the list of them is the largest thing on an Uno's stack.
#[derive(Clone, Copy)]
struct Wish {
    glyph: Symbol,
    /// The two flags, and below them how many cells want it.
    state: u8,
}

impl Wish {
    /// It must keep the shape that it has on the display.
    const FROZEN: u8 = 0x80;
    const GRANTED: u8 = 0x40;
    const MOST_CELLS: u8 = 0x3F;

    fn is_frozen(self) -> bool {
        self.state & Self::FROZEN != 0
    }

    fn is_granted(self) -> bool {
        self.state & Self::GRANTED != 0
    }

    fn cells(self) -> u8 {
        self.state & Self::MOST_CELLS
    }
}

/// What a marquee asks of this assignment.
#[derive(Clone, Copy)]
struct Motion {
    /// Whatever is on the display keeps its shape.
    freezes: bool,
    /// What is on the display can no longer be told, so that goes for the whole picture.
    freezes_all: bool,
}

/// As [`assign`](crate::assign::assign), but a glyph with a good stand-in gives way to one without.
pub(super) fn assign(renderer: &mut Renderer<'_>, cells: &mut [Cell], has_cleared: bool) -> SlotSet {
    let before = renderer.model.slots.notes;
    let (notes, motion) = follow_marquee(before, cells, has_cleared);
    let lacks_glyph = |cell: &Cell| {
        let showing = show(renderer, cell.wanted);
        showing.loss != Loss::None || !(SlotSet::of(showing.code) & renderer.model.slots.unsent).is_empty()
    };
    let is_special = |cell: &&Cell| renderer.plain(cell.wanted).is_none();
    let slots_may_change = before.contains(Notes::TOO_FEW)
        || cells.iter().filter(|cell| cell.is_changed()).filter(is_special).any(lacks_glyph);

    let mut wishes = heapless::Vec::<Wish, MOST_WISHES>::new();
    if slots_may_change {
        gather(renderer, cells, motion, &mut wishes);
    }
    let mut shown = SlotSet::EMPTY;
    for cell in cells.iter_mut() {
        if cell.is_changed() || slots_may_change && renderer.plain(cell.wanted).is_none() {
            let code = renderer.code(cell.shown);
            cell.shown = Symbol::code(code);
            shown |= SlotSet::of(code);
        }
    }
    renderer.model.slots.notes = notes;
    choose(renderer, &mut wishes);
    place(renderer, &wishes, shown);
    settle(renderer, cells)
}

/// The notes from now on. A marquee that was not drawn again is over once other letters change.
fn follow_marquee(notes: Notes, cells: &[Cell], has_cleared: bool) -> (Notes, Motion) {
    let changed = || cells.iter().filter(|cell| cell.is_changed());
    let goes_on = has_cleared || changed().any(|cell| matches!(cell.shown.meaning(), Meaning::Code(_)));
    let has_new_text = || changed().any(|cell| matches!(cell.wanted.meaning(), Meaning::Character(0x80..)));
    let is_steady = notes.contains(Notes::DRAWN) || notes.contains(Notes::STEADY) && (goes_on || !has_new_text());
    let freezes = is_steady && !notes.contains(Notes::AT_START);
    let kept = if is_steady { Notes::STEADY | notes & Notes::CROWDED } else { Notes::empty() };
    (kept, Motion { freezes, freezes_all: freezes && goes_on && notes.contains(Notes::TOO_FEW) })
}

/// Lists the glyphs of the picture, in reading order.
fn gather(renderer: &Renderer<'_>, cells: &[Cell], motion: Motion, wishes: &mut heapless::VecView<Wish>) {
    let glyph_of = |symbol| renderer.plain(symbol).map_or_else(|| show(renderer, symbol).glyph, |_| Symbol::BLANK);
    for glyph in cells.iter().map(|cell| glyph_of(cell.wanted)).filter(|&glyph| glyph != Symbol::BLANK) {
        match wishes.iter_mut().find(|wish| wish.glyph == glyph) {
            Some(wish) => wish.state += u8::from(wish.cells() < Wish::MOST_CELLS),
            None => drop(wishes.push(Wish { glyph, state: if motion.freezes_all { Wish::FROZEN + 1 } else { 1 } })),
        }
    }
    for glyph in cells.iter().filter(|_| motion.freezes).map(|cell| glyph_of(cell.shown)) {
        wishes.iter_mut().filter(|wish| wish.glyph == glyph).for_each(|wish| wish.state |= Wish::FROZEN);
    }
}

/// Grants one wish after another, each time the one that has most to lose beside those granted so far. Among equals a
/// loaded glyph wins, so an unchanged picture keeps its slots.
fn choose(renderer: &mut Renderer<'_>, wishes: &mut [Wish]) {
    let notes = renderer.model.slots.notes;
    let loaded = core::mem::replace(&mut renderer.model.slots, Slots::new());
    renderer.model.slots.notes = notes;
    let is_loaded = |wish: &Wish| !loaded.find(wish.glyph).is_empty();
    let are_few = wishes.len() <= renderer.usable_slots.len() && !notes.contains(Notes::STEADY);
    let mut free = renderer.usable_slots;
    while let Some(slot) = free.first() {
        let claims =
            wishes.iter_mut().enumerate().filter(|(_, wish)| !wish.is_granted()).filter_map(|(index, wish)| {
                let loss = if are_few { Loss::Total } else { show(renderer, wish.glyph).loss };
                // A crowded marquee needs the slots for the letters that are still to come.
                let holds_back = wish.is_frozen() || notes.contains(Notes::CROWDED) && is_look_alike(wish, loss);
                let claim =
                    (wish.is_frozen(), loss, is_loaded(wish), is_unaccented(wish), wish.cells(), Reverse(index));
                (is_loaded(wish) || !holds_back).then_some((claim, wish))
            });
        let Some((_, wish)) = claims.max_by_key(|&(claim, _)| claim) else { break };
        wish.state |= Wish::GRANTED;
        renderer.model.slots.replace(slot, wish.glyph);
        free = free & !SlotSet::of(slot);
    }
    renderer.model.slots = loaded;
}

/// Such a letter can stand in for its accented forms too.
fn is_unaccented(wish: &Wish) -> bool {
    !matches!(wish.glyph.meaning(), Meaning::Character(point @ 0x370..0x500) if accents::base(point) != point)
}

/// Whether it is a Greek or Cyrillic letter with a good stand-in.
fn is_look_alike(wish: &Wish, loss: Loss) -> bool {
    loss == Loss::Slight && matches!(wish.glyph.meaning(), Meaning::Character(0x370..0x500))
}

/// Gives a slot to each granted wish that has none.
fn place(renderer: &mut Renderer<'_>, wishes: &[Wish], shown: SlotSet) {
    let granted = || wishes.iter().filter(|wish| wish.is_granted()).map(|wish| wish.glyph);
    let mut taken = SlotSet::EMPTY;
    granted().for_each(|glyph| taken |= renderer.model.slots.find(glyph));
    for glyph in granted() {
        if renderer.model.slots.find(glyph).is_empty() {
            taken |= claim(renderer, glyph, !taken, shown);
        }
    }
}

/// Lets the cells whose code and glyph are right count as unchanged, and returns the slots to send.
fn settle(renderer: &mut Renderer<'_>, cells: &mut [Cell]) -> SlotSet {
    let mut uploads = SlotSet::EMPTY;
    for cell in cells.iter_mut().filter(|cell| cell.is_changed()) {
        let (code, loss) = renderer.plain(cell.wanted).map(|code| (code, Loss::None)).unwrap_or_else(|| {
            let showing = show(renderer, cell.wanted);
            (showing.code, showing.loss)
        });
        let unsent = SlotSet::of(code) & renderer.model.slots.unsent;
        uploads |= unsent;
        if loss != Loss::None {
            renderer.model.slots.notes |= Notes::TOO_FEW;
        }
        if unsent.is_empty() && cell.shown == Symbol::code(code) {
            cell.shown = cell.wanted;
        }
    }
    uploads
}
