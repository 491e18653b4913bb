use e3000_proto::hd44780::{Geometry, Memory, Rom, RomTable};

use crate::Micros;

/// What a display can show, and what that costs.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
#[repr(C)] // A Cortex-M0 reaches only the first 32 bytes cheaply.
pub struct Capabilities {
    /// Its size and addresses.
    pub geometry: Geometry,
    /// Where its address counter runs on from one segment into another.
    pub memory: Memory,
    /// Its character set.
    pub rom: Rom,
    /// The lowest ROM code that its wire can carry. Glyphs are carried anyway.
    pub first_code: u8,
    /// The highest such code.
    pub last_code: u8,
    /// How many glyphs of 5x8 dots it holds.
    pub glyph_slots: u8,
    /// How many rows of a glyph are visible.
    pub glyph_rows: u8,
    /// The time that each operation takes.
    pub costs: Costs,
    /// The driver's table, and the value of `rom` that it stands for.
    table: Option<(Rom, &'static RomTable)>,
}

impl Capabilities {
    /// A display with ROM A00 and eight whole glyphs, whose wire carries every code.
    #[inline(always)]
    pub const fn new(geometry: Geometry, costs: Costs) -> Self {
        Self {
            geometry,
            memory: Memory::of(geometry.function()),
            rom: Rom::A00,
            first_code: 0x10,
            last_code: 0xFF,
            glyph_slots: 8,
            glyph_rows: 8,
            costs,
            table: None,
        }
    }

    /// The ROM code for `character`, if there is one that the wire can carry.
    pub fn code(&self, character: char) -> Option<u8> {
        self.rom_table().code(character).filter(|code| (self.first_code..=self.last_code).contains(code))
    }

    /// The codes of its character set. Unlike `rom.table()`, this links only the table that the driver has.
    #[inline(always)]
    pub fn rom_table(&self) -> &'static RomTable {
        match self.table {
            Some((rom, table)) if rom == self.rom => table,
            _ => self.rom.table(),
        }
    }

    #[inline(always)]
    pub(crate) fn set_rom(&mut self, rom: Rom, table: &'static RomTable) {
        (self.rom, self.table) = (rom, Some((rom, table)));
    }
}

/// The time that each operation takes on a display's wire, for choosing between ways to draw a picture.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Costs {
    /// Moving the cursor.
    pub seek: Micros,
    /// Each code in a run of text.
    pub cell: Micros,
    /// Each run of text, on top of its cells.
    pub run: Micros,
    /// The most cells in one run.
    pub longest_run: u8,
    /// Whether a code cannot be part of a run, but takes a command of its own.
    pub is_sent_alone: fn(u8) -> bool,
    /// Such a command.
    pub alone: Micros,
    /// The command that repeats a code, if there is one.
    pub repeat: Option<Micros>,
    /// Clearing the display.
    pub clear: Micros,
    /// Defining one glyph.
    pub glyph: Micros,
}

impl Costs {
    /// A wire on which every code costs the same, and a glyph is an address, eight rows and the way back.
    #[inline(always)]
    pub fn new(cell: Micros, seek: Micros, clear: Micros) -> Self {
        Self {
            seek,
            cell,
            run: Micros::ZERO,
            longest_run: u8::MAX,
            is_sent_alone: |_| false,
            alone: cell,
            repeat: None,
            clear,
            glyph: seek * 2 + cell * 8,
        }
    }
}
