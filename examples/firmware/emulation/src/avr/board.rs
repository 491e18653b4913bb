use std::collections::HashMap;
use std::ops::Range;
use std::time::Duration;

use charlcd_sim::Line;

use super::bench::{Bench, Event};
use super::usart::{BITS_PER_BYTE, Usart};
use super::{Firmware, HERTZ, twi};
use crate::Replay;

/// The lines on PB0 to PB5.
const PORT_B: [Line; 6] = [Line::Data(4), Line::Data(5), Line::Data(6), Line::Data(7), Line::E, Line::Rs];
const RAM: Range<u16> = 0x100..0x900;
const GPIOR0: u16 = 0x3E;
const END_MARK: u8 = u8::MAX;
const EEPROM_LEN: u16 = 1_024;
/// RAM starts with this value, so that the stack leaves a trace.
const PAINT: u8 = 0xA5;
/// Long enough for any of the devices to start its panel.
const START_UP_MILLIS: u64 = 100;

/// A pin of port C that can be grounded.
#[derive(Clone, Copy)]
pub enum Pin {
    Jp1 = 1,
    Jp2 = 2,
    Sda = 4,
    Scl = 5,
}

/// The chip with its panel, and a host on its wires.
pub struct Board {
    pub panel: Replay,
    pub(super) bench: Bench,
    firmware: Firmware,
    usart: Usart,
    levels: u8,
    last_pin_change: u64,
    /// What a timed program has written to its marker, and at which cycle.
    marks: Vec<(u64, u8)>,
}

impl Board {
    /// A new chip, after its start-up. The host's serial port is at `baud`.
    pub fn start(firmware: Firmware, grounded: &[Pin], baud: u64) -> Self {
        Self::power_on(firmware, grounded, baud, &[])
    }

    /// Cuts the power and starts again. Only the EEPROM is kept.
    pub fn restart(mut self, grounded: &[Pin], baud: u64) -> Self {
        let eeprom: Vec<u8> = (0..EEPROM_LEN).map(|address| self.bench.ask("peek-eeprom", address)).collect();
        Self::power_on(self.firmware, grounded, baud, &eeprom)
    }

    fn power_on(firmware: Firmware, grounded: &[Pin], baud: u64, eeprom: &[u8]) -> Self {
        let mut bench = Bench::start(&firmware.image());
        RAM.for_each(|address| bench.poke(address, PAINT));
        (0u16..).zip(eeprom).for_each(|(address, &byte)| bench.tell("poke-eeprom", address, byte));
        bench.tell("ground", grounded.iter().map(|&pin| 1 << pin as u8).sum::<u8>(), 0);
        if let Firmware::Timed(_) = firmware {
            bench.tell("trap-writes", GPIOR0, 0);
        }
        twi::attach(&mut bench);
        let usart = Usart::attach(&mut bench);
        let mut board = Self {
            panel: Replay::new(firmware.panel()),
            bench,
            firmware,
            usart,
            levels: 0,
            last_pin_change: 0,
            marks: Vec::new(),
        };
        board.set_baud(baud);
        // The keypad's pull-up, with no button held.
        board.set_keypad_millivolts(5_000);
        board.wait_millis(START_UP_MILLIS);
        board
    }

    /// Changes the rate of the host's serial port.
    pub fn set_baud(&mut self, baud: u64) {
        self.usart.host_rate = baud;
    }

    pub fn set_keypad_millivolts(&mut self, millivolts: u16) {
        self.bench.tell("adc", millivolts, 0);
    }

    /// Sends bytes back to back, and returns at the end of the last stop bit.
    pub fn send(&mut self, bytes: &[u8]) {
        let start = self.bench.cycle();
        for (count, &byte) in (1..).zip(bytes) {
            self.run_to(start + count * BITS_PER_BYTE * HERTZ / self.usart.host_rate);
            self.usart.arrive(&mut self.bench, byte);
        }
    }

    /// Takes what the firmware has sent.
    pub fn take_received(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.usart.sent)
    }

    pub fn wait_millis(&mut self, millis: u64) {
        self.run_to(self.bench.cycle() + millis * HERTZ / 1_000);
    }

    /// Sends a character, and counts the cycles from its stop bit to the end of its write to the panel.
    pub fn cycles_to_show(&mut self, character: u8) -> u64 {
        self.send(&[character]);
        let arrival = self.bench.cycle();
        self.wait_millis(2);
        self.last_pin_change.checked_sub(arrival).expect("the character should reach the panel")
    }

    /// Runs a timed program to its end, and returns the microseconds of the last stretch with each mark.
    pub fn timings(&mut self) -> HashMap<u8, u64> {
        self.wait_millis(2_000);
        assert!(self.has_ended(), "{:?} hangs", self.firmware);
        self.marks.windows(2).map(|pair| (pair[0].1, (pair[1].0 - pair[0].0) * 1_000_000 / HERTZ)).collect()
    }

    fn has_ended(&self) -> bool {
        matches!(self.marks.last(), Some((_, END_MARK)))
    }

    /// The most bytes that the stack has held.
    pub fn deepest_stack(&mut self) -> u64 {
        let free = RAM.start + self.firmware.sizes().static_ram as u16..RAM.end;
        free.skip_while(|&address| self.bench.peek(address) == PAINT).count() as u64
    }

    /// The characters from an address on, in the display memory of simavr's own HD44780.
    pub fn second_opinion(&mut self, address: u16, len: u16) -> String {
        (address..address + len).map(|address| char::from(self.bench.ask("peek-lcd", address))).collect()
    }

    pub(super) fn run_to(&mut self, end: u64) {
        while self.bench.cycle() < end && !self.has_ended() {
            self.step(end);
        }
    }

    /// Runs until `end`, or until a peripheral has something to do.
    pub(super) fn step(&mut self, end: u64) {
        for (cycle, event) in self.bench.run(self.usart.next_departure().map_or(end, |cycle| cycle.min(end))) {
            match event {
                Event::Pins(levels) => self.drive_panel(cycle, levels),
                Event::Write(GPIOR0, mark) => self.marks.push((cycle, mark)),
                _ => {}
            }
            self.usart.follow(&mut self.bench, &event);
            twi::follow(&mut self.bench, &event);
        }
        self.usart.depart(&mut self.bench);
    }

    fn drive_panel(&mut self, cycle: u64, levels: u8) {
        let at = Duration::from_nanos(cycle * 1_000 / (HERTZ / 1_000_000));
        let changed = std::mem::replace(&mut self.levels, levels) ^ levels;
        for (bit, line) in PORT_B.into_iter().enumerate().filter(|(bit, _)| changed & 1 << bit != 0) {
            self.panel.set(at, line, levels & 1 << bit != 0);
        }
        self.last_pin_change = cycle;
    }
}
