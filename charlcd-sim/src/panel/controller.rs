//! What an HD44780 does with each transfer.

use super::native::NativeState;
use super::{NativeController, PanelSpec};

/// From power to the end of the internal reset, at the lowest supply voltage.
const POWER_ON_NANOS: u64 = 40_000_000;

/// A byte that a controller has carried out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Executed {
    /// With RS low.
    Instruction(u8),
    /// With RS high.
    Data(u8),
}

#[derive(Debug)]
pub(super) struct Controller {
    spec: PanelSpec,
    pub ddram: [u8; 128],
    pub cgram: [u8; 64],
    pub counter: u8,
    pub in_cgram: bool,
    /// What the next read of memory returns.
    data_register: u8,
    increments: bool,
    shifts_on_write: bool,
    /// How many cells the picture has moved to the left.
    shift: u8,
    pub display_on: bool,
    pub underline: bool,
    pub blink: bool,
    eight_bits: bool,
    pub two_lines: bool,
    pub tall_font: bool,
    /// The supply of the glass is on, where that takes a command.
    pub is_lit: bool,
    /// The first half of a 4-bit transfer. Reads and writes share the phase.
    high_nibble: Option<u8>,
    zero_nibbles: u8,
    busy_until: u64,
    pub native: NativeState,
}

impl Controller {
    pub(super) fn powered_on(spec: PanelSpec, now: u64) -> Self {
        Self {
            spec,
            ddram: [b' '; 128],
            cgram: [0; 64],
            counter: 0,
            in_cgram: false,
            data_register: 0,
            increments: true,
            shifts_on_write: false,
            shift: 0,
            display_on: false,
            underline: false,
            blink: false,
            eight_bits: true,
            two_lines: false,
            tall_font: false,
            is_lit: spec.native != Some(NativeController::St7032),
            native: NativeState::of(spec.native),
            high_nibble: None,
            zero_nibbles: 0,
            busy_until: now + POWER_ON_NANOS,
        }
    }

    pub(super) fn busy_until(&self) -> u64 {
        self.busy_until
    }

    pub(super) fn is_busy(&self, now: u64) -> bool {
        now < self.busy_until
    }

    /// Takes the data lines as E falls, and returns the byte that they complete.
    pub(super) fn write(&mut self, is_data: bool, lines: u8, now: u64) -> Option<Executed> {
        if self.resynchronises(is_data, lines) {
            return None;
        }
        let byte = self.assemble(lines)?;
        self.work(37_000, now);
        if is_data {
            self.write_data(byte);
            return Some(Executed::Data(byte));
        }
        self.execute(byte, now);
        Some(Executed::Instruction(byte))
    }

    /// The data lines while E is high for a read.
    pub(super) fn output(&self, is_data: bool, now: u64) -> u8 {
        let byte = if is_data { self.data_register } else { u8::from(self.is_busy(now)) << 7 | self.counter };
        if self.high_nibble.is_some() { byte << 4 } else { byte }
    }

    /// Takes the fall of E after a read.
    pub(super) fn end_read(&mut self, is_data: bool, now: u64) {
        if self.assemble(0xFF).is_some() && is_data {
            self.count(self.increments);
            self.fetch();
            self.work(37_000, now);
        }
    }

    /// The address that shows where `unshifted` would, if the controller drives that line.
    pub(super) fn visible_address(&self, unshifted: u8) -> Option<u8> {
        let line = unshifted & if self.native.four_lines { 0x60 } else { 0x40 };
        (self.two_lines || line == 0).then(|| line + (unshifted - line + self.shift) % self.line_len())
    }

    fn resynchronises(&mut self, is_data: bool, lines: u8) -> bool {
        let counts = self.spec.is_ws0010 && !self.eight_bits && !is_data && lines < 0x10;
        self.zero_nibbles = if counts { self.zero_nibbles + 1 } else { 0 };
        if self.zero_nibbles == 5 {
            (self.eight_bits, self.high_nibble) = (true, None);
        }
        self.zero_nibbles == 5
    }

