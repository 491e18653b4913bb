use core::num::NonZeroU8;

use super::{
    BACKSPACE, CARRIAGE_RETURN, Column, Columns, ESCAPE, FIRST_COLUMN, FORM_FEED, Growth, HorizontalLength,
    INSTRUCTION, LINE_FEED, NewlineMode, Row, Rows, Side, StringAddress, VerticalLength,
};
use crate::hd44780::Instruction;
use crate::{Frame, I2cAddress};

/// One command to the module.
///
/// After [`Self::BeginString`], only [`Self::StringByte`] and [`Self::EndString`] exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Command {
    /// A character code. The format has no escape for data, so 08 to 0F are sent as 00 to 07, which show the same
    /// glyphs, and 1B and FE as a repeat of one.
    Data(u8),
    /// `08`: one cell left, without erasing.
    Backspace,
    /// `0A`: one row down.
    LineFeed,
    /// `0C`: the same as [`Self::Clear`].
    FormFeed,
    /// `0D`: to the start of the row.
    CarriageReturn,
    /// `FE`: an instruction for the panel.
    Instruction(Instruction),
    /// `ESC *`: the brightness, from 0 for off to 255.
    SetBacklight(u8),
    /// `ESC +`: every row moves down, and the cursor to the start of the first.
    ScrollDown,
    /// `ESC -`: every row moves up, and the cursor to the start of the last.
    ScrollUp,
    /// `ESC 0`: blanks the display and goes to the origin.
    Clear,
    /// `ESC 1` to `ESC 4`: to the start of a row.
    GoToRow(Row),
    /// `ESC 81` and up: to a column of the current row.
    GoToColumn(Column),
    /// `ESC B`: a blinking cursor.
    BlinkingCursor,
    /// `ESC U`: an underline cursor.
    UnderlineCursor,
    /// `ESC F`: no cursor.
    HideCursor,
    /// `ESC R`: one code several times. The code is never special.
    Repeat {
        /// How often.
        count: u8,
        /// The character code.
        code: u8,
    },
    /// `ESC H`: loads glyphs 0 to 4 for horizontal graphs of this length.
    SetUpHorizontalGraph(HorizontalLength),
    /// `ESC >` or `ESC <`: draws this many bars.
    HorizontalGraph(Side, u8),
    /// `ESC ^` or `ESC V`: loads all glyphs for vertical graphs of this height.
    SetUpVerticalGraph(Growth, VerticalLength),
    /// `ESC |`: draws this many bars.
    VerticalGraph(u8),
    /// `ESC S`: plays a stored string.
    ShowString(StringAddress),
    /// `ESC w`: starts to store a string.
    BeginString(StringAddress),
    /// The next byte of the string being stored.
    StringByte(NonZeroU8),
    /// `00`: the terminator of the string being stored.
    EndString,
    /// `ESC c`: the width of the display.
    SetColumns(Columns),
    /// `ESC l`: the height of the display.
    SetRows(Rows),
    /// `ESC m`: what carriage return and line feed do.
    SetNewlineMode(NewlineMode),
    /// `ESC i`: the base address, to which the jumpers add. It is sent in its 8-bit form.
    SetAddress(I2cAddress),
    /// `ESC d w`: stores the current settings as the defaults.
    SaveDefaults,
    /// `ESC z`: restarts with the stored defaults.
    Reset,
}

impl Command {
    /// The bytes on the wire.
    #[inline(always)]
    pub fn encode(self) -> Frame<4> {
        let escape = |letter| Frame::of(&[ESCAPE, letter]);
        let escape_with = |letter, argument| Frame::of(&[ESCAPE, letter, argument]);
        match self {
            Self::Data(code @ 0x08..=0x0F) => Frame::of(&[code & 0x07]),
            Self::Data(code @ (ESCAPE | INSTRUCTION)) => Frame::of(&[ESCAPE, b'R', 1, code]),
            Self::Data(code) => Frame::of(&[code]),
            Self::Backspace => Frame::of(&[BACKSPACE]),
            Self::LineFeed => Frame::of(&[LINE_FEED]),
            Self::FormFeed => Frame::of(&[FORM_FEED]),
            Self::CarriageReturn => Frame::of(&[CARRIAGE_RETURN]),
            Self::Instruction(instruction) => Frame::of(&[INSTRUCTION, instruction.byte()]),
            Self::SetBacklight(level) => escape_with(b'*', level),
            Self::ScrollDown => escape(b'+'),
            Self::ScrollUp => escape(b'-'),
            Self::Clear => escape(b'0'),
            Self::GoToRow(row) => escape(b'1' + row.get()),
            Self::GoToColumn(col) => escape(FIRST_COLUMN + col.get()),
            Self::BlinkingCursor => escape(b'B'),
            Self::UnderlineCursor => escape(b'U'),
            Self::HideCursor => escape(b'F'),
            Self::Repeat { count, code } => Frame::of(&[ESCAPE, b'R', count, code]),
            Self::SetUpHorizontalGraph(length) => escape_with(b'H', length.get()),
            Self::HorizontalGraph(Side::Left, bars) => escape_with(b'>', bars),
            Self::HorizontalGraph(Side::Right, bars) => escape_with(b'<', bars),
            Self::SetUpVerticalGraph(Growth::Up, length) => escape_with(b'^', length.get()),
            Self::SetUpVerticalGraph(Growth::Down, length) => escape_with(b'V', length.get()),
            Self::VerticalGraph(bars) => escape_with(b'|', bars),
            Self::ShowString(address) => escape_with(b'S', address.get()),
            Self::BeginString(address) => escape_with(b'w', address.get()),
            Self::StringByte(byte) => Frame::of(&[byte.get()]),
            Self::EndString => Frame::of(&[0]),
            Self::SetColumns(cols) => escape_with(b'c', cols.get()),
            Self::SetRows(rows) => escape_with(b'l', rows.get()),
            Self::SetNewlineMode(mode) => escape_with(b'm', (mode & NewlineMode::all()).bits()),
            Self::SetAddress(address) => escape_with(b'i', address.get() << 1),
            Self::SaveDefaults => escape_with(b'd', b'w'),
            Self::Reset => escape(b'z'),
        }
    }
}
