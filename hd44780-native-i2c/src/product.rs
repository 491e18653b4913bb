use e3000_proto::hd44780::{Geometry, Rom};
use e3000_proto::native_i2c::Controller;
use e3000_proto::{I2cAddress, Invalid};

use crate::BacklightChip;

/// A display as it is sold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Product {
    pub(crate) glass: Glass,
    pub(crate) address: I2cAddress,
    pub(crate) geometry: Geometry,
    pub(crate) contrast: u8,
    pub(crate) light: Option<BacklightChip>,
}

/// A controller, and what it must be told of the glass and the supply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Glass {
    Aip31068,
    St7032 { booster: bool, ratio: u8 },
    Us2066 { has_5_volts: bool, has_alternating_segments: bool },
}

const AT_3C: I2cAddress = I2cAddress::of::<0x3C>();
const AT_3E: I2cAddress = I2cAddress::of::<0x3E>();

impl Product {
    /// Seeed's Grove 16x2 of one colour, and any other AiP31068 without a backlight chip.
    pub const GROVE: Self = Self::aip31068(None);
    /// Seeed's Grove RGB up to v4. It needs 5 V.
    pub const GROVE_RGB_V4: Self = Self::aip31068(Some(BacklightChip::Pca9633At62));
    /// Seeed's Grove RGB v5.
    pub const GROVE_RGB_V5: Self = Self::aip31068(Some(BacklightChip::Sgm31323));
    /// DFRobot's RGB V1.0.
    pub const DFROBOT_RGB_V1: Self = Self::aip31068(Some(BacklightChip::Pca9633At60));
    /// DFRobot's RGB V1.1.
    pub const DFROBOT_RGB_V1_1: Self = Self::aip31068(Some(BacklightChip::Sn3193));
    /// DFRobot's RGB V2.0.
    pub const DFROBOT_RGB_V2: Self = Self::aip31068(Some(BacklightChip::At2d));
    /// DFRobot's V1.0 of one colour.
    pub const DFROBOT_V1: Self = Self::aip31068(Some(BacklightChip::Pca9633OneColour));
    /// DFRobot's V1.1 of one colour.
    pub const DFROBOT_V1_1: Self = Self::aip31068(Some(BacklightChip::Sn3193OneColour));
    /// Waveshare's LCD1602 RGB.
    pub const WAVESHARE_RGB: Self = Self::DFROBOT_RGB_V1;
    /// Waveshare's LCD1602 I2C.
    pub const WAVESHARE: Self = Self::DFROBOT_V1_1;

    /// The AQM0802.
    pub const AQM0802: Self = Self::st7032(Geometry::C8X2, 32, 4);
    /// The AQM1602.
    pub const AQM1602: Self = Self::st7032(Geometry::C16X2, 35, 4);
    /// Midas's MCCOG21605.
    pub const MIDAS_MCCOG21605: Self = Self::st7032(Geometry::C16X2, 4, 7);
    /// Surenoo's SLC1602K3.
    pub const SURENOO_SLC1602K3: Self = Self::st7032(Geometry::C16X2, 40, 2);
    /// Newhaven's C0220BiZ, an ST7036i.
    pub const NEWHAVEN_C0220BIZ: Self = Self::st7032(Geometry::C20X2, 40, 5).with_address(AT_3C);

    /// Newhaven's 0216CW, and the SO1602A.
    pub const NEWHAVEN_0216CW: Self = Self::us2066(16, 2, true);
    /// Newhaven's 0216AW and 0216MW.
    pub const NEWHAVEN_0216AW: Self = Self::us2066(16, 2, false);
    /// Newhaven's 0220CW, and the SO2002A.
    pub const NEWHAVEN_0220CW: Self = Self::us2066(20, 2, true);
    /// Newhaven's 0420CW.
    pub const NEWHAVEN_0420CW: Self = Self::us2066(20, 4, true);

    const fn aip31068(light: Option<BacklightChip>) -> Self {
        Self { glass: Glass::Aip31068, address: AT_3E, geometry: Geometry::C16X2, contrast: 0, light }
    }

    const fn st7032(geometry: Geometry, contrast: u8, ratio: u8) -> Self {
        Self { glass: Glass::St7032 { booster: true, ratio }, address: AT_3E, geometry, contrast, light: None }
    }

    const fn us2066(cols: u8, rows: u8, has_alternating_segments: bool) -> Self {
        let Ok(geometry) = Geometry::in_four_lines(cols, rows) else { panic!("a size of this file") };
        let glass = Glass::Us2066 { has_5_volts: false, has_alternating_segments };
        Self { glass, address: AT_3C, geometry, contrast: 0x7F, light: None }
    }

    /// At another address.
    #[must_use]
    pub const fn with_address(self, address: I2cAddress) -> Self {
        Self { address, ..self }
    }

    /// On a supply of 5 V instead of 3.3, which turns an ST7032's booster off and a US2066's regulator on.
    #[must_use]
    pub const fn with_five_volts(mut self) -> Self {
        match &mut self.glass {
            Glass::Aip31068 => {}
            Glass::St7032 { booster, .. } => *booster = false,
            Glass::Us2066 { has_5_volts, .. } => *has_5_volts = true,
        }
        self
    }

    /// In another size. A US2066 takes only the columns and rows of `geometry`.
    ///
    /// # Errors
    /// [`Invalid::Geometry`] for more than 20 columns on a US2066.
    pub fn with_geometry(self, geometry: Geometry) -> Result<Self, Invalid> {
        match self.glass {
            Glass::Us2066 { .. } => {
                Ok(Self { geometry: Geometry::in_four_lines(geometry.cols(), geometry.rows())?, ..self })
            }
            _ => Ok(Self { geometry, ..self }),
        }
    }

    /// Its controller.
    pub const fn controller(&self) -> Controller {
        match self.glass {
            Glass::Aip31068 => Controller::Aip31068,
            Glass::St7032 { .. } => Controller::St7032,
            Glass::Us2066 { .. } => Controller::Us2066,
        }
    }

    /// The controller's address. A backlight chip has one of its own.
    pub const fn address(&self) -> I2cAddress {
        self.address
    }

    /// Its size.
    pub const fn geometry(&self) -> Geometry {
        self.geometry
    }

    /// Its character set. A US2066 is set to the ST7032's.
    #[inline(always)]
    pub const fn rom(&self) -> Rom {
        if let Glass::Aip31068 = self.glass { Rom::A00 } else { Rom::St7032 }
    }

    /// Its backlight chip, if it has one.
    pub const fn backlight_chip(&self) -> Option<BacklightChip> {
        self.light
    }
}
