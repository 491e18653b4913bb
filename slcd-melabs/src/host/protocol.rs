use charlcd_core::driver::{Dialect, NoQuestion, Pacer, Protocol, Sink, Start, Transparent};
use charlcd_core::{Capabilities, Costs, I2cClock, I2cWire, Lcd, Micros, Serial};
use e3000_proto::hd44780::{Address, CursorStyle, DisplayControl, Geometry, Instruction, InstructionKind, Memory};
use e3000_proto::melabs::{
    BUFFER_LEN, Baud, Columns, Command, Jumpers, NewlineMode, Rows, STRING_MEMORY_LEN, glyph_row_code,
};
use e3000_proto::{I2cAddress, Invalid};

use super::graph::Graph;
use super::{Host, I2cHost, budget};

/// Ends any half-sent command with the least harm. Only a zero ends a stored string, but after a bare `ESC w` it would
/// erase the splash screen. So the last address of the memory comes first, where no string can have anything but its
/// terminator; as any other argument but a brightness it is invalid or harmless.
const FLUSH: [u8; 2] = [STRING_MEMORY_LEN as u8 - 1, 0];

/// A melabs Serial LCD. Its constructors give the driver, whose methods [the crate's page](crate#methods) lists.
#[derive(Clone, Debug)]
pub struct Melabs {
    pacer: Pacer,
    in_glyph_memory: bool,
    /// Whether the module has the start of a string to store, and maybe not its terminator.
    in_string: bool,
    /// Whether it may have half of any command.
    was_interrupted: bool,
    pub(super) graph: Option<Graph>,
    pub(super) chosen: Chosen,
    pub(super) i2c: Option<I2cPlace>,
}

/// What the caller has set and a restart would undo.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Chosen {
    pub backlight: Option<u8>,
    pub newline: Option<NewlineMode>,
    pub base: Option<I2cAddress>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct I2cPlace {
    pub jumpers: Jumpers,
    /// Where the module answers after a restart.
    pub saved: I2cAddress,
}

impl Melabs {
    /// A driver for the module on a port that is set to `baud`, 8N1. Nothing is sent until `init`.
    ///
    /// The first `init` waits 500 ms for whatever may be in the module's buffer; `elapse` can shorten that
    /// to the 220 ms of a power-on.
    pub const fn new<Port, D>(port: Port, delay: D, baud: Baud, geometry: Geometry) -> Host<Port, D> {
        let protocol = Self::with_pace(Micros::per_serial_byte(baud.bits_per_second()), None);
        Lcd::from_parts(protocol, Serial::new(port), delay, geometry)
    }

    /// A driver for the module on I2C. It answers at `base`, usually [`DEFAULT_ADDRESS`], plus the offset of its
    /// `jumpers`. `clock` must not be lower than the bus's.
    ///
    /// `reset` and `recover` take `base` to be the module's saved address.
    ///
    /// # Errors
    /// [`Invalid::I2cAddress`] if the sum is above 0x7F.
    ///
    /// [`DEFAULT_ADDRESS`]: e3000_proto::melabs::DEFAULT_ADDRESS
    pub fn new_i2c<Bus, D>(
        bus: Bus,
        delay: D,
        base: I2cAddress,
        jumpers: Jumpers,
        clock: I2cClock,
        geometry: Geometry,
    ) -> Result<I2cHost<Bus, D>, Invalid> {
        let saved = jumpers.address(base)?;
        let protocol = Self::with_pace(clock.byte_time(), Some(I2cPlace { jumpers, saved }));
        Ok(Lcd::from_parts(protocol, I2cWire::new(bus, saved), delay, geometry))
    }

    const fn with_pace(byte_time: Micros, i2c: Option<I2cPlace>) -> Self {
        let mut pacer = Pacer::new(BUFFER_LEN as u8, byte_time, budget::BYTE);
        if i2c.is_some() {
            pacer = pacer.without_fifo();
        }
        pacer.assume_full(budget::WORST_BACKLOG);
        let chosen = Chosen { backlight: None, newline: None, base: None };
        Self { pacer, in_glyph_memory: false, in_string: false, was_interrupted: false, graph: None, chosen, i2c }
    }

