//! The options that describe a display, and their defaults for each module.

use charlcd_sim::Wiring;
use clap::Args;
use e3000_proto::hd44780::{Geometry, Rom};
use e3000_proto::melabs::Jumpers;
use e3000_proto::{I2cAddress, e3000, melabs, smartlcd};
use hd44780_native_i2c::Product;
use hd44780_parallel::Timing;
use hd44780_parallel::bus::PinMap;

use super::values::{self, RomName};
use super::{Kind, Pins, Wire, products};
use crate::failure::{Failure, Outcome};

#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "Display")]
pub(crate) struct Hardware {
    /// The module, or how a bare panel is wired
    #[arg(long, default_value = "e3000", ignore_case = true)]
    pub module: Kind,
    /// The product, which tells its size, address, contrast and backlight (aip31068, st7032, us2066)
    #[arg(long, value_parser = products::parser(), ignore_case = true)]
    product: Option<Product>,
    /// The display runs on 5 V, not on 3.3 (st7032, us2066)
    #[arg(long)]
    five_volts: bool,
    /// Columns x rows [default: the product's, 16x2 for a Smart LCD, and otherwise 20x4]
    #[arg(long, value_name = "WxH", value_parser = values::size)]
    pub size: Option<Geometry>,
    /// A 16x1 panel is not wired as 8x2
    #[arg(long)]
    pub linear: bool,
    /// A panel of one row is wired as two halves, as a 16x1 is by default
    #[arg(long, conflicts_with = "linear")]
    pub split: bool,
    /// The panel's character set [default: the product's, or a00]
    #[arg(long, ignore_case = true)]
    rom: Option<RomName>,
    /// The rate that a serial module is set to [default: its factory rate]
    #[arg(long)]
    baud: Option<u32>,
    /// The 7-bit I2C address, such as 0x3f [default: the factory address]
    #[arg(long, value_parser = values::address)]
    address: Option<I2cAddress>,
    /// The part of that address that JP1 and JP2 add (melabs-i2c)
    #[arg(long, value_name = "0-3", value_parser = clap::value_parser!(u8).range(0..=3))]
    address_offset: Option<u8>,
    /// A bare panel's speed: safe, nominal, slow, ws0010, or microseconds for a write and a clear, such as 80,4000
    /// [default: safe]
    #[arg(long, value_name = "PROFILE", value_parser = values::timing)]
    timing: Option<Timing>,
    /// A bare panel's wiring: a board such as pcf8574-data-low or adafruit-shield, or a list such as
    /// rs=0,e=2,d4=4,d5=5,d6=6,d7=7 with any of rw, e2, d0 to d3, and bl or bl-low for the backlight
    #[arg(long, value_name = "MAP", value_parser = Pins::parse)]
    pub pins: Option<Pins>,
}

impl Hardware {
    /// Refuses options that the module has no use for, or values that it lacks.
    pub(crate) fn check(&self) -> Outcome {
        let kind = self.module;
        kind.check_option("--baud", self.baud.is_some(), |kind| kind.wire() == Wire::Serial)?;
        kind.check_option("--address", self.address.is_some(), |kind| kind.wire() == Wire::I2c)?;
        kind.check_option("--address-offset", self.address_offset.is_some(), |kind| kind == Kind::MelabsI2c)?;
        kind.check_option("--timing", self.timing.is_some(), Kind::is_bare_panel)?;
        kind.check_option("--pins", self.pins.is_some(), Kind::is_bare_panel)?;
        kind.check_option("--five-volts", self.five_volts, |kind| matches!(kind, Kind::St7032 | Kind::Us2066))?;
        let controller = self.product.map(|product| product.controller());
        kind.check_option("this --product", controller.is_some(), |kind| {
            kind.usual_product().map(|product| product.controller()) == controller
        })?;
        if kind == Kind::Us2066 && self.geometry().cols() > 20 {
            return Err(Failure::usage("--module us2066 has at most 20 columns"));
        }
        let size = self.geometry();
        kind.check_option(
            &format!("the two controllers of a {size}"),
            size.has_two_controllers(),
            Kind::is_bare_panel,
        )?;
        if self.linear && size != Geometry::C16X1_LINEAR {
            return Err(Failure::usage("--linear is for --size 16x1"));
        }
        if self.split && size.segment_len() == size.cols() {
            return Err(Failure::usage("--split is for a --size of one row and an even width, such as 20x1"));
        }
        if kind == Kind::SmartlcdI2c && smartlcd::ModuleAddress::new(self.address().get()).is_err() {
            return Err(Failure::usage("a Smart LCD's --address is from 0x08 to 0x77"));
        }
        self.baud.map_or(Ok(()), |baud| self.check_baud(baud))
    }

