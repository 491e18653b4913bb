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
//! | [`SmartLcdCommands`](host::SmartLcdCommands) | [`AsyncSmartLcdCommands`](host::AsyncSmartLcdCommands) | The backlight, keys, notes and settings |
//! | [`PassiveCommands`](host::PassiveCommands) | [`AsyncPassiveCommands`](host::AsyncPassiveCommands) | Passive mode, instead of the others |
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
//! use smartlcd_hc::prelude::*;
//! use smartlcd_hc::host::{AsyncI2cHost, NbI2cHost};
//!
//! // Made by `SmartLcd::new_i2c(..).into_async()`.
//! async fn greet<I: embedded_hal_async::i2c::I2c, D: embedded_hal_async::delay::DelayNs>(
//!     lcd: &mut AsyncI2cHost<I, D>,
//! ) -> Result<(), Error<I::Error>> {
//!     lcd.init().await?;
//!     lcd.write_text("Hello").await
//! }
//!
//! // Made by `SmartLcd::new_i2c(..).into_nb()`.
//! fn greet_and_work<I: embedded_hal::i2c::I2c>(
//!     lcd: &mut NbI2cHost<I, (), 128>,
//!     now: impl Fn() -> Instant,
//! ) -> Result<(), Error<I::Error>> {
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
