use std::time::Duration;

use charlcd_sim::{Clock, Line, Panel, PanelSpec};
use embedded_hal::digital::{InputPin, OutputPin};

/// The lines of a panel that has powered up, for working them one by one.
pub struct Pins {
    pub clock: Clock,
    pub panel: Panel,
}

impl Pins {
    pub fn new(spec: PanelSpec) -> Self {
        let clock = Clock::new();
        let panel = Panel::new(&clock, spec);
        panel.settle();
        Self { clock, panel }
    }

    pub fn wait(&self, nanos: u64) -> &Self {
        self.clock.advance(Duration::from_nanos(nanos));
        self
    }

    pub fn set(&self, line: Line, high: bool) -> &Self {
        self.panel.open_drain_pin(line).set_state(high.into()).unwrap();
        self
    }

    pub fn put(&self, byte: u8) -> &Self {
        (0..8).fold(self, |pins, bit| pins.set(Line::Data(bit), byte >> bit & 1 == 1))
    }

    /// One legal write cycle, with no wait for the controller.
    pub fn pulse(&self, is_data: bool, byte: u8) -> &Self {
        self.set(Line::Rw, false).set(Line::Rs, is_data).put(byte).wait(100);
        self.set(Line::E, true).wait(500).set(Line::E, false).wait(700)
    }

    pub fn instructions(&self, bytes: &[u8]) -> &Self {
        bytes.iter().for_each(|&byte| self.pulse(false, byte).panel.settle());
        self
    }

    pub fn data(&self, bytes: &[u8]) -> &Self {
        bytes.iter().for_each(|&byte| self.pulse(true, byte).panel.settle());
        self
    }

    /// One legal read cycle.
    pub fn read(&self, is_data: bool) -> u8 {
        self.put(0xFF).set(Line::Rw, true).set(Line::Rs, is_data).wait(100).set(Line::E, true).wait(500);
        let byte =
            (0..8).map(|bit| u8::from(self.panel.open_drain_pin(Line::Data(bit)).is_high().unwrap()) << bit).sum();
        self.set(Line::E, false).wait(700);
        byte
    }
}
