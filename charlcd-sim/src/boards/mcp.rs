use super::Wiring;
use crate::panel::Drive;
use crate::{I2cTarget, Panel};

const IODIR: usize = 0;
const IOCON: usize = 5;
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
/// start as inputs. Reading `GPIO` gives the output latch.
#[derive(Debug)]
pub struct McpBoard<const PORTS: usize> {
    address: u8,
    panel: Panel,
    wiring: Wiring,
    registers: [[u8; REGISTERS]; PORTS],
    pointer: u8,
    /// The first byte of a write sets the pointer.
    expects_pointer: bool,
}

impl<const PORTS: usize> McpBoard<PORTS> {
    /// The board at a 7-bit address.
    pub fn new(address: u8, panel: &Panel, wiring: Wiring) -> Self {
        let mut port = [0; REGISTERS];
        port[IODIR] = 0xFF;
        Self { address, panel: panel.clone(), wiring, registers: [port; PORTS], pointer: 0, expects_pointer: true }
    }

    /// The register under the pointer, which then moves on.
    fn next_register(&mut self) -> Option<&mut u8> {
        let (pointer, iocon) = (usize::from(self.pointer), self.registers[0][IOCON]);
        let is_interleaved = PORTS == 2 && iocon & BANK == 0;
        self.pointer = match (iocon & SEQOP == 0, is_interleaved) {
            (true, true) => ((pointer + 1) % (2 * REGISTERS)) as u8,
            (true, false) => self.pointer & 0xF0 | ((pointer % 16 + 1) % REGISTERS) as u8,
            (false, true) => self.pointer ^ 1,
            (false, false) => self.pointer,
        };
        match if is_interleaved { (pointer % 2, pointer / 2) } else { (pointer / 16, pointer % 16) } {
            (_, IOCON) => Some(&mut self.registers[0][IOCON]),
            (port, GPIO) => self.registers.get_mut(port)?.get_mut(OLAT),
            (port, register) => self.registers.get_mut(port)?.get_mut(register),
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
        } else if let Some(register) = self.next_register() {
            *register = byte;
            self.wiring.apply(&self.panel, self.both_ports(OLAT), !self.both_ports(IODIR), Drive::High);
        }
    }

    fn read(&mut self) -> u8 {
        self.next_register().map_or(0, |register| *register)
    }

    fn end(&mut self) {
        self.expects_pointer = true;
    }
}
