//! The melabs Serial LCD: text, four control characters, `FE` for instructions and `ESC` for its own commands.

mod command;
mod decoder;
mod jumpers;
mod values;

pub use command::Command;
pub use decoder::Decoder;
pub use jumpers::{Baud, Jumpers};
pub use values::{
    Column, Columns, Growth, HorizontalLength, NewlineMode, Row, Rows, Side, StringAddress, VerticalLength,
};

use crate::I2cAddress;

/// The bytes that the module's receive buffer holds.
pub const BUFFER_LEN: usize = 80;

/// The bytes of memory for stored strings.
pub const STRING_MEMORY_LEN: usize = 240;

/// The factory address. The manual gives its 8-bit form, hex 50.
pub const DEFAULT_ADDRESS: I2cAddress = I2cAddress::of::<0x28>();

/// The data for one row of a glyph: a bit is set that does not show, but keeps the byte from being special.
pub const fn glyph_row_code(dots: u8) -> u8 {
    0x40 + dots % 32
}

const BACKSPACE: u8 = 0x08;
const LINE_FEED: u8 = 0x0A;
const FORM_FEED: u8 = 0x0C;
const CARRIAGE_RETURN: u8 = 0x0D;
const ESCAPE: u8 = 0x1B;
const INSTRUCTION: u8 = 0xFE;
/// `ESC` and this byte move to the first column.
const FIRST_COLUMN: u8 = 0x81;
