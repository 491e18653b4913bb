//! Other people's drivers on the simulator, for the scenarios and the benchmark.

mod adapters;
mod drivers;

use std::time::Duration;

use charlcd_sim::{Clock, I2cBus, Panel, PanelSpec, Pcf8574Board, Wiring};
use charlcd_tests::Wire;

/// The calls that every driver has.
pub trait Calls {
    fn write_at(&mut self, row: u8, col: u8, text: &str);

    /// `None` if the driver has no glyphs.
    fn define_glyph(&mut self, _slot: u8, _rows: [u8; 8]) -> Option<()> {
        None
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Peer {
    Hd44780Driver,
    Lcd,
    LcdWithBusyFlag,
    Lcd1602Driver,
    LiquidCrystal,
    I2cCharacterDisplay,
}

/// A 20x4 on 4-bit GPIO, or on the usual PCF8574 backpack.
pub struct Bench {
    pub clock: Clock,
    pub panel: Panel,
    pub wire: Wire,
}

impl Bench {
    /// The panel has had its 40 ms, which some drivers leave to the caller.
    pub fn new(oscillator_khz: u16, i2c_khz: Option<u16>) -> Self {
        let clock = Clock::new();
        let panel = Panel::new(&clock, PanelSpec::new(20, 4).oscillator_khz(oscillator_khz));
        let wire = i2c_khz.map_or(Wire::Pins(panel.clone()), |khz| {
            let bus = I2cBus::new(&clock, khz);
            bus.connect(Pcf8574Board::new(0x27, &panel, Wiring::PCF8574));
            Wire::I2c(bus)
        });
        clock.advance(Duration::from_millis(40));
        Self { clock, panel, wire }
    }
}
