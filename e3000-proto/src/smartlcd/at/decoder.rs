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
        Some(match parse(line) {
            text @ Ok(Command::PrintText(_)) => text,
            _ if overlong => Err(Invalid::Malformed),
            other => other,
        })
    }
}

fn parse(line: &[u8]) -> Result<Command<'_>, Invalid> {
    let Some((name, arguments)) = split_once(line, b'=') else {
        return match &upper_case(line)? {
            b"AT    " => Ok(Command::Ping),
            b"AT+CLR" => Ok(Command::Clear),
            b"AT+INI" => Ok(Command::Initialise),
            b"AT+BCL" => Ok(Command::ClearButton),
            b"AT+BT?" => Ok(Command::Query(Query::LastButton)),
            b"AT+BP?" => Ok(Command::Query(Query::Pressed)),
            b"AT+AD?" => Ok(Command::Query(Query::Adc)),
            b"AT+FV?" => Ok(Command::Query(Query::Version)),
            _ => Err(Invalid::Malformed),
        };
    };
    let [b'A', b'T', b'+', first, second, b' '] = upper_case(name)? else {
        return Err(Invalid::Malformed);
    };
    let pair = || match bytes(arguments)? {
        ([first, second, ..], 2) => Ok((first, second)),
        _ => Err(Invalid::Malformed),
    };
    Ok(match &[first, second] {
        b"PR" => Command::PrintText(arguments),
        b"RC" => {
            let (row, col) = pair()?;
            Command::SetCursor(Bounded::new(row)?, Bounded::new(col)?)
        }
        b"DS" => Command::Display(switch(arguments)?),
        b"DC" => Command::Underline(switch(arguments)?),
        b"DB" => Command::Blink(switch(arguments)?),
        b"BL" => Command::Backlight(Bounded::new(byte(arguments)?)?),
        b"PC" => Command::PrintGlyph(Slot::new(byte(arguments)?)?),
        // The manual's example leaves out the eighth row.
        b"SC" => match bytes(arguments)? {
            ([slot, rows @ ..], 8 | 9) => Command::DefineGlyph(Slot::new(slot)?, strict_glyph(rows)?),
            _ => return Err(Invalid::Malformed),
        },
        b"CD" => Command::Direction(match &upper_case(arguments)? {
            b"R     " => Direction::LeftToRight,
            b"L     " => Direction::RightToLeft,
            _ => return Err(Invalid::Malformed),
        }),
        b"BR" => Command::SetBaud(Baud::from_index(byte(arguments)?)?),
        b"TO" => Command::SetTimeout(Timeout::from_millis(number(arguments)?)?),
        b"BE" => {
            let (note, length) = pair()?;
            Command::PlayNote(Note::from_index(note)?, NoteLength::from_tens_of_millis(length))
        }
        b"CT" => Command::Contrast(Contrast(byte(arguments)?)),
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

fn switch(word: &[u8]) -> Result<bool, Invalid> {
    match &upper_case(word)? {
        b"ON    " => Ok(true),
        b"OFF   " => Ok(false),
        _ => Err(Invalid::Malformed),
    }
}

/// Up to nine numbers between commas, and how many there are.
fn bytes(list: &[u8]) -> Result<([u8; 9], usize), Invalid> {
    let mut values = [0; 9];
    let mut count = 0;
    for item in list.split(|&byte| byte == b',') {
        *values.get_mut(count).ok_or(Invalid::Malformed)? = byte(item)?;
        count += 1;
    }
    Ok((values, count))
}
