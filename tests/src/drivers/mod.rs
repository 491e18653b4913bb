//! Every driver on its simulated hardware, behind one type.

pub mod campaign;
pub mod workloads;

mod hardware;
mod own;
mod rig;
mod runners;
mod setup;

pub use hardware::{Glass, Wire};
pub use own::Own;
pub use rig::Rig;
pub use runners::{Runner, TestLcd};
pub use setup::{Kind, Setup};
