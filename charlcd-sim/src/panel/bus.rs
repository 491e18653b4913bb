//! The panel's connector: levels, edges and the times between them.

use std::time::Duration;

use super::controller::{Controller, Executed};
use super::{PanelSpec, Snapshot};
use crate::violation::{Rule, Violations};

/// A line of the panel's connector.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Line {
    /// Register select.
    Rs,
    /// Read or write. It is low unless something drives it.
    Rw,
    /// Enable.
    E,
    /// The enable of a second controller.
    E2,
    /// D0 to D7. The panel pulls them up.
    Data(u8),
}

impl Line {
    const COUNT: usize = 12;

    fn index(self) -> usize {
        match self {
            Self::Data(bit) => usize::from(bit % 8),
            Self::Rs => 8,
            Self::Rw => 9,
            Self::E => 10,
            Self::E2 => 11,
        }
    }
}

/// What the host does with a line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Drive {
    Low,
    High,
    /// High, but the panel may pull it down.
    Weak,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Levels {
    data: u8,
    is_data: bool,
    is_read: bool,
    enable: [bool; 2],
}

/// When an enable line last rose and fell.
#[derive(Clone, Copy, Debug, Default)]
struct Edges {
    rose: Option<u64>,
    fell: Option<u64>,
    was_write: bool,
}

#[derive(Debug)]
pub(super) struct Bus {
    pub spec: PanelSpec,
    pub controllers: Vec<Controller>,
    pub violations: Violations,
    pub log: Option<Vec<Executed>>,
    pub colour: Option<[u8; 3]>,
    pub pictures: Option<Vec<(Duration, Snapshot)>>,
    drives: [Drive; Line::COUNT],
    stuck: [Option<bool>; Line::COUNT],
    levels: Levels,
    edges: [Edges; 2],
    control_changed: Option<u64>,
    data_changed: Option<u64>,
    in_conflict: bool,
}

fn at_least(nanos: u64, since: Option<u64>, now: u64) -> bool {
    since.is_none_or(|then| now - then >= nanos)
}

impl Bus {
    pub(super) fn new(spec: PanelSpec, now: u64) -> Self {
        let mut bus = Self {
            spec,
            controllers: Vec::new(),
            violations: Violations::default(),
            log: None,
            colour: None,
            pictures: None,
            drives: std::array::from_fn(|index| if index < 8 { Drive::Weak } else { Drive::Low }),
            stuck: [None; Line::COUNT],
            levels: Levels { data: 0xFF, is_data: false, is_read: false, enable: [false; 2] },
            edges: Default::default(),
            control_changed: None,
            data_changed: None,
            in_conflict: false,
        };
        bus.power_on(now);
        bus
    }

    pub(super) fn power_on(&mut self, now: u64) {
        self.controllers = (0..self.spec.controllers()).map(|_| Controller::powered_on(self.spec, now)).collect();
        self.edges = Default::default();
    }

    /// Takes levels that were there before the panel started, and so make no edges.
    pub(super) fn preset(&mut self, changes: impl IntoIterator<Item = (Line, Drive)>) {
        changes.into_iter().for_each(|(line, drive)| self.drives[line.index()] = drive);
        self.levels = self.present_levels();
    }

    /// Takes lines that change at the same moment.
    pub(super) fn drive(&mut self, changes: impl IntoIterator<Item = (Line, Drive)>, now: u64) {
        changes.into_iter().for_each(|(line, drive)| self.drives[line.index()] = drive);
        let (old, new) = (self.levels, self.present_levels());
        let control_changes = (old.is_data, old.is_read) != (new.is_data, new.is_read);
        for index in 0..self.controllers.len() {
            if old.enable[index] && !new.enable[index] {
                self.fall(index, old, now);
            }
            let Edges { rose, fell, was_write } = self.edges[index];
            let is_pulsing = old.enable[index] && new.enable[index] && rose.is_some();
            let has_held = at_least(20, fell, now);
            self.violations.require(!control_changes || has_held && !is_pulsing, Rule::ControlHold, now);
            self.violations.require(old.data == new.data || has_held || !was_write, Rule::DataHold, now);
        }
        self.levels = new;
        self.control_changed = if control_changes { Some(now) } else { self.control_changed };
        self.data_changed = if old.data == new.data { self.data_changed } else { Some(now) };
        for index in (0..self.controllers.len()).filter(|&index| !old.enable[index] && new.enable[index]) {
            self.rise(index, now);
        }
        self.check_conflict(now);
    }

