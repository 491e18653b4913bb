//! What a screen with fonts does differently. Each font points here, so a program with none links nothing of it.

mod assign;
mod stand_in;

use e3000_proto::hd44780::Glyph;

use crate::accents;
use crate::cell::Cell;
use crate::font::{self, Font};
use crate::line::Line;
use crate::render::Renderer;
use crate::slots::SlotSet;
use crate::symbol::Symbol;

#[derive(Debug)]
pub(crate) struct Lettering {
    pub write: fn(&mut Line<'_>, &str),
    pub print: fn(&mut [Cell], &str, &'static [&'static Font]),
    pub code: fn(&Renderer<'_>, Symbol) -> u8,
    pub glyph: fn(&Renderer<'_>, u16) -> Glyph,
    pub assign: fn(&mut Renderer<'_>, &mut [Cell], bool) -> SlotSet,
}

pub(crate) static LETTERING: Lettering = Lettering {
    write,
    print: |cells, text, fonts| write(&mut Line::new(cells, fonts), text),
    code: |renderer, symbol| stand_in::show(renderer, symbol).code,
    glyph,
    assign: assign::assign,
};

fn write(line: &mut Line<'_>, text: &str) {
    match font::folding(line.fonts) {
        Some(folding) => (folding.write)(line, text),
        None => line.write_with(text, &accents::ALL),
    }
}

/// A letter that leaves the bottom row free stands on the same line as the ROM's.
fn glyph(renderer: &Renderer<'_>, point: u16) -> Glyph {
    let Some((letter, _)) = font::find(renderer.model.fonts, point) else { return Glyph::BLANK };
    let is_lowered = renderer.rom.stands_low() && renderer.glyph_rows == 8;
    if is_lowered { letter.bitmap.lowered().glyph() } else { letter.glyph() }
}
