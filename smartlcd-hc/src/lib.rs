#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "device")]
pub mod device;
pub mod host;

/// All that a host program needs.
pub mod prelude {
    pub use charlcd_core::prelude::*;
    pub use e3000_proto::smartlcd::passive::Code as PassiveCode;
    pub use e3000_proto::smartlcd::{
        Backlight, Baud, Button, Contrast, DEFAULT_ADDRESS, Keypad, Note, NoteLength, Timeout, Version,
    };

    pub use crate::host::{
        AsyncPassiveCommands, AsyncSmartLcdCommands, KeyEvent, KeyEvents, Passive, PassiveCommands, SmartLcd,
        SmartLcdCommands,
    };
}
