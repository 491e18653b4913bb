use super::{Backlight, Baud, Column, Contrast, ModuleAddress, Note, NoteLength, Row, Timeout};
use crate::hd44780::{Direction, Glyph, Slot};

/// One command to the module. Each names its I2C code and its AT form; some have only one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Command<'a> {
    /// `AT`: does nothing but answer.
    Ping,
    /// `00`: shows one character code.
    Data(u8),
    /// `AT+PR`: shows up to 80 characters.
    PrintText(&'a [u8]),
    /// `01`, `AT+CLR`: blanks the display and goes to the origin.
    Clear,
    /// `02`, `AT+RC`: moves the cursor.
    SetCursor(Row, Column),
    /// `03`, `AT+DS`: turns the picture on or off, but not the backlight.
    SetDisplay(bool),
    /// `04`, `AT+DC`: underlines the cursor's cell or not.
    SetUnderline(bool),
    /// `05`, `AT+DB`: makes the cursor's cell blink or not.
    SetBlink(bool),
    /// `06`, `AT+BL`: sets the brightness.
    SetBacklight(Backlight),
    /// `07`, `AT+PC`: shows a glyph.
    PrintGlyph(Slot),
    /// `08`, `AT+SC`: defines a glyph. The cursor must be set afterwards.
    DefineGlyph(Slot, Glyph),
    /// `09`, `AT+CD`: sets the way that text runs.
    SetDirection(Direction),
    /// `0A`, `AT+INI`: returns the panel and the backlight to their power-on state.
    Reset,
    /// `0B`, `AT+BCL`: forgets the last button, unless one is held.
    ClearButton,
    /// `0C`, `AT+BE`: plays a note on the keypad's buzzer.
    PlayNote(Note, NoteLength),
    /// `0D`: changes the I2C address at once, and stores it.
    SetAddress(ModuleAddress),
    /// `0E`, `AT+CT`: sets the contrast, and stores it.
    SetContrast(Contrast),
    /// `0F`: shows the firmware version on the display.
    ShowVersion,
    /// `FB`: clears the error flag of the status register.
    ClearError,
    /// `AT+BR`: changes the baud rate after answering, and stores it.
    SetBaud(Baud),
    /// `AT+TO`: sets how long an unfinished line is kept, and stores that.
    SetTimeout(Timeout),
    /// An AT command that is answered with a value.
    Query(Query),
}

/// What an AT command can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Query {
    /// `AT+BT?`: the last button pressed.
    LastButton,
    /// `AT+BP?`: whether a button is held.
    Pressed,
    /// `AT+AD?`: the voltage on the keypad's pin.
    Adc,
    /// `AT+FV?`: the firmware version.
    Version,
}
