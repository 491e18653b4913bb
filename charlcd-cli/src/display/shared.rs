//! A real display, at which calls take turns and follow on from each other.

use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use charlcd_core::{CharDisplay, Error, Micros};

use super::connect::connect;
use super::explain::explain;
use super::hint::{Hint, HintFile, Work};
use super::linux::LinuxPorts;
use super::look::Look;
use super::picture::{Picture, Tracker};
use super::ports::PortError;
use super::{AnyScreen, Driver, Setting, Start};
use crate::args::{DisplayArgs, Kind};
use crate::failure::Outcome;

/// Longer than any module works behind its host.
const LONG_AGO: Micros = Micros(10_000_000);
/// Between two turns of one call, so that a waiting call gets in.
const PAUSE: Duration = Duration::from_millis(3);

struct Connection {
    /// Before the ports, so that GPIO lines are free by the time that the next call has its turn.
    driver: Box<dyn Driver>,
    ports: LinuxPorts,
    hints: Option<HintFile>,
}

pub(super) struct Shared {
    args: DisplayArgs,
    path: PathBuf,
    /// `None` after a failure.
    connection: Option<Connection>,
    /// When this call's last turn ended. `None` during one.
    resting_since: Option<Instant>,
    id: u64,
    memory: Hint,
    /// The turn that this call has left in the hint.
    saved_turn: Option<u64>,
    own: Picture,
}

fn unique() -> u64 {
    RandomState::new().hash_one(())
}

impl Shared {
    /// Takes the first turn.
    pub(super) fn open(args: &DisplayArgs, path: PathBuf, start: Start) -> Outcome<Self> {
        let (memory, own) = Default::default();
        let (connection, resting_since, saved_turn) = (None, None, None);
        let mut shared =
            Self { args: args.clone(), path, connection, resting_since, id: unique(), memory, saved_turn, own };
        shared.take_turn(start, Look::asked_for(args)?)?;
        Ok(shared)
    }

    pub(super) fn driver(&mut self) -> Outcome<&mut dyn Driver> {
        if self.resting_since.is_some() || self.connection.is_none() {
            self.take_turn(Start::KeepPicture, Look::default())?;
        }
        Ok(self.connection.as_mut().expect("a turn has a connection").driver.as_mut())
    }

    /// Uses the driver. After a failure, the next turn starts from the port's path again.
    pub(super) fn call<T>(&mut self, call: impl FnOnce(&mut dyn Driver) -> Result<T, Error<PortError>>) -> Outcome<T> {
        call(self.driver()?).map_err(|error| self.fail(error))
    }

    /// A short turn that changes nothing which another call must know of.
    pub(super) fn glance<T>(
        &mut self,
        call: impl FnOnce(&mut dyn Driver) -> Result<T, Error<PortError>>,
    ) -> Outcome<T> {
        self.end_turn()?;
        let Some(Connection { driver, ports, .. }) = &mut self.connection else { return self.call(call) };
        ports.lock(self.args.wait)?;
        let result = call(driver.as_mut());
        ports.unlock();
        result.map_err(|error| self.fail(error))
    }

    pub(super) fn draw(
        &mut self,
        draw: impl FnOnce(&mut dyn CharDisplay<BusError = PortError>) -> Result<(), Error<PortError>>,
    ) -> Outcome {
        self.driver()?;
        let driver = self.connection.as_mut().expect("a turn has a connection").driver.as_mut();
        let mut tracker = Tracker::new(driver, &mut self.memory.picture, &mut self.own);
        let drawn = draw(&mut tracker).and(tracker.outcome);
        drawn.and_then(|()| driver.present()).map_err(|error| self.fail(error))
    }

    /// Sends what has changed, or everything if the picture is another call's.
    pub(super) fn show(&mut self, screen: &mut AnyScreen) -> Outcome {
        self.driver()?;
        if self.memory.painter.replace(self.id) != Some(self.id) {
            screen.invalidate();
            (self.own, self.memory.picture) = Default::default();
        }
        self.draw(|display| screen.flush(display))
    }

