use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

use crate::failure::{Failure, Outcome};

/// Turns Ctrl-C and `kill` into a request to stop, so that a command ends between two calls and gives its report.
pub(crate) struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    pub(crate) fn catch() -> Outcome<Self> {
        let flag = Arc::new(AtomicBool::new(false));
        for signal in [SIGINT, SIGTERM, SIGHUP] {
            signal_hook::flag::register(signal, flag.clone())
                .map_err(|error| Failure::failed(format!("cannot catch signals: {error}")))?;
        }
        Ok(Self(flag))
    }

    pub(crate) fn wait(&self) {
        while !self.has_come() {
            std::thread::sleep(std::time::Duration::from_millis(50));
        }
    }

    pub(crate) fn has_come(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
