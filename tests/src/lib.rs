//! What the tests and the benchmark share.

#[cfg(feature = "drivers")]
mod drivers;
mod pump;

#[cfg(feature = "drivers")]
pub use drivers::*;
pub use pump::pump;
