use super::PinMap;

/// An I2C port expander that this crate knows.
pub trait Chip: Registers {}

pub trait Registers {
    /// The map of the most common board.
    const PINS: PinMap;
    /// The register that starts each burst.
    const LATCH: Option<u8>;
    /// The bytes that set all outputs once.
    const PORTS: u8;
    const POWER_ON_LEVELS: u16;
    /// Whether an output that is set high can be read as an input.
    const IS_QUASI_BIDIRECTIONAL: bool = false;

    /// The writes that set the chip up with these levels, and with the pins in `inputs` left as inputs. Each is
    /// a register, two values, and how many of those three bytes count.
    fn set_up(levels: [u8; 2], inputs: [u8; 2]) -> impl Iterator<Item = ([u8; 3], usize)>;
}

/// Stops the register pointer from counting on, so that a burst keeps writing the output latch.
const IOCON_SEQOP: u8 = 0x20;
const IODIR: u8 = 0x00;

/// The PCF8574 and PCF8574A.
#[derive(Debug)]
pub enum Pcf8574Chip {}

impl Chip for Pcf8574Chip {}

impl Registers for Pcf8574Chip {
    const PINS: PinMap = PinMap::PCF8574;
    const LATCH: Option<u8> = None;
    const PORTS: u8 = 1;
    const POWER_ON_LEVELS: u16 = 0xFF;
    const IS_QUASI_BIDIRECTIONAL: bool = true;

    fn set_up(_: [u8; 2], _: [u8; 2]) -> impl Iterator<Item = ([u8; 3], usize)> {
        core::iter::empty()
    }
}

/// The MCP23008.
#[derive(Debug)]
pub enum Mcp23008Chip {}

impl Mcp23008Chip {
    const IOCON: u8 = 0x05;
    const OLAT: u8 = 0x0A;
}

impl Chip for Mcp23008Chip {}

impl Registers for Mcp23008Chip {
    const PINS: PinMap = PinMap::ADAFRUIT_I2C;
    const LATCH: Option<u8> = Some(Self::OLAT);
    const PORTS: u8 = 1;
    const POWER_ON_LEVELS: u16 = 0;

    fn set_up([levels, _]: [u8; 2], [inputs, _]: [u8; 2]) -> impl Iterator<Item = ([u8; 3], usize)> {
        [([Self::IOCON, IOCON_SEQOP, 0], 2), ([Self::OLAT, levels, 0], 2), ([IODIR, inputs, 0], 2)].into_iter()
    }
}

/// The MCP23017. With its pointer stopped, it takes port A and port B in turn.
#[derive(Debug)]
pub enum Mcp23017Chip {}

impl Mcp23017Chip {
    /// IOCON if another program left the chip in its second register layout, and otherwise GPINTENB.
    const BANKED_IOCON: u8 = 0x05;
    const IOCON: u8 = 0x0A;
    const OLATA: u8 = 0x14;
}

impl Chip for Mcp23017Chip {}

impl Registers for Mcp23017Chip {
    const PINS: PinMap = PinMap::ADAFRUIT_SHIELD;
    const LATCH: Option<u8> = Some(Self::OLATA);
    const PORTS: u8 = 2;
    const POWER_ON_LEVELS: u16 = 0;

    fn set_up([a, b]: [u8; 2], [inputs_a, inputs_b]: [u8; 2]) -> impl Iterator<Item = ([u8; 3], usize)> {
        [
            ([Self::BANKED_IOCON, 0, 0], 2),
            ([Self::IOCON, IOCON_SEQOP, 0], 2),
            ([Self::OLATA, a, b], 3),
            ([IODIR, inputs_a, inputs_b], 3),
        ]
        .into_iter()
    }
}
