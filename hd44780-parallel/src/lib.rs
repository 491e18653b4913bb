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
//! | [`PanelCommands`](PanelCommands) | [`AsyncPanelCommands`](AsyncPanelCommands) | The backlight, and reading the panel |
//!
//! [`Lcd`](charlcd_core::Lcd#implementations) itself has `write!`, `wait_until_idle`, `elapse`, `poll`, `port_mut` and
//! `release`, and the calls that follow a constructor, such as `with_rom`. The options of the wiring are in [`bus`],
//! and so are the [colours and keys](bus::Mcp23017) of Adafruit's shield. [`probe`] finds a backpack's map.
//!
//! # Runners
//!
//! The example above blocks. The same methods can be awaited, or queued and then polled from a main loop:
//!
//! ```
//! use hd44780_parallel::prelude::*;
//! use hd44780_parallel::{AsyncHost, NbHost};
//!
//! // Made by `Hd44780::new(..).into_async()`.
//! async fn greet<I: embedded_hal_async::i2c::I2c, D: embedded_hal_async::delay::DelayNs>(
//!     lcd: &mut AsyncHost<Pcf8574<I>, D>,
//! ) -> Result<(), Error<I::Error>> {
//!     lcd.init().await?;
//!     lcd.write_text("Hello").await
//! }
//!
//! // Made by `Hd44780::new(..).into_nb()`.
//! fn greet_and_work<I: embedded_hal::i2c::I2c, D: embedded_hal::delay::DelayNs>(
//!     lcd: &mut NbHost<Pcf8574<I>, D, 128>,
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

pub mod bus;

mod commands;
mod link;
#[cfg(feature = "device")]
mod port;
mod probe;
mod protocol;
mod timing;

pub use commands::{AsyncPanelCommands, PanelCommands};
pub use link::PanelWire;
#[cfg(feature = "device")]
pub use port::PanelPort;
pub use probe::probe;
pub use protocol::Hd44780;
pub use timing::Timing;

use charlcd_core::{Async, Blocking, Lcd, Polled};

/// The blocking driver on the bus `B`, for naming it in a struct.
pub type Host<B, D> = Lcd<Hd44780<B>, Blocking<PanelWire<B>, D>>;

/// The async driver.
pub type AsyncHost<B, D> = Lcd<Hd44780<B>, Async<PanelWire<B>, D>>;

/// The `nb` driver, with a queue of `N` steps.
pub type NbHost<B, D, const N: usize> = Lcd<Hd44780<B>, Polled<Hd44780<B>, PanelWire<B>, D, N>>;

/// All that a program needs.
pub mod prelude {
    pub use charlcd_core::prelude::*;
    pub use charlcd_core::{Button, Colour, KeyEvent};

    pub use crate::bus::{Gpio, Hc595, Mcp23008, Mcp23017, Pcf8574, PinMap, Polarity};
    pub use crate::{AsyncPanelCommands, Hd44780, PanelCommands, Timing};
}
