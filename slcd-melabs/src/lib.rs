#![doc = include_str!("../README.md")]
//!
//! # Methods
//!
//! A constructor returns an [`Lcd`](charlcd_core::Lcd), whose methods come from these traits. The [`prelude`] imports
//! them.
//!
//! | Blocking and `nb` | Async | For |
//! |---|---|---|
//! | [`CharDisplay`](charlcd_core::CharDisplay) | [`AsyncCharDisplay`](charlcd_core::AsyncCharDisplay) | Starting, text, the cursor and glyphs |
//! | [`Instructions`](charlcd_core::Instructions) | [`AsyncInstructions`](charlcd_core::AsyncInstructions) | Shifts and raw instructions |
//! | [`MelabsCommands`](host::MelabsCommands) | [`AsyncMelabsCommands`](host::AsyncMelabsCommands) | The backlight, graphs, strings and settings |
//!
//! [`Lcd`](charlcd_core::Lcd#implementations) itself has `write!`, `wait_until_idle`, `elapse`, `poll`, `port_mut` and
//! `release`, and the calls that follow a constructor, such as `with_rom`. For a port with other traits there are
//! [`SerialAdapter`](charlcd_core::SerialAdapter), [`AsyncSerialAdapter`](charlcd_core::AsyncSerialAdapter) and
//! [`SplitSerial`](charlcd_core::SplitSerial).
//!
//! # Runners
//!
//! The example above blocks. The same methods can be awaited, or queued and then polled from a main loop:
//!
//! ```
//! use slcd_melabs::prelude::*;
//! use slcd_melabs::host::{AsyncHost, NbHost};
//!
//! // Made by `Melabs::new(..).into_async()`.
//! async fn greet<U: embedded_io_async::Write, D: embedded_hal_async::delay::DelayNs>(
//!     lcd: &mut AsyncHost<U, D>,
//! ) -> Result<(), Error<U::Error>> {
//!     lcd.init().await?;
//!     lcd.write_text("Hello").await
//! }
//!
//! // Made by `Melabs::new(..).with_nb_port().into_nb()`.
//! fn greet_and_work<U: embedded_hal_nb::serial::Write>(
//!     lcd: &mut NbHost<U, (), 128>,
//!     now: impl Fn() -> Instant,
//! ) -> Result<(), Error<U::Error>> {
//!     lcd.init()?;
//!     lcd.write_text("Hello")?;
//!     nb::block!({
//!         // Other work goes here.
//!         lcd.poll(now())
//!     })
//! }
//! ```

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
