use super::{CharacterRom, NativeController};

/// What kind of panel to simulate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PanelSpec {
    pub(crate) cols: u8,
    pub(crate) rows: u8,
    row_addresses: Option<[u8; 4]>,
    pub(crate) is_split: bool,
    pub(crate) rom: CharacterRom,
    pub(crate) oscillator_khz: u16,
    pub(crate) is_ws0010: bool,
    pub(crate) glyph_rows: u8,
    pub(crate) native: Option<NativeController>,
}

impl PanelSpec {
    /// The usual panel of this size: ROM A00, 270 kHz, a 16x1 wired as 8x2, and two controllers for more than 80 cells
    /// or more than two rows of over 20.
    ///
    /// # Panics
    /// Unless it has 1 to 40 columns and 1 to 4 rows.
    pub fn new(cols: u8, rows: u8) -> Self {
        assert!((1..=40).contains(&cols) && (1..=4).contains(&rows), "no panel is {cols}x{rows}");
        Self {
            cols,
            rows,
            row_addresses: None,
            is_split: (cols, rows) == (16, 1),
            rom: CharacterRom::A00,
            oscillator_khz: 270,
            is_ws0010: false,
            glyph_rows: 8,
            native: None,
        }
    }

    /// A 16x1 at consecutive addresses.
    #[must_use]
    pub fn linear(self) -> Self {
        Self { is_split: false, ..self }
    }

    /// One row that is wired as two halves, like the usual 16x1.
    ///
    /// # Panics
    /// Unless it has one row, and an even number of columns.
    #[must_use]
    pub fn split(self) -> Self {
        assert!(self.rows == 1 && self.cols.is_multiple_of(2), "a {}x{} has no two halves", self.cols, self.rows);
        Self { is_split: true, row_addresses: None, ..self }
    }

    /// Rows that start at other addresses.
    #[must_use]
    pub fn row_addresses(self, addresses: [u8; 4]) -> Self {
        Self { row_addresses: Some(addresses), is_split: false, ..self }
    }

    /// Another character set.
    #[must_use]
    pub fn rom(self, rom: CharacterRom) -> Self {
        Self { rom, ..self }
    }

    /// Another oscillator, with which all execution times scale. The datasheet allows 190 to 350 kHz.
    #[must_use]
    pub fn oscillator_khz(self, khz: u16) -> Self {
        Self { oscillator_khz: khz.max(1), ..self }
    }

    /// A WS0010 OLED: lines of 64 cells, 6.2 ms to clear, and no way back from 4 bits but five zero nibbles.
    #[must_use]
    pub fn ws0010(self) -> Self {
        Self { is_ws0010: true, ..self }
    }

    /// A controller that speaks I2C itself, with its own ROM and rows, for a [`NativeBoard`](crate::NativeBoard).
    #[must_use]
    pub fn native(self, chip: NativeController) -> Self {
        let spec = Self { native: Some(chip), ..self };
        match chip {
            NativeController::Aip31068 => spec,
            NativeController::St7032 => spec.rom(CharacterRom::St7032),
            NativeController::Us2066 => spec.row_addresses([0x00, 0x20, 0x40, 0x60]),
        }
    }

    /// Glass that hides the eighth row of each character, as the Smart LCD's does. The cursor still shows there.
    #[must_use]
    pub fn seven_rows(self) -> Self {
        Self { glyph_rows: 7, ..self }
    }

    pub(crate) fn controllers(&self) -> usize {
        if self.rows > 2 && self.cols > 20 && self.row_addresses.is_none() { 2 } else { 1 }
    }

    /// The controller and the address that a cell shows while the display is not shifted.
    pub(crate) fn place(&self, row: u8, col: u8) -> (usize, u8) {
        let line = row % 2 * 0x40;
        match self.row_addresses {
            Some(addresses) => (0, addresses[usize::from(row)] + col),
            None if self.is_split => (0, col / (self.cols / 2) * 0x40 + col % (self.cols / 2)),
            None if self.controllers() == 2 => (usize::from(row / 2), line + col),
            None => (0, line + row / 2 * self.cols + col),
        }
    }
}
