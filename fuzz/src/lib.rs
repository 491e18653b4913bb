//! What the device targets share.

use charlcd_core::device::Device;
use charlcd_sim::{Eeprom, Module};

/// A kibibyte that starts with `bytes` and is erased after them.
pub fn eeprom(bytes: &[u8]) -> Eeprom {
    let mut contents = bytes.to_vec();
    contents.resize(1024, 0xFF);
    Eeprom::holding(&contents)
}

/// The top row, without the blanks at its end.
pub fn top_row<D: Device + 'static>(module: &Module<D>) -> String {
    module.snapshot().text()[0].trim_end().to_owned()
}
