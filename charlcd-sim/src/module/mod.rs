//! Serial modules: a device side, its panel, and the main loop of its firmware.

mod handle;
mod kinds;
mod machine;
mod manuals;
mod worst_case;

pub use handle::Module;
pub use kinds::{E3000Module, MelabsModule, ModuleBus, SmartLcdModule};
pub use worst_case::WorstCase;
