use e3000_proto::Invalid;

/// The level that turns a backlight on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Polarity {
    /// High.
    ActiveHigh,
    /// Low.
    ActiveLow,
}

/// Which output of an expander or shift register carries each signal. Outputs count from 0; on an MCP23017, port B
/// is 8 to 15.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PinMap {
    // Each is a mask, and 0 if the signal is not wired.
    pub(super) rs: u16,
    pub(super) enable: u16,
    pub(super) data: [u16; 4],
    pub(super) read_write: u16,
    pub(super) second_enable: u16,
    pub(super) backlight: u16,
    /// The levels of the backlight's outputs when it is on.
    pub(super) lit: u16,
}

impl PinMap {
    /// Nearly every PCF8574 backpack: RS, R/W, E and the backlight on P0 to P3, and D4 to D7 on P4 to P7.
    pub const PCF8574: Self = Self { read_write: 1 << 1, ..Self::board(0, 2, [4, 5, 6, 7], 1 << 3) };
    /// The same with the second enable of a 40x4 panel in the place of R/W, which is grounded.
    pub const PCF8574_40X4: Self = Self { read_write: 0, second_enable: 1 << 1, ..Self::PCF8574 };
    /// The PCF8574 boards marked mjkdz or GY-IICLCD: D4 to D7 on P0 to P3, then E, R/W, RS and an active-low backlight.
    pub const PCF8574_DATA_LOW: Self = Self { read_write: 1 << 5, lit: 0, ..Self::board(6, 4, [0, 1, 2, 3], 1 << 7) };
    /// The usual PCF8574 map with an active-low backlight, as on boards marked Robot Arduino LCM1602.
    pub const PCF8574_ACTIVE_LOW: Self = Self { read_write: 1 << 1, lit: 0, ..Self::board(0, 2, [4, 5, 6, 7], 1 << 3) };
    /// The PCF8574 board by ElectroFun, and the default of LCDproc.
    pub const PCF8574_ELECTROFUN: Self = Self { read_write: 1 << 5, lit: 0, ..Self::board(4, 6, [0, 1, 2, 3], 1 << 7) };
    /// Joy-IT's RB-LCD, whose backlight is always on.
    pub const PCF8574_JOY_IT: Self = Self { read_write: 1 << 5, ..Self::board(4, 7, [0, 1, 2, 3], 0) };
    /// The MCP23008 board by WIDE.HK.
    pub const MCP23008_WIDE_HK: Self = Self { read_write: 1 << 5, ..Self::board(4, 7, [0, 1, 2, 3], 1 << 6) };
    /// The LCD Plug by JeeLabs.
    pub const MCP23008_JEELABS: Self = Self::board(4, 6, [0, 1, 2, 3], 1 << 7);
    /// The MCP23008 board by ElecFreaks.
    pub const MCP23008_ELECFREAKS: Self = Self::board(7, 6, [5, 4, 3, 2], 1 << 1);
    /// MLT's blue MCP23008 board.
    pub const MCP23008_MLT: Self = Self::board(1, 3, [4, 5, 6, 7], 1);
    /// Adafruit's I2C/SPI backpack on I2C, which is an MCP23008.
    pub const ADAFRUIT_I2C: Self = Self::board(1, 2, [3, 4, 5, 6], 1 << 7);
    /// Adafruit's I2C/SPI backpack on SPI, which is a 74HC595.
    pub const ADAFRUIT_SPI: Self = Self::board(1, 2, [6, 5, 4, 3], 1 << 7);
    /// Adafruit's shield and Raspberry Pi plate with an MCP23017. The three backlight colours switch together.
    pub const ADAFRUIT_SHIELD: Self =
        Self { read_write: 1 << 14, lit: 0, ..Self::board(15, 13, [12, 11, 10, 9], 0b111 << 6) };

    const fn board(rs: u8, enable: u8, [d4, d5, d6, d7]: [u8; 4], backlight: u16) -> Self {
        let data = [1 << d4, 1 << d5, 1 << d6, 1 << d7];
        Self { rs: 1 << rs, enable: 1 << enable, data, read_write: 0, second_enable: 0, backlight, lit: backlight }
    }

    /// The outputs for RS, E and D4 to D7.
    ///
    /// # Errors
    /// [`Invalid::PinMap`] if one is used twice or is above 15.
    pub fn new(rs: u8, enable: u8, data: [u8; 4]) -> Result<Self, Invalid> {
        [rs, enable].into_iter().chain(data).try_fold(0, |used, output| Ok(used | claim(used, output)?))?;
        Ok(Self::board(rs, enable, data, 0))
    }

    /// Adds R/W. Name it whenever it is wired, so that it is held low.
    ///
    /// # Errors
    /// As for [`Self::new`].
    pub fn with_read_write(self, output: u8) -> Result<Self, Invalid> {
        Ok(Self { read_write: claim(self.used(), output)?, ..self })
    }

    /// Adds the second enable of a 40x4 panel.
    ///
    /// # Errors
    /// As for [`Self::new`].
    pub fn with_second_enable(self, output: u8) -> Result<Self, Invalid> {
        Ok(Self { second_enable: claim(self.used(), output)?, ..self })
    }

    /// Adds the backlight, or replaces a preset's.
    ///
    /// # Errors
    /// As for [`Self::new`].
    pub fn with_backlight(self, output: u8, polarity: Polarity) -> Result<Self, Invalid> {
        let backlight = claim(self.used() & !self.backlight, output)?;
        Ok(Self { backlight, lit: if polarity == Polarity::ActiveHigh { backlight } else { 0 }, ..self })
    }

    /// Whether it has a second enable.
    pub const fn has_second_enable(&self) -> bool {
        self.second_enable != 0
    }

    pub(super) const fn used(&self) -> u16 {
        self.rs | self.enable | self.data_mask() | self.read_write | self.second_enable | self.backlight
    }

    pub(crate) const fn control_lines(&self) -> u16 {
        self.rs | self.read_write | self.enable
    }

    pub(super) const fn data_mask(&self) -> u16 {
        self.data[0] | self.data[1] | self.data[2] | self.data[3]
    }
}

fn claim(used: u16, output: u8) -> Result<u16, Invalid> {
    1u16.checked_shl(output.into()).filter(|mask| used & mask == 0).ok_or(Invalid::PinMap)
}
