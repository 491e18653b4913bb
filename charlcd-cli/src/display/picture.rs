//! What a display that several calls draw on is meant to show.

use charlcd_core::{Capabilities, CharDisplay, Error, Micros, Operation};
use e3000_proto::hd44780::{Glyph, Slot};
use serde::{Deserialize, Serialize};

use super::Driver;
use super::ports::PortError;

type Sent = Result<(), Error<PortError>>;

/// The codes and glyphs that are known.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub(super) struct Picture {
    rows: [Vec<Option<u8>>; 4],
    glyphs: [Option<[u8; 8]>; 8],
}

impl Picture {
    fn cell(&mut self, row: u8, col: usize) -> &mut Option<u8> {
        let cells = &mut self.rows[usize::from(row) % 4];
        cells.resize(cells.len().max(col + 1), None);
        &mut cells[col]
    }

    /// Takes all that the other knows.
    pub(super) fn cover_with(&mut self, other: &Self) {
        for (row, cells) in (0..).zip(&other.rows) {
            for (col, &code) in cells.iter().enumerate().filter(|(_, code)| code.is_some()) {
                *self.cell(row, col) = code;
            }
        }
        self.glyphs.iter_mut().zip(other.glyphs).for_each(|(own, other)| *own = other.or(*own));
    }

    /// Sends all of it that the display can take.
    pub(super) fn send(&self, driver: &mut dyn Driver) -> Sent {
        let display = driver.capabilities();
        for (slot, rows) in Slot::ALL.into_iter().zip(self.glyphs).take(display.glyph_slots.into()) {
            rows.map_or(Ok(()), |rows| driver.define_glyph(slot, Glyph::new(rows)))?;
        }
        let is_carried = |&code: &u8| code < 8 || (display.first_code..=display.last_code).contains(&code);
        for (row, cells) in (0..display.geometry.rows()).zip(&self.rows) {
            let codes = cells.iter().take(display.geometry.cols().into()).map(|code| code.filter(is_carried));
            driver.write_at(row, 0, &codes.map(|code| code.unwrap_or(b' ')).collect::<Vec<_>>())?;
        }
        driver.present()
    }
}

/// Stands between one call's drawing and the driver. It keeps the picture, and spares the cells of other calls.
///
/// It never fails, so that the picture is whole for another try.
pub(super) struct Tracker<'a> {
    driver: &'a mut dyn Driver,
    picture: &'a mut Picture,
    /// What this call has drawn.
    own: &'a mut Picture,
    has_placed_cursor: bool,
    pub outcome: Sent,
}

impl<'a> Tracker<'a> {
    pub(super) fn new(driver: &'a mut dyn Driver, picture: &'a mut Picture, own: &'a mut Picture) -> Self {
        Self { driver, picture, own, has_placed_cursor: false, outcome: Ok(()) }
    }

    fn pass(&mut self, operation: Operation<'_>) {
        if self.outcome.is_ok() {
            self.outcome = self.driver.execute(operation);
        }
    }

    fn write(&mut self, row: u8, col: u8, codes: &[u8]) {
        let merge = |(col, &code)| {
            // A screen writes unchanged cells again where that is quicker than to skip them.
            let is_new = self.own.cell(row, col).replace(code) != Some(code);
            let cell = self.picture.cell(row, col);
            *cell.insert(cell.filter(|_| !is_new).unwrap_or(code))
        };
        let codes: Vec<u8> = (usize::from(col)..).zip(codes).map(merge).collect();
        // Another user's call may have moved the cursor, and left no word of it.
        if !std::mem::replace(&mut self.has_placed_cursor, true) {
            self.pass(Operation::SetCursor(row, col));
        }
        self.pass(Operation::WriteAt(row, col, &codes));
    }
}

impl CharDisplay for Tracker<'_> {
    type BusError = PortError;

    /// With these costs a screen neither clears nor repeats.
    fn capabilities(&self) -> Capabilities {
        let mut capabilities = self.driver.capabilities();
        (capabilities.costs.clear, capabilities.costs.repeat) = (Micros(u32::MAX), None);
        capabilities
    }

    fn execute(&mut self, operation: Operation<'_>) -> Sent {
        match operation {
            Operation::WriteAt(row, col, codes) => self.write(row, col, codes),
            Operation::DefineGlyph(slot, glyph) => {
                self.picture.glyphs[usize::from(slot.code())] = Some(glyph.rows());
                self.pass(operation);
            }
            _ => self.pass(operation),
        }
        Ok(())
    }
}
