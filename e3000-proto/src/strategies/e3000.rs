use std::vec::Vec;

use proptest::prelude::*;
use proptest::sample::select;

use super::{alone, arbitrary, in_mode, stream};
use crate::e3000::{Baud, Command, Delay};
use crate::hd44780::{Instruction, InstructionKind};

arbitrary!(Baud, select(&Baud::ALL));
arbitrary!(
    Command,
    prop_oneof![8 => in_text_mode(), 1 => glyph_address(), 1 => glyph_row(), 1 => Just(Command::EndGlyphs)]
);

/// Commands for an E3000, with glyph rows only between a glyph address and `EndGlyphs`.
pub fn e3000_stream() -> impl Strategy<Value = Vec<Command>> {
    stream(in_text_mode(), in_mode(glyph_address(), alone(glyph_row()), Just(Command::EndGlyphs)))
}

fn in_text_mode() -> impl Strategy<Value = Command> {
    let delay = || any::<u8>().prop_map(Delay::from_tens_of_micros);
    let stays = |instruction: &Instruction| !matches!(instruction.kind(), InstructionKind::CgramAddress(_));
    prop_oneof![
        3 => any::<u8>().prop_map(Command::Data),
        // The other codes are prefixed anyway, and decode as `Data`.
        1 => prop_oneof![1 => 0x00..=0x07u8, 30 => 0x10..=0xFFu8].prop_map(Command::PrefixedData),
        3 => any::<Instruction>().prop_filter("no glyph address", stays).prop_map(Command::Instruction),
        1 => delay().prop_map(Command::SetSingleDelay),
        1 => delay().prop_map(Command::SetContinuousDelay),
        1 => delay().prop_map(Command::IndependentDelay),
        1 => select(&[Command::Reserved0D, Command::Reserved0E, Command::Reset]),
    ]
}

fn glyph_address() -> impl Strategy<Value = Command> {
    (0..64u8).prop_map(|row| Command::Instruction(Instruction::cgram_address(row)))
}

fn glyph_row() -> impl Strategy<Value = Command> {
    (0..32u8).prop_map(Command::GlyphRow)
}