    /// Sends the whole picture again, with what other calls have put into it.
    pub(super) fn refresh(&mut self) -> Outcome {
        self.driver()?;
        let picture = self.memory.picture.clone();
        self.call(|driver| driver.resynchronise().and_then(|()| picture.send(driver)))
    }

    pub(super) fn set(&mut self, setting: &Setting) -> Outcome {
        self.driver()?;
        if let &Setting::Contrast(level) = setting {
            self.memory.look.contrast = Some(level);
        }
        self.save(if let Setting::Splash(_) = setting { Work::Storing } else { Work::Drawing });
        self.call(|driver| driver.set(setting))
    }

    /// Leaves the display idle for the next call. On GPIO the turn goes on, since free lines may float.
    pub(super) fn end_turn(&mut self) -> Outcome {
        if self.resting_since.is_some() || self.connection.is_none() {
            return Ok(());
        }
        self.call(|driver| driver.wait_until_idle())?;
        self.save(Work::Finished);
        self.resting_since = Some(Instant::now());
        if self.args.hardware.module != Kind::Gpio {
            self.connection.iter().for_each(|connection| connection.ports.unlock());
        }
        Ok(())
    }

    fn fail(&mut self, error: Error<PortError>) -> crate::failure::Failure {
        if self.resting_since.is_none() {
            self.save(Work::Drawing);
        }
        self.connection = None;
        explain(error, self.args.hardware.module)
    }

    fn save(&mut self, work: Work) {
        (self.memory.work, self.memory.turn) = (work, unique());
        let hints = self.connection.as_ref().and_then(|connection| connection.hints.as_ref());
        self.saved_turn = hints.and_then(|hints| hints.save(&self.memory)).map(|()| self.memory.turn);
    }

    fn take_turn(&mut self, start: Start, asked: Look) -> Outcome {
        let rested = self.resting_since.take().map_or(PAUSE, |since| since.elapsed());
        std::thread::sleep(PAUSE.saturating_sub(rested));
        let (driver, mut ports) = match self.connection.take() {
            Some(Connection { driver, ports, .. }) => (Some(driver), ports),
            None => (None, LinuxPorts::open(&self.path, &self.args)?),
        };
        ports.lock(self.args.wait)?;
        let hints = HintFile::of(ports.file(), self.args.identity());
        let found = hints.as_ref().and_then(HintFile::load);
        let is_own = found.as_ref().map(|hint| hint.turn) == self.saved_turn;
        if let Some(mut driver) = driver.filter(|_| is_own) {
            driver.elapse(rested.into());
            self.connection = Some(Connection { driver, ports, hints });
            self.save(Work::Drawing);
            return Ok(());
        }

        let had_failed = self.memory.work != Work::Finished;
        if let Some(hint) = &found {
            self.memory.picture.cover_with(&hint.picture);
            self.memory.painter = hint.painter.or(self.memory.painter);
            self.memory.look = hint.look.or(self.memory.look);
        }
        self.memory.look = asked.or(self.memory.look);
        ports.free_lines();
        let driver = connect(&self.args, &mut ports, self.memory.look)?;
        self.connection = Some(Connection { driver, ports, hints });
        let left = if had_failed { Some(Work::Drawing) } else { found.map(|hint| hint.work) };
        self.save(left.filter(|&work| work == Work::Storing).unwrap_or(Work::Drawing));
        // A module keeps its own level, unless it has lost power.
        let setting = if had_failed { self.memory.look } else { asked }.setting(self.args.hardware.module);
        self.start(start, left, had_failed, setting)
    }

    /// `left` is what the last call has left undone, if that is known.
    fn start(&mut self, start: Start, left: Option<Work>, redraws: bool, setting: Option<Setting>) -> Outcome {
        self.call(|driver| {
            match left {
                Some(Work::Finished) => driver.elapse(LONG_AGO),
                // What ends a half-sent command may show, which is only right where it is painted over.
                Some(Work::Drawing) | None if start == Start::KeepPicture && !redraws => {}
                _ => driver.assume_interrupted(),
            }
            if start == Start::Recover { driver.recover() } else { driver.resynchronise() }?;
            setting.map_or(Ok(()), |setting| driver.set(&setting))
        })
    }
}
