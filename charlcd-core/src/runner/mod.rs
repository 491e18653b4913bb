//! The three ways to carry out a protocol's steps.

mod asynch;
mod blocking;
mod polled;
mod step;
mod window;

pub use asynch::Async;
pub use blocking::{Blocking, Direct};
pub use polled::{Polled, Queue};
pub use window::Window;

use crate::Micros;

/// How long a serial port may refuse bytes. Even at 1,200 baud a kernel's buffer makes room sooner.
const STALL_LIMIT: Micros = Micros::from_millis(2_000);
