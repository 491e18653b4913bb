use super::{MAX_LEN, byte, number, split_once};
use crate::hd44780::{Direction, Slot};
use crate::smartlcd::i2c::strict_glyph;
use crate::smartlcd::{Baud, Command, Contrast, Note, NoteLength, Query, Timeout};
use crate::{Bounded, Invalid};

const LINE_LEN: usize = MAX_LEN - "\r\n".len();

/// Turns lines back into commands, as people type them: in either case, ended by CR, LF or both, and with spaces
/// around everything but the text of `AT+PR`.
#[derive(Clone, Debug)]
pub struct Decoder {
    line: [u8; LINE_LEN],
    len: u8,
    overlong: bool,
    damaged: bool,
}

impl Default for Decoder {
    fn default() -> Self {
        Self::new()
    }
}

impl Decoder {
    /// A decoder at the start of a line.
    pub const fn new() -> Self {
        Self { line: [0; LINE_LEN], len: 0, overlong: false, damaged: false }
    }

    /// Whether a line is partly received.
    pub const fn is_in_line(&self) -> bool {
        self.len > 0 || self.damaged
    }

    /// Drops a line that is only partly received.
    pub const fn abandon(&mut self) {
        self.len = 0;
        self.overlong = false;
        self.damaged = false;
    }

    /// Takes one byte, and returns the command that it completes, or an error for a line that is none.
    ///
    /// Empty lines are skipped. A control character other than a tab spoils its line.
    pub fn feed(&mut self, byte: u8) -> Option<Result<Command<'_>, Invalid>> {
        match byte {
            b'\r' | b'\n' => return self.end_line(),
            b' ' | b'\t' if self.len == 0 => {}
            b'\t' => self.push(b' '),
            ..b' ' => self.damaged = true,
            _ => self.push(byte),
        }
        None
    }

    fn push(&mut self, byte: u8) {
        match self.line.get_mut(usize::from(self.len)) {
            Some(place) => {
                *place = byte;
                self.len += 1;
            }
            None => self.overlong = true,
        }
    }

    fn end_line(&mut self) -> Option<Result<Command<'_>, Invalid>> {
        let Self { len, overlong, damaged, .. } = *self;
        self.abandon();
        if damaged {
            return Some(Err(Invalid::Malformed));
        }
        let line = self.line.get(..usize::from(len)).filter(|line| !line.is_empty())?;
        let command = parse(line);
        let is_whole = !overlong || matches!(command, Ok(Command::PrintText(_)));
        Some(if is_whole { command } else { Err(Invalid::Malformed) })
    }
}

fn parse(line: &[u8]) -> Result<Command<'_>, Invalid> {
    let assignment = split_once(line, b'=');
    let name = upper_case(assignment.map_or(line, |(name, _)| name))?;
    match (name, assignment) {
        ([b'A', b'T', b' ', b' ', b' ', b' '], None) => Ok(Command::Ping),
        ([b'A', b'T', b'+', name @ ..], None) => without_arguments(name),
        ([b'A', b'T', b'+', name @ .., b' '], Some((_, arguments))) => match &name {
            b"PR" => Ok(Command::PrintText(arguments)),
            b"TO" => Ok(Command::SetTimeout(Timeout::from_millis(number(arguments)?)?)),
            b"CD" | b"DB" | b"DC" | b"DS" => with_word(name, upper_case(arguments)?),
            b"BE" | b"BL" | b"BR" | b"CT" | b"PC" | b"RC" | b"SC" => with_numbers(name, arguments),
            _ => Err(Invalid::Malformed),
        },
        _ => Err(Invalid::Malformed),
    }
}

fn without_arguments(name: [u8; 3]) -> Result<Command<'static>, Invalid> {
    Ok(match &name {
        b"CLR" => Command::Clear,
        b"INI" => Command::Reset,
        b"BCL" => Command::ClearButton,
        b"BT?" => Command::Query(Query::LastButton),
        b"BP?" => Command::Query(Query::Pressed),
        b"AD?" => Command::Query(Query::Adc),
        b"FV?" => Command::Query(Query::Version),
        _ => return Err(Invalid::Malformed),
    })
}

fn with_word(name: [u8; 2], word: [u8; 6]) -> Result<Command<'static>, Invalid> {
    let [word @ .., b' ', b' ', b' '] = word else { return Err(Invalid::Malformed) };
    let on = match (&name, &word) {
        (b"CD", b"R  ") => return Ok(Command::SetDirection(Direction::LeftToRight)),
        (b"CD", b"L  ") => return Ok(Command::SetDirection(Direction::RightToLeft)),
        (_, b"ON ") => true,
        (_, b"OFF") => false,
        _ => return Err(Invalid::Malformed),
    };
    match &name {
        b"DS" => Ok(Command::SetDisplay(on)),
        b"DC" => Ok(Command::SetUnderline(on)),
        b"DB" => Ok(Command::SetBlink(on)),
        _ => Err(Invalid::Malformed),
    }
}

/// The arguments are up to nine numbers between commas.
fn with_numbers(name: [u8; 2], arguments: &[u8]) -> Result<Command<'static>, Invalid> {
    let mut values = [0; 9];
    let mut count = 0u8;
    for item in arguments.split(|&byte| byte == b',') {
        *values.get_mut(usize::from(count)).ok_or(Invalid::Malformed)? = byte(item)?;
        count += 1;
    }
    let [first, rest @ ..] = values;
    let [second, ..] = rest;
    Ok(match (count, &name) {
        (1, b"BL") => Command::SetBacklight(Bounded::new(first)?),
        (1, b"BR") => Command::SetBaud(Baud::from_index(first)?),
        (1, b"CT") => Command::SetContrast(Contrast(first)),
        (1, b"PC") => Command::PrintGlyph(Slot::new(first)?),
        (2, b"BE") => Command::PlayNote(Note::from_index(first)?, NoteLength::from_tens_of_millis(second)),
        (2, b"RC") => Command::SetCursor(Bounded::new(first)?, Bounded::new(second)?),
        // The manual's example leaves out the eighth row.
        (8 | 9, b"SC") => Command::DefineGlyph(Slot::new(first)?, strict_glyph(rest)?),
        _ => return Err(Invalid::Malformed),
    })
}

/// A word of at most six letters, padded with spaces.
fn upper_case(word: &[u8]) -> Result<[u8; 6], Invalid> {
    let mut padded = [b' '; 6];
    for (i, letter) in word.trim_ascii().iter().enumerate() {
        *padded.get_mut(i).ok_or(Invalid::Malformed)? = letter.to_ascii_uppercase();
    }
    Ok(padded)
}
