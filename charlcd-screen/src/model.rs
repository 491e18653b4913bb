use e3000_proto::hd44780::CursorStyle;

use crate::bitmap::Bitmap;
use crate::font::Font;
use crate::slots::{SLOTS, Slots};

/// All of a screen but its cells. It does not depend on the size, so that its code exists once.
///
/// Cells are numbered in reading order.
#[derive(Clone, Debug)]
#[repr(C)] // A Cortex-M0 reaches only the first 32 bytes cheaply.
pub(crate) struct Model {
    pub cols: u8,
    pub rows: u8,
    pub cursor: Cursor,
    pub condition: Condition,
    /// The cell that the display's cursor was put on, until something else is sent. Otherwise [`NOWHERE`].
    pub shown_cursor: u8,
    pub slots: Slots,
    /// The application's own.
    pub bitmaps: [Bitmap; SLOTS],
    pub fonts: &'static [&'static Font],
}

pub(crate) const NOWHERE: u8 = u8::MAX;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor {
    pub cell: u8,
    pub style: CursorStyle,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Condition {
    /// No cell is known, whatever it says. A new screen's cells are zeros, since any other value would have the
    /// compiler build them on the stack and copy them.
    New,
    /// The display must be recovered first.
    Damaged,
    /// It takes commands, and shows this style of cursor, if that is known. If not, no cell is known either, but
    /// each may well be right already.
    InStep(Option<CursorStyle>),
}

impl Model {
    #[inline(always)]
    pub(crate) const fn new(cols: u8, rows: u8) -> Self {
        Self {
            cols,
            rows,
            cursor: Cursor { cell: 0, style: CursorStyle::Hidden },
            condition: Condition::New,
            shown_cursor: NOWHERE,
            slots: Slots::new(),
            bitmaps: const { [Bitmap::BLANK; SLOTS] },
            fonts: &[],
        }
    }

    pub(crate) const fn len(&self) -> usize {
        self.cols as usize * self.rows as usize
    }

    pub(crate) fn cell(&self, row: u8, col: u8) -> Option<u8> {
        (row < self.rows && col < self.cols).then(|| row * self.cols + col)
    }

    pub(crate) fn position(&self, mut cell: u8) -> (u8, u8) {
        let mut row = 0;
        while cell >= self.cols && row < 4 {
            (row, cell) = (row + 1, cell - self.cols);
        }
        (row, cell)
    }

    /// The cursor's cell if it shows, and otherwise [`NOWHERE`].
    pub(crate) fn visible_cursor(&self) -> u8 {
        if self.cursor.style == CursorStyle::Hidden { NOWHERE } else { self.cursor.cell }
    }
}
