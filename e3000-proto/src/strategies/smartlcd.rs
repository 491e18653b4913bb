use std::vec;
use std::vec::Vec;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::{STREAM_LEN, arbitrary, of_any};
use crate::hd44780::Direction;
use crate::smartlcd::at::MAX_TEXT_LEN;
use crate::smartlcd::passive::Code;
use crate::smartlcd::{Baud, Command, Contrast, Note, NoteLength, Query, Timeout};

/// A `Command<'static>` can only borrow its text from here.
const PRINTABLE: &[u8; 95] =
    br##" !"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_`abcdefghijklmnopqrstuvwxyz{|}~"##;

arbitrary!(Baud, select(&Baud::ALL));
arbitrary!(
    Command<'static>,
    prop_oneof![
        13 => on_both_wires(),
        4 => only_on_i2c(),
        4 => only_as_a_line(),
        2 => (0..PRINTABLE.len(), 0..=MAX_TEXT_LEN)
            .prop_map(|(start, len)| Command::PrintText(&PRINTABLE[start..PRINTABLE.len().min(start + len)])),
    ]
);
arbitrary!(Code, prop_oneof![0x20..=0x7Fu8, 0x07..=0x0Du8].prop_filter_map("a code of passive mode", Code::decode));

/// A Smart LCD's [`Command`] that owns its text.
#[derive(Clone, PartialEq, Eq)]
pub struct OwnedCommand(Owned);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Owned {
    Text(Vec<u8>),
    Other(Command<'static>),
}

impl OwnedCommand {
    /// The command itself.
    pub fn get(&self) -> Command<'_> {
        match &self.0 {
            Owned::Text(text) => Command::PrintText(text),
            Owned::Other(command) => *command,
        }
    }
}

impl core::fmt::Debug for OwnedCommand {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.get().fmt(formatter)
    }
}

/// Commands that a Smart LCD takes on I2C.
pub fn smartlcd_i2c_stream() -> impl Strategy<Value = Vec<Command<'static>>> {
    vec(prop_oneof![3 => on_both_wires(), 1 => only_on_i2c()], STREAM_LEN)
}

/// Commands that a Smart LCD takes as AT lines, with any text that a line can carry.
pub fn smartlcd_at_stream() -> impl Strategy<Value = Vec<OwnedCommand>> {
    let text = vec(select(PRINTABLE), 0..=MAX_TEXT_LEN).prop_map(Owned::Text);
    let other = prop_oneof![3 => on_both_wires(), 1 => only_as_a_line()].prop_map(Owned::Other);
    vec(prop_oneof![4 => other, 1 => text].prop_map(OwnedCommand), STREAM_LEN)
}

fn on_both_wires() -> impl Strategy<Value = Command<'static>> {
    use Command::*;
    prop_oneof![
        select(&[Clear, Reset, ClearButton]),
        of_any(|(row, col)| SetCursor(row, col)),
        of_any(SetDisplay),
        of_any(SetUnderline),
        of_any(SetBlink),
        of_any(SetBacklight),
        of_any(PrintGlyph),
        of_any(|(slot, glyph)| DefineGlyph(slot, glyph)),
        select(&[Direction::LeftToRight, Direction::RightToLeft]).prop_map(SetDirection),
        (select(&Note::ALL), any::<u8>())
            .prop_map(|(note, tens)| PlayNote(note, NoteLength::from_tens_of_millis(tens))),
        of_any(|level| SetContrast(Contrast(level))),
    ]
}

fn only_on_i2c() -> impl Strategy<Value = Command<'static>> {
    use Command::*;
    prop_oneof![of_any(Data), of_any(SetAddress), select(&[ShowVersion, ClearError])]
}

/// All but `PrintText`.
fn only_as_a_line() -> impl Strategy<Value = Command<'static>> {
    prop_oneof![
        Just(Command::Ping),
        of_any(Command::SetBaud),
        (1..=6_500u16)
            .prop_filter_map("a timeout", |millis| Timeout::from_millis(millis).ok().map(Command::SetTimeout)),
        select(&[Query::LastButton, Query::Pressed, Query::Adc, Query::Version]).prop_map(Command::Query),
    ]
}
