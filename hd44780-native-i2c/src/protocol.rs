use charlcd_core::driver::{Dialect, NoQuestion, Protocol, Sink, Start, Transparent};
use charlcd_core::{Capabilities, Colour, Costs, I2cClock, Lcd, Micros};
use e3000_proto::Invalid;
use e3000_proto::hd44780::{DisplayControl, FunctionSet, Geometry, Instruction, InstructionKind, Memory};
use e3000_proto::native_i2c::Command;

use crate::backlight::dimmed;
use crate::link::{Pace, Word};
use crate::product::Glass;
use crate::{BacklightChip, Host, NativeWire, Product};

const POWER_ON: Micros = Micros::from_millis(50);
const CLEAR: Micros = Micros::from_millis(3);
/// For an ST7032's voltages to settle.
const FOLLOWER: Micros = Micros::from_millis(200);

// The bits of Function Set that open the second command set.
const ST7032_EXTENDED: u8 = 0x01;
const US2066_EXTENDED: u8 = 0x02;

// The US2066's further commands.
const ENTER_OLED_SET: Command = Command::Extended(0x79);
const LEAVE_OLED_SET: Command = Command::Extended(0x78);
const FOUR_LINES: Command = Command::Extended(0x09);
const UPRIGHT: Command = Command::Extended(0x06);
const ROM_C_WITH_EIGHT_GLYPHS: Command = Command::Select(0x72, 0x08);
const OLED_CONTRAST: u8 = 0x81;

/// A display that speaks I2C itself. [`new`](Self::new) gives the driver, whose methods
/// [the crate's page](crate#methods) lists.
#[derive(Clone, Debug)]
pub struct NativeI2c {
    pub(crate) glass: Glass,
    pub(crate) light: Option<BacklightChip>,
    pub(crate) contrast: u8,
    pub(crate) colour: Colour,
    pub(crate) brightness: u8,
    function: FunctionSet,
    pace: Pace,
    byte_time: Micros,
}

impl NativeI2c {
    /// A driver for the product, on a bus of at most 400 kHz. Nothing is sent until `init`, which also lights it.
    ///
    /// Text is timed by the bus, so `clock` must not be lower than the real one.
    #[inline(always)]
    pub const fn new<Bus, D>(bus: Bus, delay: D, product: Product, clock: I2cClock) -> Host<Bus, D> {
        let (Product { glass, address, geometry, contrast, light }, pace) = (product, Pace::at(clock));
        let function = geometry.function().union(FunctionSet::EIGHT_BITS);
        let (colour, brightness, byte_time) = (Colour::WHITE, u8::MAX, clock.byte_time());
        let protocol = Self { glass, light, contrast, colour, brightness, function, pace, byte_time };
        let wire = NativeWire::new(bus, address, if let Some(light) = light { light.address() } else { address }, pace);
        Lcd::from_parts(protocol, wire, delay, geometry).with_rom(product.rom())
    }

    /// Function Set, with the bits that choose a command set.
    fn choose_set(&self, bits: u8, out: &mut impl Sink<Self>) {
        let usual = Instruction::function_set(self.function).byte();
        // A US2066 has no bit for the width of the bus, and its makers send 0 there.
        let usual = if let Glass::Us2066 { .. } = self.glass { usual & !FunctionSet::EIGHT_BITS.bits() } else { usual };
        send(Command::Instruction(Instruction::from_byte(usual | bits)), out);
    }

    pub(crate) fn send_contrast(&self, out: &mut impl Sink<Self>) {
        match self.glass {
            Glass::Aip31068 => return,
            Glass::St7032 { booster, ratio } => {
                self.choose_set(ST7032_EXTENDED, out);
                send(Command::Oscillator { quarter_bias: false, rate: 4 }, out);
                send(Command::LowContrast(self.contrast), out);
                send(Command::Power { icons: false, booster, high_contrast: self.contrast >> 4 }, out);
                send(Command::Follower { on: true, ratio }, out);
            }
            Glass::Us2066 { .. } => {
                self.choose_set(US2066_EXTENDED, out);
                send(ENTER_OLED_SET, out);
                send(Command::OledSetting(OLED_CONTRAST, self.contrast), out);
                send(LEAVE_OLED_SET, out);
            }
        }
        self.choose_set(0, out);
    }

