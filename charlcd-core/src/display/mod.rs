//! The portable traits.

mod asynch;
mod blocking;
mod capabilities;
mod instructions;
mod operation;

pub use asynch::AsyncCharDisplay;
pub use blocking::CharDisplay;
pub use capabilities::{Capabilities, Costs};
pub use instructions::{AsyncInstructions, Instructions};
pub use operation::Operation;
