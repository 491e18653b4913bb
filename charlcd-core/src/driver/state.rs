use e3000_proto::Invalid;
use e3000_proto::hd44780::{
    Direction, DisplayControl, EntryMode, FunctionSet, Geometry, Instruction, InstructionKind, Memory, Rom, RomTable,
    Shift,
};

use super::cursor::Cursor;
use super::{Dialect, Needs, Protocol, Sink};
use crate::{Capabilities, Error};

/// What a host knows of its display, and the portable operations on it.
#[derive(Clone, Debug)]
#[repr(C)] // A Cortex-M0 reaches only the first 32 bytes cheaply, so the fields that every call uses come first.
pub struct State<P> {
    pub(super) cursor: Cursor,
    pub(super) entry: EntryMode,
    pub(super) control: DisplayControl,
    pub(super) in_step: bool,
    rom: Rom,
    /// `None` stands for A00, so that a program which writes only codes links no table.
    rom_table: Option<&'static RomTable>,
    /// The driver's own part.
    pub protocol: P,
}

impl<P> State<P> {
    #[inline(always)]
    pub(crate) const fn new(protocol: P, geometry: Geometry) -> Self {
        Self {
            protocol,
            cursor: Cursor::unknown(geometry),
            rom: Rom::A00,
            rom_table: None,
            entry: EntryMode::INCREMENT,
            control: DisplayControl::ON,
            in_step: false,
        }
    }

    /// The display's size and addresses.
    pub const fn geometry(&self) -> &Geometry {
        &self.cursor.geometry
    }

    /// Records that the module has moved the cursor to an unknown place.
    pub const fn lose_cursor(&mut self) {
        (self.cursor.counter, self.cursor.wraps) = (None, false);
    }

    /// Records that the module may have moved the cursor, which is put back before the next character.
    pub const fn doubt_cursor(&mut self) {
        if self.cursor.wraps {
            self.cursor.counter = None;
        }
    }

    /// The display's character set.
    pub const fn rom(&self) -> Rom {
        self.rom
    }

    /// The codes of that set. Unlike `rom().table()`, this links no other set's.
    pub const fn rom_table(&self) -> &'static RomTable {
        match self.rom_table {
            Some(table) => table,
            None => Rom::A00.table(),
        }
    }

    pub(crate) const fn set_rom(&mut self, rom: Rom, table: &'static RomTable) {
        (self.rom, self.rom_table) = (rom, Some(table));
    }

    /// The last Display Control.
    pub const fn control(&self) -> DisplayControl {
        self.control
    }

    /// Records that the module has returned to its own defaults.
    pub const fn lose_modes(&mut self) {
        self.lose_cursor();
        self.entry = EntryMode::INCREMENT;
        self.control = DisplayControl::ON;
    }
}

impl<P: Protocol> State<P> {
    /// Refuses a call that needs more than is known.
    #[inline(always)]
    pub(crate) fn admit<E>(&self, needs: Needs) -> Result<(), Error<E>> {
        let known = match needs {
            Needs::Nothing => true,
            _ if !P::RESUMES => self.in_step,
            Needs::Wire => true,
            Needs::Cursor => self.cursor.wraps || self.cursor.counter.is_some(),
        };
        if known { Ok(()) } else { Err(Error::NeedsInit) }
    }

    /// Makes further calls fail with [`Error::NeedsInit`], as after a reset of the module.
    pub const fn require_init(&mut self) {
        self.in_step = false;
    }

    /// Records that some steps of a call were not carried out.
    pub(crate) fn interrupted(&mut self) {
        self.in_step = false;
        if P::RESUMES {
            self.lose_cursor();
        }
        self.protocol.interrupted();
    }

    /// Makes the steps that come before a call's own.
    #[inline(always)]
    pub(crate) fn begin_call(&mut self, out: &mut impl Sink<P>) {
        if P::RESUMES && !self.in_step {
            self.protocol.resume(out);
            self.in_step = true;
        }
    }

    /// Makes the steps that come after them.
    #[inline(always)]
    pub(crate) fn end_call(&mut self, out: &mut impl Sink<P>) {
        self.protocol.finish(out);
        out.flush();
    }

    /// A clone. Out of line, the runners that work on one share its code.
    #[inline(never)]
    pub(crate) fn copy(&self) -> Self {
        self.clone()
    }

    pub(crate) fn copy_from(&mut self, other: &Self) {
        *self = other.copy();
    }
}

impl<P: Dialect> State<P> {
    #[inline(always)] // So that `Screen` sees which costs are constant, and links only the planner for them.
    pub(crate) fn capabilities(&self) -> Capabilities {
        let mut capabilities = self.protocol.capabilities(self.cursor.geometry);
        (capabilities.first_code, capabilities.last_code) = self.protocol.rom_codes();
        capabilities.memory = self.protocol.memory(self.geometry());
        capabilities.glyph_slots = self.glyph_slots();
        capabilities.set_rom(self.rom, self.rom_table());
        capabilities
    }

    pub(super) fn glyph_slots(&self) -> u8 {
        if self.geometry().function().contains(FunctionSet::FONT_5X10) { 0 } else { 8 }
    }

    /// Records that the panel has carried out an instruction.
    pub fn follow(&mut self, instruction: Instruction) {
        let cursor = &mut self.cursor;
        match instruction.kind() {
            InstructionKind::Clear => {
                self.entry.insert(EntryMode::INCREMENT);
                cursor.go_home();
            }
            InstructionKind::Home => cursor.go_home(),
            InstructionKind::EntryMode(entry) => self.entry = entry,
            InstructionKind::DisplayControl(control) => self.control = control,
            InstructionKind::Shift(flags) if !flags.contains(Shift::DISPLAY) => {
                let rightwards = flags.contains(Shift::RIGHT);
                cursor.advance(if rightwards { Direction::LeftToRight } else { Direction::RightToLeft });
            }
            InstructionKind::FunctionSet(function) => {
                if function.contains(FunctionSet::TWO_LINES) == (cursor.memory == Memory::ONE_LINE) {
                    cursor.memory = Memory::of(function);
                }
            }
            InstructionKind::CgramAddress(_) => self.lose_cursor(),
            InstructionKind::DdramAddress(address) => (cursor.counter, cursor.wraps) = (Some(address), false),
            InstructionKind::Shift(_) | InstructionKind::Nothing => {}
        }
    }

    /// Records where the next character belongs, without sending anything.
    ///
    /// # Errors
    /// [`Invalid::Position`] if the cell is not on the display.
    pub fn aim(&mut self, row: u8, col: u8) -> Result<(), Invalid> {
        self.cursor.aim(row, col)
    }

    /// Records that the module has moved the cursor `cells` to the right.
    pub fn skip(&mut self, cells: u8) {
        (0..cells).for_each(|_| self.cursor.advance(Direction::LeftToRight));
    }
}
