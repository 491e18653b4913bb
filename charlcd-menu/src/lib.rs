#![doc = include_str!("../README.md")]
#![no_std]

mod items;
mod key;
mod keypad;
mod ladder;
mod menu;
mod page;
mod row;
mod state;
mod text;
mod text_entry;
mod unit;

pub use charlcd_core::{Button, Instant, KeyEvent, Micros};
pub use key::Key;
pub use keypad::Keypad;
pub use ladder::Ladder;
pub use menu::Menu;
pub use page::Page;
pub use text::{Text, TextTooLong};
pub use unit::Unit;
