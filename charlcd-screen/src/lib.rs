#![doc = include_str!("../README.md")]
#![no_std]

pub mod font;

mod accents;
mod assign;
mod bitmap;
mod budget;
mod canvas;
mod cell;
mod field;
mod flush;
mod lettering;
mod line;
mod model;
mod plan;
mod render;
mod screen;
mod slots;
mod symbol;
mod terminal;
mod update;
mod widgets;

pub use budget::Progress;
pub use canvas::Canvas;
pub use field::{Align, Field};
pub use screen::Screen;
pub use terminal::{Terminal, TerminalWriter};
pub use widgets::{Bar, BigDigits, Marquee, Sparkline, VerticalBar, Widget};
