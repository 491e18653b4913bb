//! Getting plain codes out of a screen, for writes that may not use glyphs or addresses.

use std::convert::Infallible;

use charlcd_core::{Blocking, Capabilities, CharDisplay, Costs, Error, Lcd, Micros, NbPort, Operation, Serial};
use e3000_proto::Invalid;
use e3000_proto::hd44780::{Geometry, Rom};
use e3000_proto::smartlcd::passive::Code;
use smartlcd_hc::host::{Passive, PassiveCommands};

use super::driver::send_raw;
use super::ports::{AnyDelay, AnySerial, PortError};
use super::{Driver, Setting};

/// A display in memory, without glyphs, that a screen can be flushed to.
pub(crate) struct Paper {
    capabilities: Capabilities,
    pub rows: Vec<Vec<u8>>,
}

impl Paper {
    /// With the size and the codes of another display.
    pub(crate) fn like(mut capabilities: Capabilities) -> Self {
        capabilities.glyph_slots = 0;
        capabilities.costs = uniform_costs();
        let size = capabilities.geometry;
        Self { capabilities, rows: vec![vec![b' '; size.cols().into()]; size.rows().into()] }
    }
}

fn uniform_costs() -> Costs {
    Costs::new(Micros(1), Micros(1), Micros(1))
}

impl CharDisplay for Paper {
    type BusError = Infallible;

    fn capabilities(&self) -> Capabilities {
        self.capabilities
    }

    fn execute(&mut self, operation: Operation<'_>) -> Result<(), Error<Infallible>> {
        match operation {
            Operation::Init | Operation::Recover | Operation::Clear => {
                self.rows.iter_mut().for_each(|row| row.fill(b' '))
            }
            Operation::WriteAt(row, col, codes) => {
                self.rows[usize::from(row)][col.into()..][..codes.len()].copy_from_slice(codes)
            }
            Operation::Resynchronise | Operation::SetCursor(..) | Operation::SetCursorStyle(_) => {}
            _ => return Err(Invalid::Unsupported.into()),
        }
        Ok(())
    }
}

type PassiveLcd = Lcd<Passive, Blocking<Serial<AnySerial, NbPort>, AnyDelay>>;

/// A Smart LCD in passive mode, which is sent a whole screen each time.
pub(super) struct PassiveDisplay {
    lcd: PassiveLcd,
    paper: Paper,
}

impl PassiveDisplay {
    pub(super) fn new(lcd: PassiveLcd, size: Geometry, rom: Rom) -> Self {
        let mut capabilities = Capabilities::new(size, uniform_costs());
        (capabilities.first_code, capabilities.last_code, capabilities.rom) = (b' ', b'~', rom);
        Self { lcd, paper: Paper::like(capabilities) }
    }
}

impl CharDisplay for PassiveDisplay {
    type BusError = PortError;

    fn capabilities(&self) -> Capabilities {
        self.paper.capabilities()
    }

    fn execute(&mut self, operation: Operation<'_>) -> Result<(), Error<PortError>> {
        if let Operation::Init | Operation::Recover | Operation::Resynchronise = operation {
            // It sends nothing, but waits for the module to boot.
            self.lcd.write_text("")?;
        }
        self.paper.execute(operation).map_err(|error| error.map_bus(|never| match never {}))
    }
}

impl Driver for PassiveDisplay {
    fn elapse(&mut self, time: Micros) {
        self.lcd.elapse(time);
    }

    fn assume_interrupted(&mut self) {
        self.lcd.assume_interrupted();
    }

    fn wait_until_idle(&mut self) -> Result<(), Error<PortError>> {
        self.lcd.wait_until_idle()
    }

    fn set(&mut self, setting: &Setting) -> Result<(), Error<PortError>> {
        send_raw(&mut self.lcd, setting)
    }

    fn present(&mut self) -> Result<(), Error<PortError>> {
        let rows: Vec<_> = self.paper.rows.iter().map(|row| row.trim_ascii_end()).collect();
        self.lcd.clear()?;
        rows.join(&b"\r\n"[..])
            .trim_ascii_end()
            .iter()
            .filter_map(|&byte| Code::decode(byte))
            .try_for_each(|code| self.lcd.send(code))
    }
}
