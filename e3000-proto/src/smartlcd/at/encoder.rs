use super::{MAX_LEN, MAX_TEXT_LEN, is_text};
use crate::hd44780::Direction;
use crate::smartlcd::{Command, Query};
use crate::{Frame, Invalid};

/// The line for a command, with its CR LF.
///
/// # Errors
/// [`Invalid::Unsupported`] for a command that exists only on I2C. [`Invalid::Code`] or [`Invalid::TextTooLong`]
/// for text that a line cannot carry.
pub fn encode(command: Command<'_>) -> Result<Frame<MAX_LEN>, Invalid> {
    let switch = |on| -> &[u8] { if on { b"ON" } else { b"OFF" } };
    let mut line = Frame::of(b"AT");
    let mut put = |name: &[u8], word: &[u8], numbers: &[u16]| put_command(&mut line, name, word, numbers);
    match command {
        Command::Ping => {}
        Command::PrintText(text) if text.len() > MAX_TEXT_LEN => return Err(Invalid::TextTooLong),
        Command::PrintText(text) if !text.iter().copied().all(is_text) => return Err(Invalid::Code),
        Command::PrintText(text) => put(b"+PR=", text, &[]),
        Command::Clear => put(b"+CLR", b"", &[]),
        Command::SetCursor(row, col) => put(b"+RC=", b"", &[row.get().into(), col.get().into()]),
        Command::SetDisplay(on) => put(b"+DS=", switch(on), &[]),
        Command::SetUnderline(on) => put(b"+DC=", switch(on), &[]),
        Command::SetBlink(on) => put(b"+DB=", switch(on), &[]),
        Command::SetBacklight(level) => put(b"+BL=", b"", &[level.get().into()]),
        Command::PrintGlyph(slot) => put(b"+PC=", b"", &[slot.code().into()]),
        Command::DefineGlyph(slot, glyph) => put(b"+SC=", &[b'0' + slot.code(), b','], &glyph.rows().map(u16::from)),
        Command::SetDirection(Direction::LeftToRight) => put(b"+CD=", b"R", &[]),
        Command::SetDirection(Direction::RightToLeft) => put(b"+CD=", b"L", &[]),
        Command::Reset => put(b"+INI", b"", &[]),
        Command::ClearButton => put(b"+BCL", b"", &[]),
        Command::PlayNote(note, length) => put(b"+BE=", b"", &[note as u16, length.tens_of_millis().into()]),
        Command::SetContrast(contrast) => put(b"+CT=", b"", &[contrast.0.into()]),
        Command::SetBaud(baud) => put(b"+BR=", b"", &[baud.index().into()]),
        Command::SetTimeout(timeout) => put(b"+TO=", b"", &[timeout.millis()]),
        Command::Query(Query::LastButton) => put(b"+BT?", b"", &[]),
        Command::Query(Query::Pressed) => put(b"+BP?", b"", &[]),
        Command::Query(Query::Adc) => put(b"+AD?", b"", &[]),
        Command::Query(Query::Version) => put(b"+FV?", b"", &[]),
        Command::Data(_) | Command::SetAddress(_) | Command::ShowVersion | Command::ClearError => {
            return Err(Invalid::Unsupported);
        }
    }
    line.extend(b"\r\n");
    Ok(line)
}

#[inline(never)] // One copy for all commands.
fn put_command(line: &mut Frame<MAX_LEN>, name: &[u8], word: &[u8], numbers: &[u16]) {
    line.extend(name);
    line.extend(word);
    for (i, &number) in numbers.iter().enumerate() {
        if i > 0 {
            line.extend(b",");
        }
        line.extend_decimal(number);
    }
}