    pub(crate) fn check_baud(&self, baud: u32) -> Outcome {
        let rates: Vec<u32> = match self.module {
            Kind::E3000 => e3000::Baud::ALL.map(e3000::Baud::bits_per_second).into(),
            Kind::Melabs => melabs::Baud::ALL.map(melabs::Baud::bits_per_second).into(),
            _ => smartlcd::Baud::ALL.map(smartlcd::Baud::bits_per_second).into(),
        };
        if rates.contains(&baud) {
            return Ok(());
        }
        let rates: Vec<_> = rates.iter().map(u32::to_string).collect();
        Err(Failure::usage(format!("--module {} has no baud rate {baud}; use {}", self.module, rates.join(", "))))
    }

    pub(crate) fn geometry(&self) -> Geometry {
        match self.size {
            Some(Geometry::C16X1) if self.linear => Geometry::C16X1_LINEAR,
            Some(size) if self.split && size.rows() == 1 => Geometry::split(size.cols()).unwrap_or(size),
            Some(size) => size,
            None if self.module.is_smart_lcd() => Geometry::C16X2,
            None => self.named_product().map_or(Geometry::C20X4, |product| product.geometry()),
        }
    }

    fn named_product(&self) -> Option<Product> {
        self.product.or(self.module.usual_product())
    }

    /// For a display that speaks I2C itself, as the options change it.
    pub(crate) fn product(&self) -> Option<Product> {
        let product = self.named_product()?.with_address(self.address()).with_geometry(self.geometry()).ok()?;
        Some(if self.five_volts { product.with_five_volts() } else { product })
    }

    pub(crate) fn rom(&self) -> Rom {
        self.rom.map(Rom::from).or(self.product().map(|product| product.rom())).unwrap_or_default()
    }

    pub(crate) fn timing(&self) -> Timing {
        self.timing.unwrap_or_default()
    }

    /// The rate as the module's own type. One that it lacks has been refused by then.
    pub(crate) fn baud<Baud: TryFrom<u32> + Default>(&self) -> Baud {
        self.baud.and_then(|baud| baud.try_into().ok()).unwrap_or_default()
    }

    pub(crate) fn bits_per_second(&self) -> u32 {
        match self.module {
            Kind::E3000 => self.baud::<e3000::Baud>().bits_per_second(),
            Kind::Melabs => self.baud::<melabs::Baud>().bits_per_second(),
            _ => self.baud::<smartlcd::Baud>().bits_per_second(),
        }
    }

    pub(crate) fn address(&self) -> I2cAddress {
        self.address.unwrap_or(match self.module {
            Kind::MelabsI2c => self.jumpers().address(melabs::DEFAULT_ADDRESS).unwrap_or(melabs::DEFAULT_ADDRESS),
            Kind::Mcp23008 | Kind::Mcp23017 => I2cAddress::of::<0x20>(),
            _ => self.named_product().map_or(smartlcd::DEFAULT_ADDRESS, |product| product.address()),
        })
    }

    pub(crate) fn jumpers(&self) -> Jumpers {
        self.address_offset.map_or(self.baud::<melabs::Baud>().jumpers(), Jumpers::from_bits_truncate)
    }

    /// The base of a melabs module that answers at `address`.
    pub(crate) fn base_of(&self, address: I2cAddress) -> Outcome<I2cAddress> {
        let base = I2cAddress::new(address.get().saturating_sub(self.jumpers().address_offset()));
        base.map_err(|_| {
            Failure::usage(format!("{address} is less than what the module's jumpers add; use a higher address"))
        })
    }

    pub(crate) fn expander_pins(&self) -> Outcome<(PinMap, Wiring)> {
        let has_two_controllers = self.geometry().has_two_controllers();
        let pins = match (&self.pins, self.module) {
            (Some(pins), _) => pins.for_expander().map_err(|invalid| Failure::usage(format!("--pins: {invalid}")))?,
            (None, Kind::Mcp23008) => (PinMap::ADAFRUIT_I2C, Wiring::ADAFRUIT_I2C),
            (None, Kind::Mcp23017) => (PinMap::ADAFRUIT_SHIELD, Wiring::ADAFRUIT_SHIELD),
            (None, _) if has_two_controllers => (PinMap::PCF8574_40X4, Wiring::PCF8574_40X4),
            (None, _) => (PinMap::PCF8574, Wiring::PCF8574),
        };
        if has_two_controllers && !pins.0.has_second_enable() {
            return Err(Failure::usage(format!("a {} has two enable lines; name e2 in --pins", self.geometry())));
        }
        Ok(pins)
    }
}
