//! From words to bytes, and to I2C transactions.

use super::tools::{Tool, Traffic};
use super::words::{Refusal, read_recording};
use super::{Source, Token};
use crate::failure::{Outcome, warn};

/// Passes on the bytes as they are, with a warning if they start like a recording in text.
pub(crate) fn read_raw(source: Source<'_>, mut take: impl FnMut(u8) -> Outcome) -> Outcome {
    let mut name = Some(source.name.clone());
    source.read_bytes(|piece| {
        if let Some(name) = name.take().filter(|_| looks_like_hex(&String::from_utf8_lossy(piece))) {
            warn(format!("{name} looks like bytes written as text; give --hex to read it so"));
        }
        piece.iter().copied().try_for_each(&mut take)
    })
}

fn looks_like_hex(text: &str) -> bool {
    let line = text.trim_start().lines().next().unwrap_or_default();
    let words: Vec<_> = line.split([' ', ',']).filter(|word| !word.is_empty()).collect();
    let is_byte = |word: &&str| word.len() >= 2 && bytes(word).is_ok_and(|bytes| bytes.len() == 1);
    Tool::of(text).is_some() || words.len() >= 4 && words.iter().all(is_byte)
}

/// Passes on bytes written as `1B`, `0x1b`, `$1B`, `\x1b` or `1Bh`, or run together as `1b30`.
pub(crate) fn read_hex(source: Source<'_>, mut take: impl FnMut(u8) -> Outcome) -> Outcome {
    let (mut starts_line, mut offset) = (true, None::<String>);
    read_recording(source, Traffic::Serial, |token| {
        match (token, &offset) {
            (Token::LineEnd, _) => (starts_line, offset) = (true, None),
            (Token::Word(_), Some(offset)) => return Err(offset_refused(offset)),
            (Token::Word(word), _) => {
                // `hexdump -C` starts each line with eight digits, and has no colon.
                offset = (starts_line && word.len() == 8 && word.starts_with("0000")).then(|| word.to_owned());
                starts_line = false;
                bytes(word)?.into_iter().try_for_each(&mut take)?;
            }
        }
        Ok(())
    })
}

fn offset_refused(word: &str) -> Refusal {
    Refusal::Bad(format!("{word:?} looks like an offset; a dump is read only by itself, from its first line"))
}

fn bytes(word: &str) -> Result<Vec<u8>, Refusal> {
    let lower = word.to_ascii_lowercase();
    let marked = ["0x", "\\x", "$"].into_iter().find_map(|mark| lower.strip_prefix(mark)).or(lower.strip_suffix('h'));
    let digits: Option<Vec<u8>> =
        marked.unwrap_or(&lower).chars().map(|digit| Some(digit.to_digit(16)? as u8)).collect();
    match digits.as_deref() {
        Some(&[digit]) => Ok(vec![digit]),
        Some(digits) if digits.len() == 2 || marked.is_none() && digits.len().is_multiple_of(2) => {
            Ok(digits.chunks(2).map(|pair| pair[0] * 16 + pair[1]).collect())
        }
        _ if word == "*" => {
            Err(Refusal::Bad("a `*` stands for an unknown number of lines; make the dump with -v".into()))
        }
        _ if word.ends_with(':') => Err(offset_refused(word)),
        _ => Err(Refusal::Bad(format!("{word:?} is not a hex byte; write it as 1B, 0x1B or $1B"))),
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum I2cEvent {
    Start(u8),
    Write(u8),
    Read(u16),
    Stop,
}

/// What comes next on a line.
#[derive(Clone, Copy)]
enum Expect {
    Direction,
    Address { is_read: bool },
    Bytes,
    Count,
    End,
}

/// Passes on the transactions of lines such as `W 27 00 48` and `R 27 1`.
pub(crate) fn read_transcript(source: Source<'_>, mut take: impl FnMut(I2cEvent) -> Outcome) -> Outcome {
    let mut expect = Expect::Direction;
    read_recording(source, Traffic::I2c, |token| {
        let bad = |reason: &str| Refusal::Bad(format!("{reason}; a line is like `W 27 00 48` or `R 27 1`"));
        expect = match (expect, token) {
            (Expect::Direction, Token::LineEnd) => Expect::Direction,
            (Expect::Direction, Token::Word("W" | "w")) => Expect::Address { is_read: false },
            (Expect::Direction, Token::Word("R" | "r")) => Expect::Address { is_read: true },
            (Expect::Address { is_read }, Token::Word(word)) => {
                let [address @ ..0x80] = bytes(word)?[..] else {
                    return Err(bad(&format!("{word:?} is no 7-bit address")));
                };
                take(I2cEvent::Start(address))?;
                if is_read { Expect::Count } else { Expect::Bytes }
            }
            (Expect::Bytes, Token::Word(word)) => {
                bytes(word)?.into_iter().try_for_each(|byte| take(I2cEvent::Write(byte)))?;
                Expect::Bytes
            }
            (Expect::Count, Token::Word(word)) => {
                let count = word.parse().or_else(|_| bytes(word).map(|count| count.into_iter().map(u16::from).sum()));
                take(I2cEvent::Read(count.map_err(|_| bad(&format!("{word:?} is no count")))?))?;
                Expect::End
            }
            (Expect::Bytes | Expect::End, Token::LineEnd) => {
                take(I2cEvent::Stop)?;
                Expect::Direction
            }
            (Expect::Direction | Expect::End, Token::Word(word)) => {
                return Err(bad(&format!("{word:?} is unexpected")));
            }
            (Expect::Address { .. } | Expect::Count, Token::LineEnd) => return Err(bad("the line ends too soon")),
        };
        Ok(())
    })
}
