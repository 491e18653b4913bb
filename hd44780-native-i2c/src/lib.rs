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
//! | [`NativeCommands`] | [`AsyncNativeCommands`] | The contrast and the backlight |
//! | [`NativeOptions`] | The same | What `init` starts with |
//!
//! [`Lcd`](charlcd_core::Lcd#implementations) itself has `write!`, `wait_until_idle`, `elapse`, `poll`, `port_mut` and
//! `release`, and the calls that follow a constructor, such as `with_rom`. [`Product`] lists the displays.
//!
//! # Runners
//!
//! The example above blocks. The same methods can be awaited, or queued and then polled from a main loop:
//!
//! ```
//! use hd44780_native_i2c::prelude::*;
//! use hd44780_native_i2c::{AsyncHost, NbHost};
//!
//! // Made by `NativeI2c::new(..).into_async()`.
//! async fn greet<I: embedded_hal_async::i2c::I2c, D: embedded_hal_async::delay::DelayNs>(
//!     lcd: &mut AsyncHost<I, D>,
//! ) -> Result<(), Error<I::Error>> {
//!     lcd.init().await?;
//!     lcd.write_text("Hello").await
//! }
//!
//! // Made by `NativeI2c::new(..).into_nb()`.
//! fn greet_and_work<I: embedded_hal::i2c::I2c>(
//!     lcd: &mut NbHost<I, (), 128>,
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

mod backlight;
mod commands;
mod link;
mod product;
mod protocol;

pub use backlight::BacklightChip;
use charlcd_core::{Async, Blocking, Lcd, Polled};
pub use commands::{AsyncNativeCommands, NativeCommands, NativeOptions};
pub use link::NativeWire;
pub use product::Product;
pub use protocol::NativeI2c;

/// The blocking driver, for naming it in a struct.
pub type Host<Bus, D> = Lcd<NativeI2c, Blocking<NativeWire<Bus>, D>>;

/// The async driver.
pub type AsyncHost<Bus, D> = Lcd<NativeI2c, Async<NativeWire<Bus>, D>>;

/// The `nb` driver, with a queue of `N` steps.
pub type NbHost<Bus, D, const N: usize> = Lcd<NativeI2c, Polled<NativeI2c, NativeWire<Bus>, D, N>>;

/// All that a program needs.
pub mod prelude {
    pub use charlcd_core::Colour;
    pub use charlcd_core::prelude::*;

    pub use crate::{AsyncNativeCommands, NativeCommands, NativeI2c, NativeOptions, Product};
}
