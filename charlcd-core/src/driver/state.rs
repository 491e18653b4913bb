use e3000_proto::Invalid;
use e3000_proto::hd44780::{
    Address, CursorStyle, Direction, DisplayControl, EntryMode, FunctionSet, Geometry, Glyph, Instruction,
    InstructionKind, Memory, Rom, Shift, Slot,
};

use super::cursor::Cell;
use super::{Dialect, Needs, Protocol, Sink, Start};
use crate::{Capabilities, Error, Operation};

/// What a host knows of its display, and the portable operations on it.
#[derive(Clone, Debug)]
pub struct State<P> {
    /// The driver's own part.
    pub protocol: P,
    geometry: Geometry,
    memory: Memory,
    pub(crate) rom: Rom,
    entry: EntryMode,
    control: DisplayControl,
    /// Where the controller's counter stands in display memory, if that is known.
    counter: Option<Address>,
    /// Where the next character belongs. Unless that is followed, text runs on wherever the counter goes.
    cell: Cell,
    follows_cell: bool,
    in_step: bool,
}

impl<P> State<P> {
    pub(crate) const fn new(protocol: P, geometry: Geometry) -> Self {
        Self {
            protocol,
            geometry,
            memory: Memory::TWO_LINES,
            rom: Rom::A00,
            entry: EntryMode::INCREMENT,
            control: DisplayControl::ON,
            counter: None,
            cell: Cell::ORIGIN,
            follows_cell: false,
            in_step: false,
        }
    }

    /// The display's size and addresses.
    pub const fn geometry(&self) -> &Geometry {
        &self.geometry
    }

    /// Learns that the module has moved the cursor to an unknown place.
    pub const fn lose_cursor(&mut self) {
        self.counter = None;
        self.follows_cell = false;
    }

    /// Learns that the module may have moved the cursor, which is put back before the next character.
    pub const fn doubt_cursor(&mut self) {
        if self.follows_cell {
            self.counter = None;
        }
    }

    /// The display's character set.
    pub const fn rom(&self) -> Rom {
        self.rom
    }

    /// The last Display Control.
    pub const fn control(&self) -> DisplayControl {
        self.control
    }

    /// Learns that the module has returned to its own defaults.
    pub const fn lose_modes(&mut self) {
        self.lose_cursor();
        self.entry = EntryMode::INCREMENT;
        self.control = DisplayControl::ON;
    }
}

impl<P: Protocol> State<P> {
    #[inline(always)]
    pub(crate) fn admit<E>(&self, needs: Needs) -> Result<(), Error<E>> {
        let known = match needs {
            Needs::Nothing => true,
            _ if !P::RESUMES => self.in_step,
            Needs::Wire => true,
            Needs::Cursor => self.follows_cell || self.counter.is_some(),
        };
        if known { Ok(()) } else { Err(Error::NeedsInit) }
    }

    /// Learns that the display is out of step, though every step was carried out.
    pub const fn require_init(&mut self) {
        self.in_step = false;
    }

    pub(crate) fn interrupted(&mut self) {
        self.in_step = false;
        if P::RESUMES {
            self.lose_cursor();
        }
        self.protocol.interrupted();
    }

    /// Runs a call with what must come before and after it.
    #[inline(always)]
    pub(crate) fn frame<S: Sink<P>>(
        &mut self,
        out: &mut S,
        call: impl FnOnce(&mut Self, &mut S) -> Result<(), Invalid>,
    ) -> Result<(), Invalid> {
        if P::RESUMES && !self.in_step {
            self.protocol.resume(out);
            self.in_step = true;
        }
        let result = call(self, out);
        self.protocol.finish(out);
        out.flush();
        result
    }
}

impl<P: Dialect> State<P> {
    pub(crate) fn capabilities(&self) -> Capabilities {
        let mut capabilities = self.protocol.capabilities(self.geometry);
        (capabilities.first_code, capabilities.last_code) = self.protocol.rom_codes();
        capabilities.memory = self.protocol.memory(&self.geometry);
        capabilities.glyph_slots = self.glyph_slots();
        capabilities.rom = self.rom;
        capabilities
    }

