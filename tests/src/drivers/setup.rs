use charlcd_sim::{CharacterRom, DelayQuirk, NativeController, PanelSpec};
use e3000_proto::{e3000, melabs, smartlcd};
use hd44780_parallel::prelude::*;

use crate::Runner;

/// A driver and its wire. The numbers are I2C clocks in kHz.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Gpio4,
    Gpio8,
    Gpio4Busy,
    Gpio8Busy,
    Pcf8574(u16),
    Mcp23008(u16),
    Mcp23017(u16),
    Hc595,
    Native(NativeController, u16),
    E3000(e3000::Baud),
    E3000Echo(e3000::Baud),
    Melabs(melabs::Baud),
    MelabsI2c(u16),
    SmartI2c,
    SmartAt(smartlcd::Baud),
    SmartAtWriteOnly(smartlcd::Baud),
}

impl Kind {
    pub const PANELS: [Self; 10] = [
        Self::Gpio4,
        Self::Gpio8,
        Self::Gpio4Busy,
        Self::Gpio8Busy,
        Self::Pcf8574(100),
        Self::Pcf8574(400),
        Self::Mcp23008(400),
        Self::Mcp23008(1_700),
        Self::Mcp23017(1_000),
        Self::Hc595,
    ];

    pub const NATIVE: [Self; 6] = [
        Self::Native(NativeController::Aip31068, 100),
        Self::Native(NativeController::Aip31068, 400),
        Self::Native(NativeController::St7032, 100),
        Self::Native(NativeController::St7032, 400),
        Self::Native(NativeController::Us2066, 100),
        Self::Native(NativeController::Us2066, 400),
    ];

    pub const MODULES: [Self; 13] = [
        Self::E3000(e3000::Baud::B19200),
        Self::E3000(e3000::Baud::B115200),
        Self::E3000Echo(e3000::Baud::B115200),
        Self::Melabs(melabs::Baud::B2400),
        Self::Melabs(melabs::Baud::B9600),
        Self::Melabs(melabs::Baud::B19200),
        Self::Melabs(melabs::Baud::B57600),
        Self::MelabsI2c(100),
        Self::MelabsI2c(400),
        Self::SmartI2c,
        Self::SmartAt(smartlcd::Baud::B9600),
        Self::SmartAt(smartlcd::Baud::B115200),
        Self::SmartAtWriteOnly(smartlcd::Baud::B115200),
    ];

    pub fn all() -> Vec<Self> {
        [&Self::PANELS[..], &Self::NATIVE, &Self::MODULES].concat()
    }

    /// The sizes that it is tried with.
    pub fn geometries(self) -> Vec<Geometry> {
        use Geometry as G;
        if let Self::Native(NativeController::Us2066, _) = self {
            return vec![G::C20X4, G::C16X2, G::C20X2];
        }
        let mut all = vec![
            G::C20X4,
            G::C16X2,
            G::C8X1,
            G::C8X2,
            G::C16X1,
            G::C16X1_LINEAR,
            G::C16X4,
            G::C20X2,
            G::C24X2,
            G::C40X2,
            G::split(20).unwrap(),
        ];
        if matches!(self, Self::Gpio4 | Self::Gpio8Busy | Self::Pcf8574(_)) {
            all.push(G::C40X4);
        }
        all
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Setup {
    pub kind: Kind,
    pub runner: Runner,
    pub geometry: Geometry,
    pub oscillator_khz: u16,
    pub timing: Timing,
    pub rom: Rom,
    /// Whether a module does only what its manual says, behind a port whose `flush` returns early.
    pub worst_case: bool,
    pub delay_quirk: Option<DelayQuirk>,
}

impl Setup {
    /// Blocking, on the slowest 20x4 within the datasheet.
    pub fn new(kind: Kind) -> Self {
        Self {
            kind,
            runner: Runner::Blocking,
            geometry: Geometry::C20X4,
            oscillator_khz: 190,
            timing: Timing::SAFE,
            rom: if let Kind::Native(NativeController::St7032 | NativeController::Us2066, _) = kind {
                Rom::St7032
            } else {
                Rom::A00
            },
            worst_case: false,
            delay_quirk: None,
        }
    }

    /// Every kind with every runner, and each module as a worst case too.
    pub fn all() -> impl Iterator<Item = Self> {
        let worst = Kind::MODULES.map(|kind| Self { worst_case: true, ..Self::new(kind) });
        let setups = Kind::all().into_iter().map(Self::new).chain(worst);
        setups.flat_map(|setup| Runner::ALL.map(|runner| Self { runner, ..setup }))
    }

    pub(super) fn spec(&self) -> PanelSpec {
        let rom = match self.rom {
            Rom::A02 => CharacterRom::A02,
            Rom::Cyrillic => CharacterRom::Cyrillic,
            Rom::European0B => CharacterRom::European0B,
            _ => CharacterRom::A00,
        };
        let spec =
            PanelSpec::new(self.geometry.cols(), self.geometry.rows()).oscillator_khz(self.oscillator_khz).rom(rom);
        let spec = if self.geometry.segments() > self.geometry.rows() { spec.split() } else { spec.linear() };
        let spec = if let Kind::Native(chip, _) = self.kind { spec.native(chip) } else { spec };
        if self.timing == Timing::WS0010 { spec.ws0010() } else { spec }
    }
}
