use charlcd_core::device::{Mirror, StoreFormat};
use e3000_proto::I2cAddress;
use e3000_proto::hd44780::DisplayControl;
use e3000_proto::melabs::{Columns, DEFAULT_ADDRESS, NewlineMode, Rows};

/// Device 1, version 1.
pub(super) const FORMAT: StoreFormat = StoreFormat(0x11);

/// What `ESC d w` saves, but for the cursor's style, which the mirror holds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Settings {
    pub base: I2cAddress,
    pub cols: Columns,
    pub rows: Rows,
    pub newline: NewlineMode,
    pub backlight: u8,
}

impl Settings {
    pub(super) const FACTORY: Self = Self {
        base: DEFAULT_ADDRESS,
        cols: Columns::clamped(20),
        rows: Rows::clamped(4),
        newline: NewlineMode::empty(),
        backlight: u8::MAX,
    };

    /// Above 20 columns the panel's memory holds only two rows, whatever is set.
    #[inline(never)]
    pub(super) fn usable_rows(&self) -> u8 {
        if self.cols.get() > Mirror::LINE_LEN / 2 { self.rows.get().min(2) } else { self.rows.get() }
    }

    /// The mirror's number for a cell. Rows 2 and 3 carry on from 0 and 1.
    #[inline(never)]
    pub(super) fn cell(&self, row: u8, col: u8) -> u8 {
        row % 2 * Mirror::LINE_LEN + row / 2 * self.cols.get() + col
    }

    pub(super) fn encode(self, control: DisplayControl) -> [u8; 5] {
        let modes = control.difference(DisplayControl::ON).bits() * 16 + self.newline.bits();
        [self.base.get(), self.cols.get(), self.rows.get(), modes, self.backlight]
    }

    pub(super) fn decode([base, cols, rows, modes, backlight]: [u8; 5]) -> Option<(Self, DisplayControl)> {
        let settings = Self {
            base: I2cAddress::new(base).ok()?,
            cols: Columns::new(cols).ok()?,
            rows: Rows::new(rows).ok()?,
            newline: NewlineMode::from_bits(modes % 16)?,
            backlight,
        };
        Some((settings, DisplayControl::from_bits(modes / 16)?.union(DisplayControl::ON)))
    }
}