    /// Makes the steps of a portable operation.
    ///
    /// # Errors
    /// If the operation is refused.
    #[inline(always)] // So that a program links only the operations that it names.
    pub fn apply(&mut self, operation: Operation<'_>, out: &mut impl Sink<P>) -> Result<(), Invalid> {
        match operation {
            Operation::Init => self.start(Start::Init, out)?,
            Operation::Attach => self.start(Start::Attach, out)?,
            Operation::Recover => self.start(Start::Recover, out)?,
            Operation::Clear => self.clear(out),
            Operation::SetCursor(row, col) => {
                self.aim(row, col)?;
                self.counter = None;
                self.catch_up(out);
            }
            Operation::WriteText(text) => self.write_text(text, out),
            Operation::WriteCodes(codes) => {
                self.check(codes)?;
                codes.iter().for_each(|&code| self.put(code, out));
                self.show_cursor(out);
            }
            Operation::WriteAt(row, col, codes) => {
                self.check(codes)?;
                self.aim(row, col)?;
                self.catch_up(out);
                codes.iter().for_each(|&code| self.put(code, out));
            }
            Operation::Repeat(code, count) => self.repeat(code, count, out)?,
            Operation::DefineGlyph(slot, glyph) => self.define_glyphs(slot, &[glyph], out)?,
            Operation::DefineGlyphs(first, glyphs) => self.define_glyphs(first, glyphs, out)?,
            Operation::SetCursorStyle(style) => self.set_control(self.control.with_cursor(style), out),
            Operation::SetDisplayOn(on) => {
                let mut control = self.control;
                control.set(DisplayControl::ON, on);
                self.set_control(control, out);
            }
            Operation::SetDirection(direction) => self.set_entry(direction.into(), out),
        }
        Ok(())
    }

    /// See [`Instructions::write_instruction`](crate::Instructions::write_instruction).
    ///
    /// # Errors
    /// None; the result lets it stand as a whole call.
    pub fn write_instruction(&mut self, instruction: Instruction, out: &mut impl Sink<P>) -> Result<(), Invalid> {
        if let InstructionKind::Shift(_) = instruction.kind() {
            self.catch_up(out);
        }
        self.protocol.instruction(instruction, out);
        self.follow(instruction);
        self.show_cursor(out);
        Ok(())
    }

    /// Learns that the panel has carried out an instruction.
    pub fn follow(&mut self, instruction: Instruction) {
        match instruction.kind() {
            InstructionKind::Clear => {
                self.entry.insert(EntryMode::INCREMENT);
                self.at_origin();
            }
            InstructionKind::Home => self.at_origin(),
            InstructionKind::EntryMode(entry) => self.entry = entry,
            InstructionKind::DisplayControl(control) => self.control = control,
            InstructionKind::Shift(flags) if !flags.contains(Shift::DISPLAY) => {
                self.advance(if flags.contains(Shift::RIGHT) {
                    Direction::LeftToRight
                } else {
                    Direction::RightToLeft
                });
            }
            InstructionKind::FunctionSet(function) => {
                if function.contains(FunctionSet::TWO_LINES) == (self.memory == Memory::ONE_LINE) {
                    self.memory = Memory::of(function);
                }
            }
            InstructionKind::CgramAddress(_) => self.lose_cursor(),
            InstructionKind::DdramAddress(address) => (self.counter, self.follows_cell) = (Some(address), false),
            InstructionKind::Shift(_) | InstructionKind::Nothing => {}
        }
    }

    /// Lets `visit` use the controller's counter while it counts up, then puts counter and direction back.
    pub fn borrow_counter<S: Sink<P>>(&mut self, out: &mut S, visit: impl FnOnce(&mut P, &mut S)) {
        let reversed = self.entry != EntryMode::INCREMENT;
        if reversed {
            self.protocol.instruction(Instruction::entry_mode(EntryMode::INCREMENT), out);
        }
        visit(&mut self.protocol, out);
        if reversed {
            self.set_entry(self.entry, out);
        }
        self.return_counter(out);
    }

    /// Moves the controller's counter to where the next character belongs, if it is elsewhere.
    #[inline(always)]
    pub fn catch_up(&mut self, out: &mut impl Sink<P>) {
        if self.follows_cell {
            let address = self.cell.address(&self.geometry);
            if self.counter != Some(address) {
                self.counter = Some(address);
                self.protocol.seek(address, out);
            }
        }
    }

    /// Notes where the next character belongs, without sending anything.
    ///
    /// # Errors
    /// [`Invalid::Position`] if the cell is not on the display.
    pub fn aim(&mut self, row: u8, col: u8) -> Result<(), Invalid> {
        let (segment, offset) = self.geometry.locate(row, col)?;
        (self.cell, self.follows_cell) = (Cell { segment, offset }, true);
        Ok(())
    }

    /// Learns that the module has moved the cursor `cells` to the right.
    pub fn skip(&mut self, cells: u8) {
        (0..cells).for_each(|_| self.advance(Direction::LeftToRight));
    }

    pub(crate) fn write_text(&mut self, text: &str, out: &mut impl Sink<P>) {
        text.chars().for_each(|character| self.put(self.code(character), out));
        self.show_cursor(out);
    }

