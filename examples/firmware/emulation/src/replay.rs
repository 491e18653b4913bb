use std::time::Duration;

use charlcd_sim::{Clock, Executed, Line, Panel, PanelSpec, Snapshot};
use embedded_hal::digital::OutputPin;

/// A strict panel that follows a recording of its pins.
pub struct Replay {
    clock: Clock,
    panel: Panel,
}

impl Replay {
    /// A panel that is powered on at time zero, with its four data lines driven low.
    pub fn new(spec: PanelSpec) -> Self {
        let clock = Clock::new();
        let panel = Panel::new(&clock, spec);
        let replay = Self { clock, panel };
        (4..8).for_each(|bit| replay.set(Duration::ZERO, Line::Data(bit), false));
        replay
    }

    /// Changes a line, at a time since power-on.
    pub fn set(&self, at: Duration, line: Line, high: bool) {
        self.clock.advance(at - self.clock.now());
        self.panel.pin(line).set_state(high.into()).unwrap();
    }

    /// The instructions and characters that the panel has carried out since the last call.
    pub fn take_log(&self) -> Vec<Executed> {
        self.panel.take_log()
    }

    /// What the panel shows. It panics if the display is off, or if any rule has been broken.
    #[track_caller]
    pub fn snapshot(&self) -> Snapshot {
        assert_eq!(self.panel.violations().first(), None);
        let snapshot = self.panel.snapshot();
        assert!(snapshot.display_on, "the display is off");
        snapshot
    }

    /// The rows of the [`snapshot`](Self::snapshot), without trailing spaces.
    #[track_caller]
    pub fn rows(&self) -> Vec<String> {
        self.snapshot().text().iter().map(|row| row.trim_end().to_owned()).collect()
    }
}
