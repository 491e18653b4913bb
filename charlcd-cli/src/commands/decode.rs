use std::io::{self, Write};

use charlcd_sim::Executed;
use e3000_proto::hd44780::Instruction;
use e3000_proto::{e3000, melabs, native_i2c, smartlcd};

use super::describe::{self, Entry};
use super::{emulate, late_start};
use crate::args::{Kind, Recording, Wire};
use crate::failure::{Failure, Outcome};
use crate::input::I2cEvent;
use crate::simulation::Simulation;

const SHOWN_BYTES: usize = 10;
const LONGEST_RUN: usize = 40;

pub(super) fn run(recording: &Recording) -> Outcome {
    emulate::check(recording)?;
    let (mut decoder, mut listing) = (Decoder::new(recording), Listing::default());
    let mut simulation = Simulation::new(&recording.hardware, false)?;
    simulation.unit.settle().take_log();
    if recording.hardware.module.wire() != Wire::I2c {
        let read = emulate::read_serial(recording, |byte| listing.take(byte, &mut decoder, &mut simulation));
        return read.and(listing.cut_short());
    }
    let (mut target, mut reads) = (None, 0u64);
    let read = late_start::read_events(recording, &mut simulation, |simulation, event| match event {
        I2cEvent::Start(address) if target.replace(address) != Some(address) => {
            decoder.turn_to(address == recording.hardware.address().get());
            listing.remark(&format!("at address {address:#04x}"))
        }
        I2cEvent::Start(_) => Ok(()),
        I2cEvent::Write(byte) => listing.take(byte, &mut decoder, simulation),
        // Some libraries read an expander back before each change of a pin.
        I2cEvent::Read(_) if matches!(decoder, Decoder::Panel) => {
            reads += 1;
            Ok(())
        }
        I2cEvent::Read(count) => listing.remark(&format!("read {count}")),
        I2cEvent::Stop if decoder.end_transaction(simulation) => listing.cut_short(),
        I2cEvent::Stop => Ok(()),
    });
    read.and(listing.cut_short())?;
    if reads == 0 { Ok(()) } else { listing.remark(&format!("reads of the expander in between: {reads}")) }
}

enum Decoder {
    E3000(e3000::Decoder),
    Melabs(melabs::Decoder),
    SmartI2c(smartlcd::i2c::Decoder),
    At(smartlcd::at::Decoder),
    Passive,
    Native(native_i2c::Decoder),
    /// Another chip beside a native controller, with the register that it was just told.
    Backlight(native_i2c::Decoder, Option<u8>),
    /// An expander's bytes mean something only to a panel, so one is simulated.
    Panel,
}

impl Decoder {
    fn new(recording: &Recording) -> Self {
        if let Some(product) = recording.hardware.product() {
            return Self::Native(native_i2c::Decoder::new(product.controller()));
        }
        match recording.hardware.module {
            Kind::E3000 => Self::E3000(e3000::Decoder::new()),
            Kind::Melabs | Kind::MelabsI2c if recording.raw_glyph_rows => {
                Self::Melabs(melabs::Decoder::new().with_raw_glyph_rows())
            }
            Kind::Melabs | Kind::MelabsI2c => Self::Melabs(melabs::Decoder::new()),
            Kind::SmartlcdI2c => Self::SmartI2c(smartlcd::i2c::Decoder::new()),
            Kind::SmartlcdAt => Self::At(smartlcd::at::Decoder::new()),
            Kind::SmartlcdPassive => Self::Passive,
            _ => Self::Panel,
        }
    }

    fn feed(&mut self, byte: u8, simulation: &mut Simulation) -> Option<Entry> {
        match self {
            Self::E3000(decoder) => decoder.feed(byte).map(describe::e3000),
            Self::Melabs(decoder) => Some(decoder.feed(byte)?.map_or_else(Entry::from, describe::melabs)),
            Self::SmartI2c(decoder) => Some(decoder.feed(byte)?.map_or_else(Entry::from, describe::smart_lcd)),
            Self::At(decoder) => Some(decoder.feed(byte)?.map_or_else(Entry::from, describe::smart_lcd)),
            Self::Native(decoder) => Some(decoder.feed(byte)?.map_or_else(Entry::from, describe::native)),
            Self::Backlight(_, register) => {
                let written = register.replace(register.map_or(byte, |register| register.wrapping_add(1)))?;
                Some(Entry::Command(format!("backlight register {written:#04x} = {byte}")))
            }
            Self::Passive => Some(describe::passive(byte)),
            Self::Panel => {
                simulation.get_ready();
                simulation.target.as_mut()?.write(byte);
                Some(match simulation.unit.settle().take_log().pop()? {
                    Executed::Instruction(byte) => describe::instruction(Instruction::from_byte(byte)),
                    Executed::Data(code) => Entry::Code(code),
                })
            }
        }
    }

