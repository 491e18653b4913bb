#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "device")]
pub mod device;
pub mod host;

mod default_glyph;

pub use default_glyph::DefaultGlyph;

/// All that a host program needs.
pub mod prelude {
    pub use charlcd_core::prelude::*;
    pub use e3000_proto::melabs::{
        Baud, Column, Columns, Command, DEFAULT_ADDRESS, Growth, HorizontalLength, Jumpers, NewlineMode, Row, Rows,
        Side, StringAddress, VerticalLength,
    };

    pub use crate::DefaultGlyph;
    pub use crate::host::{AsyncMelabsCommands, Melabs, MelabsCommands, Script};
}