    #[inline(always)]
    pub(super) fn send(&mut self, command: Command, out: &mut impl Sink<Self>) {
        self.in_glyph_memory = selects_glyph_memory(command).unwrap_or(self.in_glyph_memory);
        self.send_bytes(&command.encode(), budget::work(command), out);
    }

    fn send_bytes(&mut self, bytes: &[u8], work: Micros, out: &mut impl Sink<Self>) {
        bytes.iter().for_each(|&byte| self.pacer.send(byte, out));
        self.pacer.charge(work);
    }

    /// Ends a command that this driver has left half sent, or with `in_any_case` one that anyone has.
    #[inline(always)]
    fn end_command(&mut self, in_any_case: bool, out: &mut impl Sink<Self>) {
        if self.in_string {
            // Anything but the terminator could run into the next string.
            self.end_string(out);
        }
        if core::mem::take(&mut self.was_interrupted) || in_any_case {
            // At worst they complete a repeat.
            self.send_bytes(&FLUSH, budget::work(Command::Repeat { count: FLUSH[0], code: 0 }), out);
        }
    }

    #[inline(always)]
    fn send_settings(&mut self, geometry: &Geometry, out: &mut impl Sink<Self>) {
        self.send(Command::SetColumns(Columns::clamped(geometry.segment_len())), out);
        self.send(Command::SetRows(Rows::clamped(geometry.segments())), out);
        if let Some(level) = self.chosen.backlight {
            self.send(Command::SetBacklight(level), out);
        }
    }

    pub(super) fn end_string(&mut self, out: &mut impl Sink<Self>) {
        self.send(Command::EndString, out);
        out.mark(self, false);
    }

    pub(super) fn set_address(&mut self, base: I2cAddress, out: &mut impl Sink<Self>) -> Result<(), Invalid> {
        let address = self.i2c.map(|place| place.jumpers.address(base)).transpose()?;
        self.chosen.base = Some(base);
        self.send(Command::SetAddress(base), out);
        if let Some(address) = address {
            // The module changes over when it comes to the command, not when it receives it.
            self.pacer.drain(out);
            out.retarget(address);
        }
        Ok(())
    }

    pub(super) fn reset(&mut self, out: &mut impl Sink<Self>) {
        self.send(Command::Reset, out);
        self.pacer.charge(budget::BOOT);
        self.pacer.drain(out);
        self.graph = None;
        if let Some(place) = self.i2c {
            out.retarget(place.saved);
        }
    }
}

/// A byte that means the same to the panel as `code`, and is no control character to the module.
pub(super) const fn harmless_code(code: u8, in_glyph_memory: bool) -> u8 {
    match code {
        _ if in_glyph_memory => glyph_row_code(code),
        0x08..=0x0F => code & 0x07,
        _ => code,
    }
}

/// Whether data goes to glyph memory after this command, if it changes that. Moving the cursor leaves glyph memory.
#[inline(always)]
pub(super) fn selects_glyph_memory(command: Command) -> Option<bool> {
    use Command::{
        Backspace, CarriageReturn, Clear, FormFeed, GoToColumn, GoToRow, LineFeed, Reset, ScrollDown, ScrollUp,
        ShowString,
    };
    match command {
        Command::Instruction(instruction) => match instruction.kind() {
            InstructionKind::CgramAddress(_) => Some(true),
            InstructionKind::Clear | InstructionKind::Home | InstructionKind::DdramAddress(_) => Some(false),
            _ => None,
        },
        Backspace | CarriageReturn | LineFeed | GoToColumn(_) | GoToRow(_) | ScrollDown | ScrollUp => Some(false),
        Clear | FormFeed | Reset | ShowString(_) => Some(false),
        _ => None,
    }
}

impl Protocol for Melabs {
    type Word = u8;
    type Question = NoQuestion;

    fn finish(&mut self, out: &mut impl Sink<Self>) {
        // That is all that the next program's `attach` waits for.
        self.pacer.keep_within(budget::BOOT, out);
    }

