//! The options that describe a display, and their defaults for each module.

use std::fmt;
use std::path::PathBuf;
use std::time::Duration;

use charlcd_sim::Wiring;
use clap::{Args, ValueEnum};
use e3000_proto::hd44780::{Geometry, Rom};
use e3000_proto::melabs::Jumpers;
use e3000_proto::{I2cAddress, e3000, melabs, smartlcd};
use hd44780_parallel::Timing;
use hd44780_parallel::bus::PinMap;

use super::Pins;
use super::values::{self, Brightness, RomName};
use crate::failure::{Failure, Outcome};

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Kind {
    E3000,
    Melabs,
    MelabsI2c,
    SmartlcdI2c,
    SmartlcdAt,
    SmartlcdPassive,
    Pcf8574,
    Mcp23008,
    Mcp23017,
    Gpio,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Wire {
    Serial,
    I2c,
    Gpio,
}

impl Kind {
    pub(crate) fn wire(self) -> Wire {
        match self {
            Self::E3000 | Self::Melabs | Self::SmartlcdAt | Self::SmartlcdPassive => Wire::Serial,
            Self::MelabsI2c | Self::SmartlcdI2c | Self::Pcf8574 | Self::Mcp23008 | Self::Mcp23017 => Wire::I2c,
            Self::Gpio => Wire::Gpio,
        }
    }

    pub(crate) fn is_melabs(self) -> bool {
        matches!(self, Self::Melabs | Self::MelabsI2c)
    }

    pub(crate) fn is_smart_lcd(self) -> bool {
        matches!(self, Self::SmartlcdI2c | Self::SmartlcdAt | Self::SmartlcdPassive)
    }

    pub(crate) fn is_expander(self) -> bool {
        self.is_bare_panel() && self != Self::Gpio
    }

    pub(crate) fn is_bare_panel(self) -> bool {
        matches!(self, Self::Pcf8574 | Self::Mcp23008 | Self::Mcp23017 | Self::Gpio)
    }

    /// Refuses an option that was `given` to a module which does not `have` it.
    pub(crate) fn check_option(self, name: &str, given: bool, have: impl Fn(Self) -> bool) -> Outcome {
        if !given || have(self) {
            return Ok(());
        }
        let others: Vec<_> = Self::value_variants().iter().filter(|&&kind| have(kind)).map(Self::to_string).collect();
        Err(Failure::usage(format!("--module {self} does not have {name}; it is for {}", others.join(", "))))
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_possible_value().map_or(Ok(()), |value| f.write_str(value.get_name()))
    }
}

#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "Display")]
pub(crate) struct Hardware {
    /// The module, or how a bare panel is wired
    #[arg(long, default_value = "e3000", ignore_case = true)]
    pub module: Kind,
    /// Columns x rows [default: 20x4, and 16x2 for a Smart LCD]
    #[arg(long, value_name = "WxH", value_parser = values::size)]
    pub size: Option<Geometry>,
    /// A 16x1 panel is not wired as 8x2
    #[arg(long)]
    pub linear: bool,
    /// A panel of one row is wired as two halves, as a 16x1 is by default
    #[arg(long, conflicts_with = "linear")]
    pub split: bool,
    /// The panel's character set
    #[arg(long, default_value = "a00", ignore_case = true)]
    rom: RomName,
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
    /// A bare panel's wiring: pcf8574, pcf8574-40x4, pcf8574-data-low, adafruit, adafruit-shield, or a list such as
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
            None => Geometry::C20X4,
        }
    }

    pub(crate) fn rom(&self) -> Rom {
        self.rom.into()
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
            _ => smartlcd::DEFAULT_ADDRESS,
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

#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "Display")]
pub(crate) struct DisplayArgs {
    #[command(flatten)]
    pub hardware: Hardware,
    /// A serial port, /dev/i2c-N or /dev/gpiochipN. Without it the display is simulated
    #[arg(long, value_name = "PATH")]
    pub port: Option<PathBuf>,
    /// The I2C clock [default: a real bus's own, or 400 if it does not tell; 100 for a simulated one]
    #[arg(long, value_name = "KHZ", value_parser = clap::value_parser!(u16).range(1..=3400))]
    pub i2c_khz: Option<u16>,
    /// on, off, a percentage, or a level: 0 to 255 (melabs) or 0 to 10 (Smart LCD)
    #[arg(long, value_name = "LEVEL", value_parser = Brightness::parse)]
    pub backlight: Option<Brightness>,
    /// Check every byte against the module's echo (e3000)
    #[arg(long)]
    pub echo: bool,
    /// The module's transmit line is not wired (smartlcd-at)
    #[arg(long)]
    pub no_replies: bool,
    /// How long to wait for other calls on the same port
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = values::seconds)]
    pub wait: Duration,
    /// Keep the lines at their levels afterwards, until interrupted (gpio)
    #[arg(long)]
    pub hold: bool,
}

impl DisplayArgs {
    pub(crate) fn check(&self) -> Outcome {
        let kind = self.hardware.module;
        self.hardware.check()?;
        kind.check_option("--i2c-khz", self.i2c_khz.is_some(), |kind| kind.wire() == Wire::I2c)?;
        kind.check_option("--hold", self.hold, |kind| kind == Kind::Gpio)?;
        kind.check_option("--echo", self.echo, |kind| kind == Kind::E3000)?;
        kind.check_option("--no-replies", self.no_replies, |kind| kind == Kind::SmartlcdAt)?;
        kind.check_option("--backlight", self.backlight.is_some(), |kind| {
            !matches!(kind, Kind::E3000 | Kind::SmartlcdPassive)
        })?;
        self.backlight_level().map(drop)
    }

    /// What tells this display from others on its port.
    pub(crate) fn identity(&self) -> impl std::hash::Hash {
        let hardware = &self.hardware;
        let address = (hardware.module.wire() == Wire::I2c).then(|| hardware.address());
        (address, hardware.pins.as_ref().and_then(|pins| pins.line("e")).filter(|_| address.is_none()))
    }

    /// The brightness that was asked for, in the module's own units.
    pub(crate) fn backlight_level(&self) -> Outcome<Option<u8>> {
        let kind = self.hardware.module;
        let max = if kind.is_melabs() {
            u8::MAX
        } else if kind.is_smart_lcd() {
            smartlcd::Backlight::MAX.get()
        } else {
            1
        };
        let refusal =
            || Failure::usage(format!("the --backlight of --module {kind} is from 0 to {max}, or a percentage"));
        self.backlight.map(|brightness| brightness.level(max).ok_or_else(refusal)).transpose()
    }
}
