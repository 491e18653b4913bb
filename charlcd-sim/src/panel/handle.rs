use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use hd44780_parallel::bus::{Gpio, Wired};

use super::bus::{Bus, Drive};
use super::{Executed, Line, PanelSpec, Pin, Snapshot};
use crate::glitch::Countdown;
use crate::{Clock, InjectedError, Rule, Violation};

/// The pins for D4 to D7.
pub type FourPins = (Pin, Pin, Pin, Pin);
/// The pins for D0 to D7.
pub type EightPins = (Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin);

/// A simulated panel. Clones share it.
#[derive(Clone, Debug)]
pub struct Panel {
    clock: Clock,
    state: Rc<RefCell<State>>,
}

#[derive(Debug)]
struct State {
    bus: Bus,
    pin_failure: Countdown<()>,
    backlight: Vec<bool>,
}

impl Panel {
    /// A panel that is powered on now. It is busy for 40 ms, and then blank, off, 8 bits wide and in one-line mode.
    pub fn new(clock: &Clock, spec: PanelSpec) -> Self {
        let state =
            State { bus: Bus::new(spec, clock.nanos()), pin_failure: Countdown::default(), backlight: Vec::new() };
        Self { clock: clock.clone(), state: Rc::new(RefCell::new(state)) }
    }

    /// A push-pull pin on one of its lines.
    pub fn pin(&self, line: Line) -> Pin {
        Pin::new(self, line, Drive::High)
    }

    /// An open-drain pin on one of its lines, which can also be read.
    pub fn open_drain_pin(&self, line: Line) -> Pin {
        Pin::new(self, line, Drive::Weak)
    }

    /// A write-only 4-bit bus to it.
    pub fn gpio4(&self) -> Gpio<Pin, Pin, FourPins> {
        Gpio::new(self.pin(Line::Rs), self.pin(Line::E), [4, 5, 6, 7].map(|bit| self.pin(Line::Data(bit))).into())
    }

    /// A write-only 8-bit bus to it.
    pub fn gpio8(&self) -> Gpio<Pin, Pin, EightPins> {
        let data: [Pin; 8] = std::array::from_fn(|bit| self.pin(Line::Data(bit as u8)));
        Gpio::new(self.pin(Line::Rs), self.pin(Line::E), data.into())
    }

    /// A 4-bit bus to it with R/W, on open-drain pins.
    pub fn readable_gpio4(&self) -> Gpio<Pin, Pin, FourPins, Wired<Pin>> {
        let data = [4, 5, 6, 7].map(|bit| self.open_drain_pin(Line::Data(bit)));
        Gpio::new(self.pin(Line::Rs), self.pin(Line::E), data.into()).with_read_write(self.pin(Line::Rw))
    }

    /// An 8-bit bus to it with R/W, on open-drain pins.
    pub fn readable_gpio8(&self) -> Gpio<Pin, Pin, EightPins, Wired<Pin>> {
        let data: [Pin; 8] = std::array::from_fn(|bit| self.open_drain_pin(Line::Data(bit as u8)));
        Gpio::new(self.pin(Line::Rs), self.pin(Line::E), data.into()).with_read_write(self.pin(Line::Rw))
    }

    /// What it shows now.
    pub fn snapshot(&self) -> Snapshot {
        Snapshot::of(&self.state.borrow().bus)
    }

    /// The rules broken so far.
    pub fn violations(&self) -> Vec<Violation> {
        self.state.borrow().bus.violations.0.clone()
    }

    /// Forgets them.
    pub fn clear_violations(&self) {
        self.state.borrow_mut().bus.violations.0.clear();
    }

    /// The bytes that its controllers have carried out since the last call. Recording starts with the first.
    pub fn take_log(&self) -> Vec<Executed> {
        self.state.borrow_mut().bus.log.replace(Vec::new()).unwrap_or_default()
    }

    /// What it has shown after each of those bytes, and from when on. Recording starts with the first call.
    pub fn take_pictures(&self) -> Vec<(Duration, Snapshot)> {
        self.state.borrow_mut().bus.pictures.replace(Vec::new()).unwrap_or_default()
    }

    /// Lets time pass until it is idle.
    pub fn settle(&self) {
        self.state
            .borrow()
            .bus
            .controllers
            .iter()
            .for_each(|controller| self.clock.advance_to(controller.busy_until()));
    }

    /// Each state that a backpack has switched the backlight to, oldest first.
    pub fn backlight_history(&self) -> Vec<bool> {
        self.state.borrow().backlight.clone()
    }

    /// Cuts the power of the panel alone, and brings it back.
    pub fn power_cycle(&self) {
        self.state.borrow_mut().bus.power_on(self.clock.nanos());
    }

    /// Has the first controller take whatever is on the lines as one more transfer.
    pub fn stray_pulse(&self) {
        self.state.borrow_mut().bus.stray_pulse(self.clock.nanos());
    }

    /// Holds a line at a level whoever drives it, or frees it with `None`.
    pub fn stick(&self, line: Line, level: Option<bool>) {
        self.state.borrow_mut().bus.stick(line, level, self.clock.nanos());
    }

    /// Makes one write to its [`Pin`]s fail, after this many have worked. `None` calls that off.
    pub fn fail_pin_write(&self, after: Option<usize>) {
        self.state.borrow_mut().pin_failure = Countdown(after.map(|after| (after, ())));
    }

    pub(super) fn write_pin(&self, line: Line, drive: Drive) -> Result<(), InjectedError> {
        if self.state.borrow_mut().pin_failure.tick().is_some() {
            return Err(InjectedError::Failed);
        }
        self.drive([(line, drive)]);
        Ok(())
    }

    pub(crate) fn drive(&self, changes: impl IntoIterator<Item = (Line, Drive)>) {
        self.state.borrow_mut().bus.drive(changes, self.clock.nanos());
    }

    pub(crate) fn preset(&self, changes: impl IntoIterator<Item = (Line, Drive)>) {
        self.state.borrow_mut().bus.preset(changes);
    }

    pub(crate) fn sample(&self, line: Line) -> bool {
        self.state.borrow_mut().bus.sample(line, self.clock.nanos())
    }

    pub(crate) fn write_native(&self, is_data: bool, byte: u8) {
        self.state.borrow_mut().bus.write_native(is_data, byte, self.clock.nanos());
    }

    pub(crate) fn require_control_byte(&self, is_valid: bool) {
        self.state.borrow_mut().bus.violations.require(is_valid, Rule::ControlByte, self.clock.nanos());
    }

    pub(crate) fn tint(&self, colour: [u8; 3]) {
        self.state.borrow_mut().bus.colour = Some(colour);
        self.light(colour != [0; 3]);
    }

    pub(crate) fn light(&self, on: bool) {
        let history = &mut self.state.borrow_mut().backlight;
        if history.last() != Some(&on) {
            history.push(on);
        }
    }

    /// Its clock. Inside a [`Module`](crate::Module) that is the firmware's own, which any other bus there must use.
    pub fn clock(&self) -> &Clock {
        &self.clock
    }
}
