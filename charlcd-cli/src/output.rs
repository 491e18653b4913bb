//! Showing the simulated display: in the terminal, as JSON and as a picture.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use charlcd_sim::Snapshot;
use serde_json::{Value, json};

use crate::args::Report;
use crate::failure::{Failure, Outcome, warn};
use crate::simulation::Unit;

/// More on standard error would bury the first, which is usually the cause of the rest.
const MOST_WARNINGS: usize = 5;

/// Writes a line to standard output in one piece, so that Ctrl-C cannot leave a terminal in its colours.
pub(crate) fn say(line: &str) -> Outcome {
    let mut stdout = io::stdout().lock();
    stdout.write_all(format!("{line}\n").as_bytes()).and_then(|()| stdout.flush()).map_err(Failure::from_stdout)
}

/// What one screen cost.
#[derive(Clone, Copy)]
pub(crate) struct FrameCost {
    pub bytes: u64,
    pub time: Duration,
}

/// Gathers what the final report needs, and draws the display on the way.
pub(crate) struct Output<'a> {
    report: &'a Report,
    /// The picture on the terminal, if that is the last thing printed.
    drawn: Option<String>,
    replies: Vec<u8>,
    frames: Option<Vec<FrameCost>>,
    /// Violations that the simulator cannot know of.
    notes: Vec<String>,
    checks: Vec<Value>,
    may_be_live: bool,
}

impl<'a> Output<'a> {
    pub(crate) fn new(report: &'a Report) -> Self {
        Self {
            report,
            drawn: None,
            replies: Vec::new(),
            frames: None,
            notes: Vec::new(),
            checks: Vec::new(),
            may_be_live: true,
        }
    }

    /// Whether someone is watching, so that pictures are drawn over each other as they come.
    pub(crate) fn is_live(&self) -> bool {
        self.may_be_live
            && !self.report.json
            && io::stdout().is_terminal()
            && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
    }

    /// Only JSON has a use for what grows with the input, so without it an endless input takes constant memory.
    pub(crate) fn keep_replies(&mut self, replies: &[u8]) {
        if self.report.json {
            self.replies.extend(replies);
        }
    }

    pub(crate) fn keep_frame(&mut self, cost: FrameCost) {
        if self.report.json {
            self.frames.get_or_insert_default().push(cost);
        }
    }

    pub(crate) fn keep_check(&mut self, name: &str, description: &str, agrees: Option<bool>) {
        self.checks.push(json!({ "name": name, "description": description, "agrees": agrees }));
    }

    /// Prints the display below what was printed last.
    pub(crate) fn draw_anew(&mut self, snapshot: &Snapshot) -> Outcome {
        self.drawn = None;
        self.draw(snapshot)
    }

    /// Has pictures drawn only when asked for.
    pub(crate) fn without_live_pictures(self) -> Self {
        Self { may_be_live: false, ..self }
    }

    pub(crate) fn without_frames(self) -> Self {
        Self { frames: None, ..self }
    }

    pub(crate) fn note_violation(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Prints the display unless it is unchanged, or the report is JSON.
    pub(crate) fn draw(&mut self, snapshot: &Snapshot) -> Outcome {
        let has_colour = self.is_live() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let picture = if has_colour { snapshot.to_ansi() } else { snapshot.to_string() };
        if self.report.json || self.drawn.as_ref() == Some(&picture) {
            return Ok(());
        }
        let old = self.drawn.replace(picture.clone()).filter(|_| self.is_live());
        let back = old.map(|old| format!("\r\x1b[{}A", old.lines().count())).unwrap_or_default();
        say(&(back + &picture))
    }

    pub(crate) fn finish(mut self, unit: &dyn Unit) -> Outcome {
        let snapshot = unit.snapshot();
        self.keep_replies(&unit.take_replies());
        let violations: Vec<_> =
            unit.violations().iter().map(ToString::to_string).chain(self.notes.drain(..)).collect();
        if let Some(path) = &self.report.png {
            let written = File::create(path).and_then(|file| snapshot.write_png(file));
            written.map_err(|error| Failure::failed(format!("cannot write {}: {error}", path.display())))?;
        }
        if self.report.json {
            return say(&self.json(&snapshot, unit.backlight(), &violations).to_string());
        }
        self.draw(&snapshot)?;
        violations.iter().take(MOST_WARNINGS).for_each(|violation| warn(format!("violation {violation}")));
        if violations.len() > MOST_WARNINGS {
            warn(format!("{} more violations; --json lists them", violations.len() - MOST_WARNINGS));
        }
        if !snapshot.display_on && snapshot.codes.iter().flatten().any(|&code| code != b' ') {
            warn("the display holds text but is off; the traffic must initialise it");
        }
        Ok(())
    }

    fn json(&self, snapshot: &Snapshot, backlight: Option<u8>, violations: &[String]) -> Value {
        let cursor = snapshot.cursor;
        let (row, col) = cursor.position.unzip();
        let mut state = json!({
            "text": snapshot.text(),
            "codes": snapshot.codes,
            "glyphs": snapshot.glyphs,
            "cursor": { "row": row, "col": col, "underline": cursor.underline, "blink": cursor.blink },
            "display_on": snapshot.display_on,
            "backlight": backlight,
            "replies": self.replies,
            "violations": violations,
        });
        if let Some(colour) = snapshot.colour {
            state["colour"] = json!(colour);
        }
        if let Some(contrast) = snapshot.contrast {
            state["contrast"] = json!(contrast);
        }
        if !self.checks.is_empty() {
            state["checks"] = json!(self.checks);
        }
        if let Some(frames) = &self.frames {
            let cost = |frame: &FrameCost| json!({ "bytes": frame.bytes, "micros": frame.time.as_micros() as u64 });
            state["frames"] = frames.iter().map(cost).collect();
        }
        state
    }
}
