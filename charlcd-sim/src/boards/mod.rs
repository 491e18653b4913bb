//! The chips between a bus and a panel.

mod backlight;
mod hc595;
mod mcp;
mod native;
mod pcf8574;
mod wiring;

pub use backlight::BacklightChip;
pub use hc595::Hc595Board;
pub use mcp::{Keys, Mcp23008Board, Mcp23017Board, McpBoard};
pub use native::NativeBoard;
pub use pcf8574::Pcf8574Board;
pub use wiring::Wiring;
