//! The HD44780 controller, which sits behind every module.

mod address;
mod geometry;
mod glyph;
mod instruction;
mod rom;

pub use address::{Address, Memory};
pub use geometry::Geometry;
pub use glyph::{Glyph, Slot};
pub use instruction::{
    CursorStyle, Direction, DisplayControl, EntryMode, FunctionSet, Instruction, InstructionKind, Shift,
};
pub use rom::{Rom, RomTable};

/// A field that lets its struct be copied in whole words, without `memcpy`. `repr(align)` would do the same, but would
/// keep users from putting the struct in a packed one.
type WordAligned = [u32; 0];
