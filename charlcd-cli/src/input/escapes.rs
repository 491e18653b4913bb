//! From text that was meant for a terminal to text for a display.

use anstyle_parse::{DefaultCharAccumulator, Parser, Perform};

use super::Source;
use super::text::read_text;
use crate::failure::Outcome;

/// Passes on the text piece by piece, without its escape sequences.
pub(crate) fn read_plain(source: Source<'_>, mut take: impl FnMut(&str) -> Outcome) -> Outcome {
    let mut parser = Parser::<DefaultCharAccumulator>::new();
    read_text(source, |text| {
        let mut plain = Plain(String::with_capacity(text.len()));
        text.bytes().for_each(|byte| parser.advance(&mut plain, byte));
        take(&plain.0)
    })
}

struct Plain(String);

impl Perform for Plain {
    fn print(&mut self, character: char) {
        self.0.push(if let '\u{2028}' | '\u{2029}' = character { '\n' } else { character });
    }

    fn execute(&mut self, control: u8) {
        self.0.push(control.into());
    }
}