    /// Takes a change of the I2C address.
    fn turn_to(&mut self, is_display: bool) {
        if let Self::Native(decoder) | Self::Backlight(decoder, _) = self {
            *self = if is_display { Self::Native(decoder.clone()) } else { Self::Backlight(decoder.clone(), None) };
        }
    }

    /// Takes the end of an I2C write, and tells whether that cuts a command short.
    fn end_transaction(&mut self, simulation: &mut Simulation) -> bool {
        match self {
            Self::SmartI2c(decoder) => return decoder.end_transaction().is_err(),
            Self::Panel => simulation.target.iter_mut().for_each(|target| target.end()),
            Self::Native(decoder) => decoder.end_transaction(),
            Self::Backlight(_, register) => *register = None,
            _ => {}
        }
        false
    }

    /// Whether a byte that completed nothing is also part of nothing, as the LF after a CR is.
    fn is_between_commands(&self) -> bool {
        matches!(self, Self::At(decoder) if !decoder.is_in_line())
    }
}

/// Bytes that belong together.
#[derive(Default)]
struct Span {
    offset: u64,
    len: u64,
    first_bytes: Vec<u8>,
}

impl Span {
    fn extend(&mut self, other: Self) {
        if self.len == 0 {
            self.offset = other.offset;
        }
        self.len += other.len;
        self.first_bytes.extend(other.first_bytes);
        self.first_bytes.truncate(SHOWN_BYTES);
    }

    fn print(&self, meaning: &str) -> Outcome {
        let mut hex: Vec<_> = self.first_bytes.iter().map(|byte| format!("{byte:02X}")).collect();
        if self.len > SHOWN_BYTES as u64 {
            hex[SHOWN_BYTES - 1] = "..".into();
        }
        writeln!(io::stdout(), "{:6}  {:29}  {meaning}", self.offset, hex.join(" ")).map_err(Failure::from_stdout)
    }
}

/// Prints a line for each command, and one for each run of character codes. Offsets count the bytes written.
#[derive(Default)]
struct Listing {
    offset: u64,
    unexplained: Span,
    run: Span,
    codes: Vec<u8>,
}

impl Listing {
    fn take(&mut self, byte: u8, decoder: &mut Decoder, simulation: &mut Simulation) -> Outcome {
        self.unexplained.extend(Span { offset: self.offset, len: 1, first_bytes: vec![byte] });
        self.offset += 1;
        match decoder.feed(byte, simulation) {
            Some(Entry::Command(meaning)) => self.command(&meaning),
            Some(Entry::Code(code)) => {
                self.run.extend(std::mem::take(&mut self.unexplained));
                self.codes.push(code);
                if self.codes.len() < LONGEST_RUN { Ok(()) } else { self.end_run() }
            }
            None => {
                if decoder.is_between_commands() {
                    self.unexplained = Span::default();
                }
                Ok(())
            }
        }
    }

    fn remark(&mut self, remark: &str) -> Outcome {
        self.end_run()?;
        Span { offset: self.offset, ..Span::default() }.print(remark)
    }

    fn cut_short(&mut self) -> Outcome {
        if self.unexplained.len == 0 { self.end_run() } else { self.command("incomplete") }
    }

    fn command(&mut self, meaning: &str) -> Outcome {
        self.end_run()?;
        std::mem::take(&mut self.unexplained).print(meaning)
    }

    fn end_run(&mut self) -> Outcome {
        let (run, codes) = (std::mem::take(&mut self.run), std::mem::take(&mut self.codes));
        if codes.is_empty() { Ok(()) } else { run.print(&format!("data {}", describe::quoted(&codes))) }
    }
}