    pub(super) fn stick(&mut self, line: Line, level: Option<bool>, now: u64) {
        self.stuck[line.index()] = level;
        self.drive([], now);
    }

    /// What the host reads on a line.
    pub(super) fn sample(&mut self, line: Line, now: u64) -> bool {
        let mut level = self.drives[line.index()] != Drive::Low;
        if let (Line::Data(bit), Some(index)) = (line, self.talkers().next()) {
            self.violations.require(at_least(360, self.edges[index].rose, now), Rule::ReadDelay, now);
            level &= self.controllers[index].output(self.levels.is_data, now) >> (bit % 8) & 1 == 1;
        }
        self.stuck[line.index()].unwrap_or(level)
    }

    /// A spike on E that the first controller takes for a transfer.
    pub(super) fn stray_pulse(&mut self, now: u64) {
        let Levels { data, is_data, is_read, .. } = self.levels;
        if is_read {
            self.controllers[0].end_read(is_data, now);
        } else {
            self.controllers[0].write(is_data, data, now);
        }
    }

    fn present_levels(&self) -> Levels {
        let high = |line: Line| self.stuck[line.index()].unwrap_or(self.drives[line.index()] != Drive::Low);
        Levels {
            data: (0..8).map(|bit| u8::from(high(Line::Data(bit))) << bit).sum(),
            is_data: high(Line::Rs),
            is_read: high(Line::Rw),
            enable: [high(Line::E), high(Line::E2)],
        }
    }

    /// The controllers that drive the data lines.
    fn talkers(&self) -> impl Iterator<Item = usize> + use<> {
        let Levels { is_read, enable, .. } = self.levels;
        (0..self.controllers.len()).filter(move |&index| is_read && enable[index])
    }

    fn check_conflict(&mut self, now: u64) {
        let host_drives = self.drives[..8].iter().any(|&drive| drive != Drive::Weak);
        let talkers = self.talkers().count();
        let conflict = talkers > 1 || talkers == 1 && host_drives;
        self.violations.require(!conflict || self.in_conflict, Rule::BusConflict, now);
        self.in_conflict = conflict;
    }

    fn rise(&mut self, index: usize, now: u64) {
        let Levels { is_data, is_read, .. } = self.levels;
        let is_idle = !self.controllers[index].is_busy(now);
        self.violations.require(at_least(1_200, self.edges[index].rose, now), Rule::EnableCycle, now);
        self.violations.require(at_least(60, self.control_changed, now), Rule::ControlSetUp, now);
        self.violations.require(is_idle || is_read, Rule::WriteWhileBusy, now);
        self.violations.require(is_idle || !(is_read && is_data), Rule::ReadWhileBusy, now);
        self.edges[index].rose = Some(now);
    }

    fn fall(&mut self, index: usize, Levels { data, is_data, is_read, .. }: Levels, now: u64) {
        // If E has been high since power-on, as behind a PCF8574, only a write counts, and no driver could time it.
        let rose = self.edges[index].rose;
        self.edges[index] = Edges { rose, fell: rose.and(Some(now)), was_write: !is_read };
        self.violations.require(at_least(460, rose, now), Rule::EnablePulse, now);
        let controller = &mut self.controllers[index];
        if rose.is_none() && (is_read || controller.is_busy(now)) {
            return;
        } else if is_read {
            return controller.end_read(is_data, now);
        }
        self.violations.require(at_least(195, self.data_changed, now), Rule::DataSetUp, now);
        let executed = if controller.is_busy(now) { None } else { controller.write(is_data, data, now) };
        self.note(index, executed, now);
    }

    /// Takes a byte that has come over I2C.
    pub(super) fn write_native(&mut self, is_data: bool, byte: u8, now: u64) {
        let (chip, controller) =
            (self.spec.native.expect("a panel with a native controller"), &mut self.controllers[0]);
        self.violations.require(!controller.is_busy(now), Rule::WriteWhileBusy, now);
        let executed = if controller.is_busy(now) { None } else { controller.write_native(chip, is_data, byte, now) };
        self.note(0, executed, now);
    }

    fn note(&mut self, index: usize, executed: Option<Executed>, now: u64) {
        if let Some(Executed::Instruction(byte @ 0x80..)) = executed {
            self.violations.require(self.controllers[index].is_valid(byte - 0x80), Rule::InvalidAddress, now);
        }
        self.log.iter_mut().for_each(|log| log.extend(executed));
        if let Some(mut pictures) = self.pictures.take_if(|_| executed.is_some()) {
            pictures.push((Duration::from_nanos(now), Snapshot::of(self)));
            self.pictures = Some(pictures);
        }
    }
}
