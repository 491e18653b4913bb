use std::vec;
use std::vec::Vec;

use proptest::prelude::*;
use proptest::sample::select;

use super::{alone, arbitrary, in_mode, of_any, stream};
use crate::melabs::{Baud, Command, Growth, NewlineMode, Side, VerticalLength};

arbitrary!(Baud, select(&Baud::ALL));
arbitrary!(
    Command,
    prop_oneof![
        20 => outside_a_string(),
        4 => any::<u8>().prop_map(Command::Data),
        1 => of_any(Command::BeginString),
        1 => of_any(Command::StringByte),
        1 => Just(Command::EndString),
    ]
);

/// Commands for a melabs module, with a string's bytes only between `BeginString` and `EndString`.
///
/// It has no `Data` that the encoder must send as another command.
pub fn melabs_stream() -> impl Strategy<Value = Vec<Command>> {
    let (begin, byte) = (of_any(Command::BeginString), of_any(Command::StringByte));
    stream(outside_a_string(), in_mode(begin, alone(byte), Just(Command::EndString)))
}

fn outside_a_string() -> impl Strategy<Value = Command> {
    use Command::*;
    let is_plain = |code: &u8| !matches!(code, 0x08..=0x0F | 0x1B | 0xFE);
    prop_oneof![
        6 => any::<u8>().prop_filter("no special code", is_plain).prop_map(Data),
        3 => select(&[Backspace, LineFeed, FormFeed, CarriageReturn]),
        6 => select(&[Clear, ScrollDown, ScrollUp, BlinkingCursor, UnderlineCursor, HideCursor, SaveDefaults, Reset]),
        3 => of_any(Instruction),
        1 => of_any(SetBacklight),
        1 => of_any(GoToRow),
        1 => of_any(GoToColumn),
        1 => of_any(|(count, code)| Repeat { count, code }),
        1 => of_any(SetUpHorizontalGraph),
        1 => (select(&[Side::Left, Side::Right]), any::<u8>()).prop_map(|(side, bars)| HorizontalGraph(side, bars)),
        1 => (select(&[Growth::Up, Growth::Down]), any::<VerticalLength>()).prop_map(|(way, len)| SetUpVerticalGraph(way, len)),
        1 => of_any(VerticalGraph),
        1 => of_any(ShowString),
        1 => of_any(SetColumns),
        1 => of_any(SetRows),
        1 => of_any(|bits| SetNewlineMode(NewlineMode::from_bits_truncate(bits))),
        1 => of_any(SetAddress),
    ]
}
