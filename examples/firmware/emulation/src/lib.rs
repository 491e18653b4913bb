//! Runs the firmware examples in emulators. `../check` builds all that the tests need, and then runs them.

pub mod avr;
pub mod qemu;

mod replay;
mod report;

pub use replay::Replay;
pub use report::report;

use std::path::{Path, PathBuf};

/// Something that `check` has built, by its path in the shared target directory.
pub fn built(path: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../target").join(path);
    assert!(path.exists(), "{} is missing; run examples/firmware/check", path.display());
    path
}
