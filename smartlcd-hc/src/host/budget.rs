//! How long the module may take when it cannot say so itself. The manual gives no times; these count panel writes.

use charlcd_core::Micros;
use e3000_proto::smartlcd::Command;

/// One write to a slow panel, which takes this crate's device 175 µs on a 16 MHz AVR.
pub(super) const WRITE: Micros = Micros(200);
pub(super) const CLEAR: Micros = Micros(3_200);
/// From power-on, or from the Initialise command.
pub(super) const BOOT: Micros = Micros::from_millis(100);
pub(super) const STORE: Micros = Micros::from_millis(50);
const PARSE: Micros = Micros(2_500);

pub(super) fn work(command: Command<'_>) -> Micros {
    PARSE
        + match command {
            Command::PrintText(text) => WRITE * text.len() as u8,
            Command::DefineGlyph(..) => WRITE * 12,
            Command::Clear => CLEAR,
            Command::Reset => BOOT,
            Command::SetContrast(_) | Command::SetBaud(_) | Command::SetTimeout(_) => STORE,
            _ => WRITE,
        }
}
