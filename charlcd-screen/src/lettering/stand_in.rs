//! The best way to show a symbol with the ROM and the glyphs that are loaded.

use core::num::NonZeroU8;

use e3000_proto::hd44780::Rom;
use e3000_proto::table;
use e3000_proto::table::Table;

use crate::accents;
use crate::font::{self, Origin};
use crate::render::Renderer;
use crate::slots::Notes;
use crate::symbol::{Block, Meaning, Symbol};

/// How much worse than its own shape a symbol shows.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
pub(super) enum Loss {
    None,
    /// It has lost an accent, or shows as its capital.
    Slight,
    /// It can be made out.
    Noticeable,
    /// It is transliterated, or not there at all.
    Grave,
    /// The application asked for these very dots.
    Total,
}

pub(super) struct Showing {
    pub code: u8,
    pub loss: Loss,
    /// What a slot must hold to show it without loss. A blank stands for nothing.
    pub glyph: Symbol,
}

/// Shapes that pass for a letter: nearly the same for the first few, and only like it for the rest.
#[rustfmt::skip]
static LOOK_ALIKES: Table<[char; 2]> = table!([char; 2], [
    ['ι', 'i'], ['κ', 'k'], ['ν', 'v'], ['ρ', 'p'], ['υ', 'u'], ['χ', 'x'], ['ь', 'b'], ['Ь', 'b'],
    ['Г', 'Γ'], ['Γ', 'Г'], ['П', 'Π'], ['Π', 'П'], ['Ф', 'Φ'], ['Φ', 'Ф'], ['ф', 'φ'], ['φ', 'ф'],
    ['п', 'π'], ['З', '3'], ['з', '3'], ['б', '6'], ['г', 'r'], ['У', 'Y'], ['є', 'ε'], ['Є', 'E'], ['ς', 'σ'],
    ['γ', 'y'], ['ω', 'w'], ['η', 'n'],
]);
const NEARLY_THE_SAME: usize = 16;

/// What ROM A00 has for the pound sign is only like one.
const POOR_POUND: (u16, u8) = ('£' as u16, 0xED);

pub(super) fn show(renderer: &Renderer<'_>, mut symbol: Symbol) -> Showing {
    if let Meaning::Character(point) = symbol.meaning() {
        if let Some(showing) = show_character(renderer, point) {
            return showing;
        }
        let folded = font::folding(renderer.model.fonts).map_or(point, |folding| (folding.fold)(point));
        symbol = Symbol::of(folded).unwrap_or(symbol);
        if let Some(showing) = show_character(renderer, folded).filter(|_| symbol == Symbol::character(folded)) {
            return showing;
        }
    }
    let (fallback, glyph) = (renderer.fallback(symbol), renderer.fitted(symbol));
    let loss = match symbol.meaning() {
        _ if !fallback.wants_glyph => return Showing { code: fallback.code, loss: Loss::None, glyph: Symbol::BLANK },
        // A bar is only a little longer or shorter.
        Meaning::Block(Block { rows: 0xFE.., .. }) => Loss::Slight,
        Meaning::Block(_) => Loss::Grave,
        _ => Loss::Total,
    };
    match renderer.slot_of(symbol).first() {
        Some(code) => Showing { code, loss: Loss::None, glyph },
        None => Showing { code: fallback.code, loss, glyph },
    }
}

/// `None` if neither the ROM nor a font has it.
fn show_character(renderer: &Renderer<'_>, point: u16) -> Option<Showing> {
    let in_rom = renderer.in_rom(point).map(NonZeroU8::get);
    let exact = in_rom.map(|code| Showing { code, loss: Loss::None, glyph: Symbol::BLANK });
    if in_rom.is_some_and(|code| (point, code) != POOR_POUND) {
        return exact;
    }
    let glyph = Symbol::character(point);
    if let Some(code) = renderer.slot_of(glyph).first() {
        return Some(Showing { code, loss: Loss::None, glyph });
    }
    let Some((letter, origin)) = font::find(renderer.model.fonts, point) else { return exact };
    let is_base = accents::base(point) == letter.stand_in.into();
    let related = || (origin == Origin::BuiltIn).then(|| related(renderer, point)).flatten();
    let (code, loss) = in_rom.map(|code| (code, Loss::Slight)).or_else(related).unwrap_or_else(|| {
        let code = renderer.in_rom(letter.stand_in.into()).map_or(Rom::REPLACEMENT, NonZeroU8::get);
        (code, if is_base { Loss::Slight } else { Loss::Grave })
    });
    Some(Showing { code, loss, glyph })
}

/// A stand-in for a Greek or Cyrillic letter from its own script, or of its own shape.
fn related(renderer: &Renderer<'_>, point: u16) -> Option<(u8, Loss)> {
    if !(0x370..0x500).contains(&point) {
        return None;
    }
    let base = accents::base(accents::base(point));
    let look_alike = LOOK_ALIKES
        .entries()
        .map(|pair| pair.map(|letter| letter as u16))
        .enumerate()
        .find(|&(_, [letter, _])| letter == base);
    let (close, loose) = match look_alike {
        Some((..NEARLY_THE_SAME, [_, other])) => (other, base),
        Some((_, [_, other])) => (base, other),
        None => (base, base),
    };
    let (capital, small) = cases(base);
    // In a marquee, the glyph that a letter has borrowed may scroll away.
    let may_borrow = !renderer.model.slots.notes.contains(Notes::STEADY);
    // Most small Cyrillic letters have the shape of their capitals, and few Greek ones.
    let as_capital = if base >= 0x400 || base == 'τ' as u16 { Loss::Slight } else { Loss::Noticeable };
    let candidates = [
        (if point == 'й' as u16 { 'Й' as u16 } else { base }, Loss::Slight),
        (base, Loss::Slight),
        (close, Loss::Slight),
        (capital, as_capital),
        (small, Loss::Noticeable),
        (loose, Loss::Noticeable),
    ];
    candidates.into_iter().find_map(|(other, loss)| match renderer.in_rom(other) {
        Some(code) => Some((code.get(), loss)),
        None if may_borrow => renderer.slot_of(Symbol::character(other)).first().map(|code| (code, Loss::Noticeable)),
        None => None,
    })
}

/// The capital and the small form of a Greek or Cyrillic letter.
fn cases(point: u16) -> (u16, u16) {
    match point {
        0x3C2 => (point, point), // The final sigma
        0x391..=0x3A9 | 0x410..=0x42F => (point, point + 0x20),
        0x3B1..=0x3C9 | 0x430..=0x44F => (point - 0x20, point),
        0x400..=0x40F => (point, point + 0x50),
        0x450..=0x45F => (point - 0x50, point),
        0x490 | 0x491 => (0x413, 0x433), // Ghe, without its upturn
        _ => (point, point),
    }
}
