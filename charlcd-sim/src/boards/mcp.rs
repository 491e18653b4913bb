use std::cell::Cell;
use std::rc::Rc;

use super::Wiring;
use crate::panel::Drive;
use crate::{I2cTarget, Panel};

const IODIR: usize = 0;
const IOCON: usize = 5;
const GPPU: usize = 6;
const GPIO: usize = 9;
const OLAT: usize = 10;
const REGISTERS: usize = 11;

const BANK: u8 = 0x80;
const SEQOP: u8 = 0x20;

/// An MCP23008 on a panel.
pub type Mcp23008Board = McpBoard<1>;
/// An MCP23017 on a panel.
pub type Mcp23017Board = McpBoard<2>;

/// A Microchip expander with one or two ports, its register pointer and, with two, both register layouts. Its pins
/// start as inputs. Reading `GPIO` gives the latch of an output, and for an input its pull-up, unless a key grounds it.
#[derive(Debug)]
pub struct McpBoard<const PORTS: usize> {
    address: u8,
    panel: Panel,
    wiring: Wiring,
    registers: [[u8; REGISTERS]; PORTS],
    pointer: u8,
    /// The first byte of a write sets the pointer.
    expects_pointer: bool,
    keys: Keys,
}

/// Switches from the inputs of an [`McpBoard`] to ground. Clones share them.
#[derive(Clone, Debug, Default)]
pub struct Keys(Rc<Cell<u16>>);

impl Keys {
    /// Closes those on these pins, and opens the rest. On Adafruit's shield 0 to 4 are select, right, down, up and
    /// left.
    pub fn hold(&self, pins: &[u8]) {
        self.0.set(pins.iter().fold(0, |held, pin| held | 1 << (pin % 16)));
    }
}

impl<const PORTS: usize> McpBoard<PORTS> {
    /// The board at a 7-bit address.
    pub fn new(address: u8, panel: &Panel, wiring: Wiring) -> Self {
        let mut port = [0; REGISTERS];
        port[IODIR] = 0xFF;
        Self {
            address,
            panel: panel.clone(),
            wiring,
            registers: [port; PORTS],
            pointer: 0,
            expects_pointer: true,
            keys: Keys::default(),
        }
    }

    /// The keys on its inputs.
    pub fn keys(&self) -> Keys {
        self.keys.clone()
    }

    /// The port and the register under the pointer, which then moves on.
    fn next_register(&mut self) -> Option<(usize, usize)> {
        let (pointer, iocon) = (usize::from(self.pointer), self.registers[0][IOCON]);
        let is_interleaved = PORTS == 2 && iocon & BANK == 0;
        self.pointer = match (iocon & SEQOP == 0, is_interleaved) {
            (true, true) => ((pointer + 1) % (2 * REGISTERS)) as u8,
            (true, false) => self.pointer & 0xF0 | ((pointer % 16 + 1) % REGISTERS) as u8,
            (false, true) => self.pointer ^ 1,
            (false, false) => self.pointer,
        };
        match if is_interleaved { (pointer % 2, pointer / 2) } else { (pointer / 16, pointer % 16) } {
            (_, IOCON) => Some((0, IOCON)),
            (port, register) => (port < PORTS && register < REGISTERS).then_some((port, register)),
        }
    }

    fn both_ports(&self, register: usize) -> u16 {
        self.registers.iter().rev().fold(0, |bits, port| bits << 8 | u16::from(port[register]))
    }
}

impl<const PORTS: usize> I2cTarget for McpBoard<PORTS> {
    fn answers(&mut self, address: u8) -> bool {
        address == self.address
    }

    fn write(&mut self, byte: u8) {
        if std::mem::take(&mut self.expects_pointer) {
            self.pointer = byte;
        } else if let Some((port, register)) = self.next_register() {
            self.registers[port][if register == GPIO { OLAT } else { register }] = byte;
            self.wiring.apply(&self.panel, self.both_ports(OLAT), !self.both_ports(IODIR), Drive::High);
        }
    }

    fn read(&mut self) -> u8 {
        let Some((port, register)) = self.next_register() else { return 0 };
        let (held, grounded) = (self.registers[port], self.keys.0.get().to_le_bytes()[port]);
        if register == GPIO { held[OLAT] & !held[IODIR] | held[GPPU] & held[IODIR] & !grounded } else { held[register] }
    }

    fn end(&mut self) {
        self.expects_pointer = true;
    }
}
