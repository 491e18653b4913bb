#![doc = include_str!("../README.md")]
#![no_std]

pub mod font;

mod accents;
mod canvas;
mod field;
mod flush;
mod plan;
mod screen;
mod slots;
mod symbol;
mod terminal;
mod update;
mod widgets;

pub use canvas::Canvas;
pub use field::{Align, Field};
pub use flush::Progress;
pub use screen::Screen;
pub use terminal::{Terminal, TerminalWriter};
pub use widgets::{Bar, BigDigits, Marquee, Sparkline, VerticalBar, Widget};
