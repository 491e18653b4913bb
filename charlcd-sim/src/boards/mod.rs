//! The chips between a bus and a panel.

mod hc595;
mod mcp;
mod pcf8574;
mod wiring;

pub use hc595::Hc595Board;
pub use mcp::{Mcp23008Board, Mcp23017Board, McpBoard};
pub use pcf8574::Pcf8574Board;
pub use wiring::Wiring;
