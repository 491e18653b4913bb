#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "device")]
pub mod device;
pub mod host;

mod slots;

/// All that a host program needs.
pub mod prelude {
    pub use charlcd_core::prelude::*;
    pub use e3000_proto::e3000::{Baud, Delay as ModuleDelay};

    pub use crate::host::{AsyncE3000Commands, E3000, E3000Commands};
}