    fn assemble(&mut self, lines: u8) -> Option<u8> {
        if self.eight_bits {
            return Some(lines);
        }
        let byte = self.high_nibble.take().map(|high| high | lines >> 4);
        if byte.is_none() {
            self.high_nibble = Some(lines & 0xF0);
        }
        byte
    }

    pub(super) fn work(&mut self, nanos_at_270_khz: u64, now: u64) {
        self.busy_until = now + nanos_at_270_khz * 270 / u64::from(self.spec.oscillator_khz);
    }

    fn line_len(&self) -> u8 {
        match (self.two_lines, self.spec.is_ws0010) {
            _ if self.native.four_lines => 20,
            (true, false) => 40,
            (true, true) => 64,
            (false, _) => 80,
        }
    }

    pub(super) fn is_valid(&self, address: u8) -> bool {
        (if self.native.four_lines {
            address & 0x1F
        } else if self.two_lines {
            address & 0x3F
        } else {
            address
        }) < self.line_len()
    }

    fn count(&mut self, up: bool) {
        let last = self.line_len() - 1;
        let last_line = if self.two_lines { 0x40 } else { 0 };
        self.counter = match (self.counter, up) {
            (address, true) if self.in_cgram => (address + 1) % 64,
            (address, false) if self.in_cgram => (address + 63) % 64,
            // Where it goes at the end of such a line is not known, so it leaves the line.
            (address, up) if self.native.four_lines => (address + if up { 1 } else { 127 }) % 128,
            (address, true) if address == last_line + last => 0,
            (address, true) if address == last => 0x40,
            (address, true) => (address + 1) % 128,
            (0, false) => last_line + last,
            (0x40, false) if self.two_lines => last,
            (address, false) => address - 1,
        };
    }

    fn shift_picture(&mut self, left: bool) {
        let len = self.line_len();
        self.shift = (self.shift % len + if left { 1 } else { len - 1 }) % len;
    }

    fn cell(&mut self) -> &mut u8 {
        let address = usize::from(self.counter);
        if self.in_cgram { &mut self.cgram[address] } else { &mut self.ddram[address] }
    }

    fn fetch(&mut self) {
        self.data_register = *self.cell();
    }

    fn write_data(&mut self, byte: u8) {
        *self.cell() = byte;
        self.data_register = byte;
        self.count(self.increments);
        if self.shifts_on_write && !self.in_cgram {
            self.shift_picture(self.increments);
        }
    }

    fn execute(&mut self, byte: u8, now: u64) {
        let bit = |n: u8| byte >> n & 1 == 1;
        match byte.checked_ilog2() {
            None => {}
            Some(0 | 1) => {
                if byte == 1 {
                    (self.ddram, self.increments) = ([b' '; 128], true);
                }
                (self.counter, self.in_cgram, self.shift) = (0, false, 0);
                self.work(if self.spec.is_ws0010 { 6_200_000 } else { 1_520_000 }, now);
            }
            Some(2) => (self.increments, self.shifts_on_write) = (bit(1), bit(0)),
            Some(3) => (self.display_on, self.underline, self.blink) = (bit(2), bit(1), bit(0)),
            Some(4) if self.spec.is_ws0010 && bit(1) && bit(0) => self.is_lit = bit(2) && !bit(3),
            Some(4) if bit(3) => self.shift_picture(!bit(2)),
            Some(4) => {
                self.count(bit(2));
                self.fetch();
            }
            Some(5) => {
                self.eight_bits = bit(4) && (self.eight_bits || !self.spec.is_ws0010);
                (self.two_lines, self.tall_font) = (bit(3), bit(2) && !bit(3));
            }
            Some(top) => {
                (self.counter, self.in_cgram) = (byte - (1 << top), top == 6);
                self.fetch();
            }
        }
    }
}