    pub(crate) fn send_light(&self, out: &mut impl Sink<Self>) {
        self.light.into_iter().for_each(|light| light.show(dimmed(self.colour, self.brightness), out));
    }

    /// Sets controller and backlight up from any state. Unless it is `afresh`, an intact picture stays.
    fn set_up(&self, afresh: bool, geometry: &Geometry, out: &mut impl Sink<Self>) -> Result<(), Invalid> {
        geometry.require_plain()?;
        out.wait(POWER_ON);
        match self.glass {
            Glass::Us2066 { has_5_volts, has_alternating_segments } => {
                // The first may become the value of a half-sent setting. Outside that set they do no harm.
                [LEAVE_OLED_SET; 2].into_iter().for_each(|command| send(command, out));
                self.choose_set(0, out);
                if afresh {
                    send(Command::Instruction(Instruction::display_control(DisplayControl::empty())), out);
                }
                self.choose_set(US2066_EXTENDED, out);
                send(Command::Select(0x71, if has_5_volts { 0x5C } else { 0 }), out);
                [FOUR_LINES, UPRIGHT, ROM_C_WITH_EIGHT_GLYPHS, ENTER_OLED_SET]
                    .into_iter()
                    .for_each(|command| send(command, out));
                // The clock, the order of the segments, the supply of the rows, the phases and the level at rest.
                let segments = if has_alternating_segments { 0x10 } else { 0 };
                for [register, value] in [[0xD5, 0x70], [0xDA, segments], [0xDC, 0x00], [0xD9, 0xF1], [0xDB, 0x40]] {
                    send(Command::OledSetting(register, value), out);
                }
                send(LEAVE_OLED_SET, out);
            }
            _ => self.choose_set(0, out),
        }
        self.send_contrast(out);
        if afresh && matches!(self.glass, Glass::St7032 { .. }) {
            out.wait(FOLLOWER);
        }
        self.light.into_iter().for_each(|light| light.set_up(afresh, out));
        self.send_light(out);
        Ok(())
    }
}

#[inline(always)]
fn send(command: Command, out: &mut impl Sink<NativeI2c>) {
    command.bytes().for_each(|byte| out.send(Word::Display(byte)));
}

impl Protocol for NativeI2c {
    type Word = Word;
    type Question = NoQuestion;
}

impl Transparent for NativeI2c {}

impl Dialect for NativeI2c {
    #[inline(always)]
    fn capabilities(&self, geometry: Geometry) -> Capabilities {
        // After text, a move of the cursor starts a transaction: the address, two bytes, and a control byte for the
        // text.
        let (cell, seek) = match self.pace {
            Pace::Runs => (1, 4),
            Pace::Pairs => (2, 2),
            Pace::Alone => (3, 3),
        };
        Capabilities::new(
            geometry,
            Costs::new(self.byte_time * cell, self.byte_time * seek, self.byte_time * 3 + CLEAR),
        )
    }

    /// No source says where a US2066's counter goes at the end of a row, and in this layout it never reaches the next.
    fn memory(&self, geometry: &Geometry) -> Memory {
        if let Glass::Us2066 { .. } = self.glass { Memory::TWO_LONG_LINES } else { Memory::of(geometry.function()) }
    }

    fn start(&mut self, start: Start, geometry: &Geometry, out: &mut impl Sink<Self>) -> Result<(), Invalid> {
        self.set_up(start != Start::Attach, geometry, out)
    }

    fn instruction(&mut self, instruction: Instruction, out: &mut impl Sink<Self>) {
        match instruction.kind() {
            // Its other bits would open another command set.
            InstructionKind::FunctionSet(function) => {
                self.function = function & FunctionSet::TWO_LINES | FunctionSet::EIGHT_BITS;
                self.choose_set(0, out);
            }
            _ => send(Command::Instruction(instruction), out),
        }
        if instruction.is_slow() {
            out.wait(CLEAR);
        }
    }

    fn data(&mut self, code: u8, out: &mut impl Sink<Self>) {
        send(Command::Data(code), out);
    }
}
