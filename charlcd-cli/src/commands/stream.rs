//! Showing one picture after another, for as long as they come.

use std::sync::mpsc::{RecvTimeoutError, sync_channel};
use std::time::{Duration, Instant};

use crate::display::{AnyScreen, Display};
use crate::failure::{Failure, Outcome, warn};
use crate::input::{Source, read_plain};
use crate::output::Output;

const FIRST_RETRY: Duration = Duration::from_millis(50);
const LONGEST_RETRY: Duration = Duration::from_secs(2);
/// How long the last picture is tried for, once the input has ended.
const LAST_TRIES: Duration = Duration::from_secs(5);

/// A display that has failed.
struct Outage {
    failure: Failure,
    pause: Duration,
}

pub(super) struct Stream<'a> {
    pub screen: AnyScreen,
    pub display: Display,
    pub output: Output<'a>,
    refresh: Option<Duration>,
    outage: Option<Outage>,
    /// When to refresh, or to try again.
    due: Option<Instant>,
}

impl<'a> Stream<'a> {
    pub(super) fn new(mut display: Display, output: Output<'a>, refresh: Option<Duration>) -> Outcome<Self> {
        let screen = display.screen()?;
        display.end_turn()?;
        let refresh = refresh.filter(|_| display.simulated().is_none());
        Ok(Self { screen, display, output, refresh, outage: None, due: None })
    }

    /// Shows the screen, or while the display is away keeps it for later.
    pub(super) fn show(&mut self) -> Outcome {
        if self.outage.is_none() {
            let shown = self.display.show(&mut self.screen, &mut self.output);
            self.settle(shown)?;
        }
        self.keep_up()
    }

    pub(super) fn sleep(&mut self, time: Duration) -> Outcome {
        let end = Instant::now() + time;
        while Instant::now() < end {
            std::thread::sleep(self.due.unwrap_or(end).min(end).saturating_duration_since(Instant::now()));
            self.keep_up()?;
        }
        Ok(())
    }

    /// Passes on standard input piece by piece, and looks after the display in between.
    pub(super) fn read(&mut self, mut take: impl FnMut(&mut Self, &str) -> Outcome) -> Outcome {
        let (sender, pieces) = sync_channel(1);
        let reader = std::thread::spawn(move || {
            read_plain(Source::open(None)?, |text| sender.send(text.to_owned()).map_err(|_| Failure::Finished))
        });
        loop {
            let patience = self.due.map_or(Duration::MAX, |due| due.saturating_duration_since(Instant::now()));
            match pieces.recv_timeout(patience) {
                Ok(text) => take(self, &text)?,
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
            self.keep_up()?;
        }
        reader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }

    /// Sees that the last picture is shown, and gives back the parts.
    pub(super) fn end(mut self) -> Outcome<(Display, Output<'a>)> {
        let end = Instant::now() + LAST_TRIES;
        while self.outage.is_some() && Instant::now() < end {
            self.sleep(FIRST_RETRY)?;
        }
        self.outage.map_or(Ok((self.display, self.output)), |outage| Err(outage.failure))
    }

    fn keep_up(&mut self) -> Outcome {
        if self.due.take_if(|due| *due <= Instant::now()).is_none() {
            return Ok(());
        }
        let mut sent = self.display.refresh();
        if self.outage.is_some() {
            sent = sent.and_then(|()| self.display.show(&mut self.screen, &mut self.output));
        }
        self.settle(sent)
    }

    fn settle(&mut self, sent: Outcome) -> Outcome {
        match sent.and_then(|()| self.display.end_turn()) {
            Ok(()) => {
                self.outage = None;
                self.due = self.due.or_else(|| Instant::now().checked_add(self.refresh?));
            }
            Err(Failure::Failed(reason)) if self.display.simulated().is_none() => {
                let pause = self.outage.as_ref().map_or(FIRST_RETRY, |outage| LONGEST_RETRY.min(outage.pause * 2));
                if self.outage.is_none() {
                    warn(format!("{reason}; trying again until it works"));
                }
                (self.outage, self.due) =
                    (Some(Outage { failure: Failure::Failed(reason), pause }), Some(Instant::now() + pause));
            }
            Err(failure) => return Err(failure),
        }
        Ok(())
    }
}
