use crate::panel::Drive;
use crate::{Line, Panel};

/// Which output of a chip goes to which line of the panel. It is stated apart from the driver's `PinMap`, so that a
/// wrong map shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wiring {
    rs: u8,
    enable: u8,
    data: [u8; 4],
    read_write: Option<u8>,
    second_enable: Option<u8>,
    /// The output, and the level that lights it.
    backlight: Option<(u8, bool)>,
    /// The outputs for red, green and blue, each of which is lit by a low level.
    colours: Option<[u8; 3]>,
}

impl Wiring {
    /// The usual PCF8574 backpack.
    pub const PCF8574: Self = Self::new(0, 2, [4, 5, 6, 7]).read_write(1).backlight(3, true);
    /// The same for a 40x4 panel.
    pub const PCF8574_40X4: Self = Self::new(0, 2, [4, 5, 6, 7]).second_enable(1).backlight(3, true);
    /// The PCF8574 board with data on P0 to P3.
    pub const PCF8574_DATA_LOW: Self = Self::new(6, 4, [0, 1, 2, 3]).read_write(5).backlight(7, false);
    /// The usual PCF8574 map with an active-low backlight, as on boards marked Robot Arduino LCM1602.
    pub const PCF8574_ACTIVE_LOW: Self = Self::new(0, 2, [4, 5, 6, 7]).read_write(1).backlight(3, false);
    /// The PCF8574 board by ElectroFun, and the default of LCDproc.
    pub const PCF8574_ELECTROFUN: Self = Self::new(4, 6, [0, 1, 2, 3]).read_write(5).backlight(7, false);
    /// Joy-IT's RB-LCD, whose backlight is always on.
    pub const PCF8574_JOY_IT: Self = Self::new(4, 7, [0, 1, 2, 3]).read_write(5);
    /// The MCP23008 board by WIDE.HK.
    pub const MCP23008_WIDE_HK: Self = Self::new(4, 7, [0, 1, 2, 3]).read_write(5).backlight(6, true);
    /// The LCD Plug by JeeLabs.
    pub const MCP23008_JEELABS: Self = Self::new(4, 6, [0, 1, 2, 3]).backlight(7, true);
    /// The MCP23008 board by ElecFreaks.
    pub const MCP23008_ELECFREAKS: Self = Self::new(7, 6, [5, 4, 3, 2]).backlight(1, true);
    /// MLT's blue MCP23008 board.
    pub const MCP23008_MLT: Self = Self::new(1, 3, [4, 5, 6, 7]).backlight(0, true);
    /// Adafruit's backpack on its MCP23008.
    pub const ADAFRUIT_I2C: Self = Self::new(1, 2, [3, 4, 5, 6]).backlight(7, true);
    /// Adafruit's backpack on its 74HC595.
    pub const ADAFRUIT_SPI: Self = Self::new(1, 2, [6, 5, 4, 3]).backlight(7, true);
    /// Adafruit's MCP23017 shield, with its backlight of three colours.
    pub const ADAFRUIT_SHIELD: Self =
        Self { colours: Some([6, 7, 8]), ..Self::new(15, 13, [12, 11, 10, 9]).read_write(14) };

    /// The outputs for RS, E and D4 to D7. R/W is grounded.
    pub const fn new(rs: u8, enable: u8, data: [u8; 4]) -> Self {
        Self { rs, enable, data, read_write: None, second_enable: None, backlight: None, colours: None }
    }

    /// With R/W on an output.
    #[must_use]
    pub const fn read_write(self, output: u8) -> Self {
        Self { read_write: Some(output), ..self }
    }

    /// With a second enable on an output.
    #[must_use]
    pub const fn second_enable(self, output: u8) -> Self {
        Self { second_enable: Some(output), ..self }
    }

    /// With a backlight that is on while an output has this level.
    #[must_use]
    pub const fn backlight(self, output: u8, lit_when_high: bool) -> Self {
        Self { backlight: Some((output, lit_when_high)), colours: None, ..self }
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = (u8, Line)> + use<> {
        let data = self.data.into_iter().zip((4..8).map(Line::Data));
        let control = [Some(self.rs), Some(self.enable), self.read_write, self.second_enable];
        let control = control.into_iter().zip([Line::Rs, Line::E, Line::Rw, Line::E2]);
        data.chain(control.filter_map(|(output, line)| Some((output?, line))))
    }

    /// Sets the lines whose outputs are in `driven`, all at once.
    pub(super) fn apply(&self, panel: &Panel, levels: u16, driven: u16, high: Drive) {
        let is_set = |bits: u16, output: u8| bits >> (output % 16) & 1 == 1;
        let lines = self.lines().filter(|&(output, _)| is_set(driven, output));
        panel.drive(lines.map(|(output, line)| (line, if is_set(levels, output) { high } else { Drive::Low })));
        if let Some((output, lit)) = self.backlight.filter(|&(output, _)| is_set(driven, output)) {
            panel.light(is_set(levels, output) == lit);
        }
        if let Some(outputs) = self.colours.filter(|outputs| outputs.iter().any(|&output| is_set(driven, output))) {
            panel.tint(outputs.map(|output| if is_set(driven & !levels, output) { u8::MAX } else { 0 }));
        }
    }
}
