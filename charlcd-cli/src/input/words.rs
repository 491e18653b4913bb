//! From text to words, without separators and comments.

use super::Source;
use super::text::read_text;
use super::tools::{Tool, Traffic};
use crate::failure::{Failure, Outcome};

/// A longer word is passed on in pieces. The length is even, so a run of hex digits stays in step.
const LONGEST_WORD: usize = 64;

const LONGEST_FIRST_LINE: usize = 4_096;

/// Enough bytes of a comment to tell whether it is one.
const COMMENT_START: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Token<'a> {
    Word(&'a str),
    LineEnd,
}

/// Why a token was not taken.
pub(crate) enum Refusal {
    /// It is wrong, for this reason. The message gets the place.
    Bad(String),
    Other(Failure),
}

impl From<Failure> for Refusal {
    fn from(failure: Failure) -> Self {
        Self::Other(failure)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Words,
    LineComment,
    BlockComment,
}

struct Lexer<F> {
    name: String,
    take: F,
    line: u64,
    word: String,
    mode: Mode,
    previous: char,
    /// The first characters of a line comment, from the one before its mark.
    comment: String,
}

/// Passes on the words. Comments start with `#`, `;`, `'` or `//`, or stand between `/*` and `*/`.
pub(crate) fn read_words(source: Source<'_>, take: impl FnMut(Token<'_>) -> Result<(), Refusal>) -> Outcome {
    let mut lexer = Lexer::new(source.name.clone(), take);
    read_text(source, |text| lexer.feed_all(text))?;
    lexer.end()
}

/// The same for a recording, which another tool may have written.
pub(super) fn read_recording(
    source: Source<'_>,
    traffic: Traffic,
    take: impl FnMut(Token<'_>) -> Result<(), Refusal>,
) -> Outcome {
    let mut lexer = Lexer::new(source.name.clone(), take);
    // The text is held until its first line is in, and to its end if that is a tool's.
    let (mut held, mut is_plain) = (String::new(), false);
    read_text(source, |text| {
        held += text;
        let has_line = held.trim_start().contains(['\n', '\r']) || held.len() > LONGEST_FIRST_LINE;
        is_plain = is_plain || has_line && Tool::of(&held).is_none();
        if is_plain { lexer.feed_all(&std::mem::take(&mut held)) } else { Ok(()) }
    })?;
    if let Some(tool) = Tool::of(&held) {
        let refuse = |(line, reason)| Failure::failed(format!("{}, line {line}: {reason}", lexer.name));
        held = tool.convert(&held, traffic).map_err(refuse)?;
    }
    lexer.feed_all(&held)?;
    lexer.end()
}

/// Refuses data that would be lost as a comment.
fn check_comment(start: &str) -> Result<(), Refusal> {
    let is_hex = |digits: &[char]| digits.iter().all(char::is_ascii_hexdigit);
    let reason = match start.chars().collect::<Vec<_>>()[..] {
        [_, '\'' | '‘', _, '\'' | '’', ..] => "a character in quotes is no byte; write its code in hex",
        [before, ';', high, low, ref rest @ ..]
            if is_hex(&[before, high, low]) && rest.first().is_none_or(|&next| next == ';')
                || is_hex(&[before]) && (high, low) == ('0', 'x') =>
        {
            "a semicolon starts a comment; separate bytes with spaces or commas"
        }
        _ => return Ok(()),
    };
    Err(Refusal::Bad(reason.into()))
}

impl<F: FnMut(Token<'_>) -> Result<(), Refusal>> Lexer<F> {
    fn new(name: String, take: F) -> Self {
        Self { name, take, line: 1, word: String::new(), mode: Mode::Words, previous: ' ', comment: String::new() }
    }

    fn feed_all(&mut self, text: &str) -> Outcome {
        text.chars().try_for_each(|character| self.feed(character))
    }

    fn end(mut self) -> Outcome {
        if self.mode == Mode::BlockComment {
            return Err(Failure::failed(format!("{} ends inside a comment; close it with */", self.name)));
        }
        self.end_line()
    }

    fn feed(&mut self, character: char) -> Outcome {
        let previous = std::mem::replace(&mut self.previous, character);
        match (self.mode, previous, character) {
            (_, '\r', '\n') => Ok(()),
            (_, _, '\r' | '\n') => self.end_line(),
            (Mode::BlockComment, '*', '/') => self.enter(Mode::Words),
            (Mode::LineComment, ..) if (1..COMMENT_START).contains(&self.comment.len()) => {
                self.comment.push(character);
                Ok(())
            }
            (Mode::LineComment | Mode::BlockComment, ..) => Ok(()),
            (_, '/', '/' | '*') => {
                self.word.pop();
                self.enter(if character == '/' { Mode::LineComment } else { Mode::BlockComment })
            }
            (.., '#' | ';' | '\'' | '‘' | '’') => {
                self.comment.extend([previous, character]);
                self.enter(Mode::LineComment)
            }
            // A hex dump's offset must not pass for bytes, so it keeps its colon and is refused.
            (.., ':') if self.word.len() >= 4 => self.push(character),
            (.., ',' | ':' | '-' | '(' | ')' | '[' | ']' | '{' | '}' | '\u{FEFF}' | '\u{200B}' | '\x1A') => {
                self.end_word()
            }
            (.., '\\') => self.end_word().and_then(|()| self.push(character)),
            _ if character.is_whitespace() => self.end_word(),
            _ => self.push(character),
        }
    }

    fn push(&mut self, character: char) -> Outcome {
        if self.word.len() >= LONGEST_WORD {
            self.end_word()?;
        }
        self.word.push(character);
        Ok(())
    }

    fn enter(&mut self, mode: Mode) -> Outcome {
        (self.mode, self.previous) = (mode, ' ');
        self.end_word()
    }

    fn end_word(&mut self) -> Outcome {
        let result = if self.word.is_empty() { Ok(()) } else { (self.take)(Token::Word(&self.word)) };
        self.word.clear();
        self.locate(result)
    }

    fn end_line(&mut self) -> Outcome {
        self.end_word()?;
        let result = check_comment(&std::mem::take(&mut self.comment)).and_then(|()| (self.take)(Token::LineEnd));
        self.locate(result)?;
        self.line += 1;
        if self.mode == Mode::LineComment {
            self.mode = Mode::Words;
        }
        Ok(())
    }

    fn locate(&self, result: Result<(), Refusal>) -> Outcome {
        result.map_err(|refusal| match refusal {
            Refusal::Bad(reason) => Failure::failed(format!("{}, line {}: {reason}", self.name, self.line)),
            Refusal::Other(failure) => failure,
        })
    }
}