    pub(crate) fn code(&self, character: char) -> u8 {
        self.rom.code(character).filter(|&code| self.carries(code)).unwrap_or(Rom::REPLACEMENT)
    }

    fn carries(&self, code: u8) -> bool {
        let (first, last) = self.protocol.rom_codes();
        Slot::shown_by(code).is_some() || (first..=last).contains(&code)
    }

    fn check(&self, codes: &[u8]) -> Result<(), Invalid> {
        if codes.iter().all(|&code| self.carries(code)) { Ok(()) } else { Err(Invalid::Code) }
    }

    fn glyph_slots(&self) -> u8 {
        if self.geometry.function().contains(FunctionSet::FONT_5X10) { 0 } else { 8 }
    }

    fn start(&mut self, start: Start, out: &mut impl Sink<P>) -> Result<(), Invalid> {
        self.protocol.start(start, &self.geometry, out)?;
        self.memory = self.protocol.memory(&self.geometry);
        (self.control, self.entry, self.in_step) = (DisplayControl::ON, EntryMode::INCREMENT, true);
        self.protocol.instruction(Instruction::display_control(DisplayControl::ON), out);
        self.protocol.instruction(Instruction::entry_mode(EntryMode::INCREMENT), out);
        self.protocol.instruction(if start == Start::Attach { Instruction::HOME } else { Instruction::CLEAR }, out);
        self.at_origin();
        self.protocol.started(&self.geometry, out);
        Ok(())
    }

    fn at_origin(&mut self) {
        self.counter = Some(Address::ORIGIN);
        (self.cell, self.follows_cell) = (Cell::ORIGIN, true);
    }

    fn clear(&mut self, out: &mut impl Sink<P>) {
        self.protocol.instruction(Instruction::CLEAR, out);
        self.at_origin();
        if !self.entry.contains(EntryMode::INCREMENT) {
            self.set_entry(self.entry, out);
        }
    }

    fn set_entry(&mut self, entry: EntryMode, out: &mut impl Sink<P>) {
        self.entry = entry;
        self.protocol.instruction(Instruction::entry_mode(entry), out);
    }

    fn set_control(&mut self, control: DisplayControl, out: &mut impl Sink<P>) {
        let before = core::mem::replace(&mut self.control, control);
        self.show_cursor(out);
        self.protocol.change_control(before, control, out);
    }

    /// The jump at the end of a row is put off until the next character, unless someone can see the cursor.
    #[inline(always)]
    fn show_cursor(&mut self, out: &mut impl Sink<P>) {
        if self.control.cursor() != CursorStyle::Hidden {
            self.catch_up(out);
        }
    }

    fn put(&mut self, code: u8, out: &mut impl Sink<P>) {
        self.catch_up(out);
        self.protocol.data(code, out);
        self.wrote();
    }

    fn wrote(&mut self) {
        if self.entry.contains(EntryMode::SHIFT) {
            self.follows_cell = false;
        }
        self.advance(self.entry.direction());
    }

    fn advance(&mut self, direction: Direction) {
        self.counter = self.counter.map(|address| self.memory.step(address, direction));
        self.cell = self.cell.step(&self.geometry, direction);
    }

    fn repeat(&mut self, code: u8, mut count: u8, out: &mut impl Sink<P>) -> Result<(), Invalid> {
        self.check(&[code])?;
        while count > 0 {
            self.catch_up(out);
            let room = self.follows_cell.then(|| self.cell.room(&self.geometry, self.entry.direction()));
            let run = room.unwrap_or(self.geometry.segment_len()).max(1).min(count);
            self.protocol.repeat(code, run, out);
            (0..run).for_each(|_| self.wrote());
            count -= run;
        }
        Ok(())
    }

    fn define_glyphs(&mut self, first: Slot, glyphs: &[Glyph], out: &mut impl Sink<P>) -> Result<(), Invalid> {
        let last_slot = self.glyph_slots().checked_sub(1).ok_or(Invalid::Unsupported)?;
        if usize::from(first.code()) + glyphs.len() > usize::from(last_slot) + 1 {
            return Err(Invalid::Range { min: 0, max: last_slot });
        }
        self.protocol.glyphs(first, glyphs, self.entry.direction(), out);
        self.return_counter(out);
        Ok(())
    }

    /// With no known place to return to, the origin at least keeps text out of glyph memory.
    fn return_counter(&mut self, out: &mut impl Sink<P>) {
        let address = self.follows_cell.then(|| self.cell.address(&self.geometry)).or(self.counter).unwrap_or_default();
        self.counter = Some(address);
        self.protocol.seek(address, out);
    }
}
