//! The Hobby Components Smart LCD: one set of commands with an [`i2c`] and an [`at`] encoding, and a [`passive`]
//! mode that takes plain text.

pub mod at;
pub mod i2c;
pub mod passive;

mod command;
mod keypad;
mod values;

pub use command::{Command, Query};
pub use keypad::{Button, Keypad};
pub use values::{Backlight, Baud, Column, Contrast, ModuleAddress, Note, NoteLength, Row, Timeout, Version};

use crate::I2cAddress;

/// The factory address, which is also that of most PCF8574 backpacks.
pub const DEFAULT_ADDRESS: I2cAddress = I2cAddress::of::<0x27>();

/// Where each row starts in display memory, whatever the panel's size.
pub const ROW_ADDRESSES: [u8; 4] = [0x00, 0x40, 0x14, 0x54];
