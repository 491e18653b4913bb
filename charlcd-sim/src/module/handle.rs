use std::cell::{RefCell, RefMut};
use std::fmt;
use std::rc::Rc;

use charlcd_core::device::{Device, I2cDevice};

use super::WorstCase;
use super::machine::{InFlight, Machine};
use super::manuals::Manual;
use crate::uart::Peer;
use crate::{Clock, Delay, Eeprom, I2cTarget, Panel, PanelSpec, Snapshot, Uart, Violation};

type Build<D> = dyn Fn(&Panel, Delay, Eeprom) -> D;

/// A serial module: a device side that runs beside the host, and the panel that it drives. Clones share it.
pub struct Module<D> {
    clock: Clock,
    eeprom: Eeprom,
    build: Rc<Build<D>>,
    machine: Rc<RefCell<Machine<D>>>,
}

impl<D> Clone for Module<D> {
    fn clone(&self) -> Self {
        let Self { clock, eeprom, build, machine } = self;
        Self { clock: clock.clone(), eeprom: eeprom.clone(), build: build.clone(), machine: machine.clone() }
    }
}

impl<D> fmt::Debug for Module<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Module").finish_non_exhaustive()
    }
}

impl<D: Device + 'static> Module<D> {
    /// A module that is powered on now. `build` makes its device, now and after each power cut.
    pub fn new(
        clock: &Clock,
        spec: PanelSpec,
        eeprom: Eeprom,
        build: impl Fn(&Panel, Delay, Eeprom) -> D + 'static,
    ) -> Self {
        let own_clock = Clock::new();
        own_clock.advance_to(clock.nanos());
        let panel = Panel::new(&own_clock, spec);
        let device = build(&panel, own_clock.delay(), eeprom.clone());
        let machine = Rc::new(RefCell::new(Machine::new(panel, device)));
        Self { clock: clock.clone(), eeprom, build: Rc::new(build), machine }
    }

    /// The host's end of a serial wire to it, at the module's present rate.
    pub fn uart(&self) -> Uart {
        let mut machine = self.machine();
        machine.has_listener = true;
        Uart::new(&self.clock, Rc::new(self.clone()), machine.device.bits_per_second())
    }

    /// Lets time pass until the module has carried out all that it was sent.
    pub fn settle(&self) {
        loop {
            let machine = self.machine();
            match machine.next_event() {
                Some(at) if machine.is_busy() => self.clock.advance_to(at),
                _ => return,
            }
        }
    }

    /// Gives it bytes from a recording that has no timing: each as soon as it is ready for it.
    pub fn feed(&self, bytes: &[u8]) {
        for &byte in bytes {
            self.settle();
            self.with_device(|device| device.receive(byte));
        }
        self.settle();
    }

    /// What it shows once it has [settled](Self::settle).
    pub fn snapshot(&self) -> Snapshot {
        self.settle();
        self.panel().snapshot()
    }

    /// The rules broken so far, at its panel and on its wire.
    pub fn violations(&self) -> Vec<Violation> {
        let machine = self.machine();
        let mut all = [machine.panel.violations(), machine.violations.0.clone()].concat();
        all.sort();
        all
    }

    /// Forgets them.
    pub fn clear_violations(&self) {
        let mut machine = self.machine();
        machine.panel.clear_violations();
        machine.violations.0.clear();
    }

    /// The bytes that it has sent back on either wire since the last call. Recording starts with the first.
    pub fn take_replies(&self) -> Vec<u8> {
        self.machine().replies.replace(Vec::new()).unwrap_or_default()
    }

    /// Its panel, as of now.
    pub fn panel(&self) -> Panel {
        self.machine().panel.clone()
    }

    /// Its memory, as of now.
    pub fn eeprom(&self) -> Eeprom {
        drop(self.machine());
        self.eeprom.clone()
    }

    /// Reads or changes the device, as its firmware would: to press a key, say, or to read the backlight.
    pub fn with_device<T>(&self, action: impl FnOnce(&mut D) -> T) -> T {
        self.machine().interrupt(action)
    }

    /// Cuts the power of the module and its panel, and brings it back. Only the memory is kept.
    pub fn power_cycle(&self) {
        let mut machine = self.machine();
        self.eeprom.restore_power();
        machine.panel.power_cycle();
        let device = (self.build)(&machine.panel, machine.clock.delay(), self.eeprom.clone());
        machine.device = device;
        machine.turn();
    }

    /// The same module on the same panel and memory, powered on now and held to a manual.
    pub(super) fn held_to<M: Manual + Default + 'static>(self) -> Module<WorstCase<D>> {
        let Self { clock, eeprom, build, machine } = self;
        let panel = machine.borrow().panel.clone();
        panel.clock().advance_to(clock.nanos());
        panel.power_cycle();
        let build: Rc<Build<WorstCase<D>>> = Rc::new(move |panel, delay, eeprom| {
            WorstCase::new(build(panel, delay, eeprom), M::default(), panel.clock())
        });
        let device = build(&panel, panel.clock().delay(), eeprom.clone());
        Module { clock, eeprom, build, machine: Rc::new(RefCell::new(Machine::new(panel, device))) }
    }

    fn machine(&self) -> RefMut<'_, Machine<D>> {
        let mut machine = self.machine.borrow_mut();
        machine.run_until(self.clock.nanos());
        machine
    }
}

impl<D: Device + 'static> Peer for Module<D> {
    fn accept(&self, arrives: u64, byte: u8, baud: u32) {
        self.machine().incoming.push_back(InFlight { arrives, byte, baud });
    }

    fn recall(&self, after: u64) {
        self.machine().incoming.retain(|byte| byte.arrives <= after);
    }

    fn reply(&self, baud: u32) -> Option<u8> {
        let reply = self.machine().outgoing.pop_front_if(|reply| reply.arrives <= self.clock.nanos())?;
        // At another rate a byte reads as some other byte.
        Some(if reply.baud == baud { reply.byte } else { !reply.byte })
    }
}

impl<D: I2cDevice + 'static> I2cTarget for Module<D> {
    fn answers(&mut self, address: u8) -> bool {
        self.machine().device.i2c_address().is_some_and(|own| own.get() == address)
    }

    fn write(&mut self, byte: u8) {
        self.with_device(|device| device.i2c_receive(byte));
    }

    fn read(&mut self) -> u8 {
        let byte = self.with_device(D::i2c_transmit);
        self.machine().log_reply(byte);
        byte
    }

    fn end(&mut self) {
        self.with_device(D::i2c_end);
    }
}