    fn settle(&mut self, out: &mut impl Sink<Self>) {
        self.pacer.drain(out);
    }

    fn set_mark(&mut self, in_string: bool) {
        self.in_string = in_string;
    }

    fn interrupted(&mut self) {
        self.was_interrupted = true;
        self.pacer.assume_full(budget::WORST_BACKLOG);
    }

    fn elapse(&mut self, time: Micros) {
        self.pacer.elapse(time);
    }
}

impl Transparent for Melabs {}

impl Dialect for Melabs {
    #[inline(always)]
    fn capabilities(&self, geometry: Geometry) -> Capabilities {
        let byte = self.pacer.byte_time().max(budget::BYTE);
        let mut costs = Costs::new(byte, byte * 2, byte * 2 + budget::CLEAR);
        costs.repeat = Some(byte * 4);
        costs.alone = byte * 4;
        costs.is_sent_alone = |code| Command::Data(code).encode().len() > 1;
        Capabilities::new(geometry, costs)
    }

    /// The module sets the panel up by itself.
    fn memory(&self, _: &Geometry) -> Memory {
        Memory::TWO_LINES
    }

    #[inline(always)]
    fn start(&mut self, start: Start, geometry: &Geometry, out: &mut impl Sink<Self>) -> Result<(), Invalid> {
        geometry.require_plain()?;
        if start == Start::Attach {
            self.pacer.trust_predecessor();
        }
        // The power may have come on just now, even if the driver has been in use.
        self.pacer.assume_at_least(if start == Start::Recover { budget::WORST_BACKLOG } else { budget::BOOT });
        self.pacer.drain(out);
        self.end_command(start != Start::Attach, out);
        if start == Start::Recover {
            // A module that takes raw glyph rows would not see the escape otherwise.
            self.seek(Address::ORIGIN, out);
            self.reset(out);
            if let Some(base) = self.chosen.base {
                self.set_address(base, out)?;
            }
            if let Some(mode) = self.chosen.newline {
                self.send(Command::SetNewlineMode(mode), out);
            }
        }
        Ok(())
    }

    fn started(&mut self, geometry: &Geometry, out: &mut impl Sink<Self>) {
        self.send_settings(geometry, out);
        self.pacer.drain(out);
    }

    /// No bytes end every half-sent command without showing, so it sends those only after a failure.
    fn resynchronise(&mut self, geometry: &Geometry, out: &mut impl Sink<Self>) -> Result<(), Invalid> {
        geometry.require_plain()?;
        self.end_command(false, out);
        // Noise may have left a command that swallows this one.
        self.seek(Address::ORIGIN, out);
        self.send_settings(geometry, out);
        Ok(())
    }

    fn instruction(&mut self, instruction: Instruction, out: &mut impl Sink<Self>) {
        if let InstructionKind::CgramAddress(_) = instruction.kind() {
            self.graph = None;
        }
        self.send(Command::Instruction(instruction), out);
    }

    fn data(&mut self, code: u8, out: &mut impl Sink<Self>) {
        self.send(Command::Data(harmless_code(code, self.in_glyph_memory)), out);
    }

    /// The module saves only a cursor that was set with its own commands.
    fn change_control(&mut self, before: DisplayControl, control: DisplayControl, out: &mut impl Sink<Self>) {
        let stays_on = (before & control).contains(DisplayControl::ON);
        let command = match control.cursor() {
            CursorStyle::Hidden if stays_on => Command::HideCursor,
            CursorStyle::Underline if stays_on => Command::UnderlineCursor,
            CursorStyle::Blink if stays_on => Command::BlinkingCursor,
            _ => Command::Instruction(Instruction::display_control(control)),
        };
        // The manual does not say whether one style replaces the other.
        if command != Command::HideCursor && !control.contains(before) && stays_on {
            self.send(Command::HideCursor, out);
        }
        self.send(command, out);
    }

    fn repeat(&mut self, code: u8, count: u8, out: &mut impl Sink<Self>) {
        self.send(Command::Repeat { count, code: harmless_code(code, self.in_glyph_memory) }, out);
    }
}
