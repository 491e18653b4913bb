//! Keys by name.

use e3000_proto::smartlcd::Button;

use super::{Refusal, Source, Token, read_words};
use crate::failure::Outcome;

pub(crate) fn key_name(button: Button) -> String {
    format!("{button:?}").to_lowercase()
}

/// Passes on each key that is named, in any case.
pub(crate) fn read_keys(source: Source<'_>, mut take: impl FnMut(Button) -> Result<(), Refusal>) -> Outcome {
    read_words(source, |token| {
        let Token::Word(word) = token else { return Ok(()) };
        let button = Button::ALL.into_iter().find(|&button| key_name(button).eq_ignore_ascii_case(word));
        let unknown = || format!("{word:?} is no key; they are {}", Button::ALL.map(key_name).join(", "));
        take(button.ok_or_else(|| Refusal::Bad(unknown()))?)
    })
}
