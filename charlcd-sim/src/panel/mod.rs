//! The panel. Nothing here uses the drivers' or `e3000-proto`'s idea of an HD44780.

mod bus;
mod controller;
mod handle;
mod native;
mod pin;
mod rom;
mod snapshot;
mod spec;

pub(crate) use bus::Drive;
pub use bus::Line;
pub use controller::Executed;
pub use handle::{EightPins, FourPins, Panel};
pub use native::NativeController;
pub use pin::Pin;
pub use rom::CharacterRom;
pub use snapshot::{Cursor, Snapshot};
pub use spec::PanelSpec;
