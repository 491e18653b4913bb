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
//! | [`E3000Commands`](host::E3000Commands) | [`AsyncE3000Commands`](host::AsyncE3000Commands) | Resets and delays |
//! | [`E3000Options`](host::E3000Options) | The same | An early HD44780A |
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
//! use e3000_locus::prelude::*;
//! use e3000_locus::host::{AsyncHost, NbHost};
//!
//! // Made by `E3000::new(..).into_async()`.
//! async fn greet<U: embedded_io_async::Write, D: embedded_hal_async::delay::DelayNs>(
//!     lcd: &mut AsyncHost<U, D>,
//! ) -> Result<(), Error<U::Error>> {
//!     lcd.init().await?;
//!     lcd.write_text("Hello").await
//! }
//!
//! // Made by `E3000::new(..).with_nb_port().into_nb()`.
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

mod slots;

/// All that a host program needs.
pub mod prelude {
    pub use charlcd_core::prelude::*;
    pub use e3000_proto::e3000::{Baud, Delay as ModuleDelay};

    pub use crate::host::{AsyncE3000Commands, E3000, E3000Commands, E3000Options};
}
