//! The options of a display that a command drives.

use std::path::PathBuf;
use std::time::Duration;

use charlcd_core::Colour;
use clap::Args;
use e3000_proto::smartlcd;

use super::values::{self, Brightness};
use super::{Hardware, Kind, Wire};
use crate::failure::{Failure, Outcome};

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
    /// on, off, a percentage, or a level: 0 to 255 (melabs, aip31068) or 0 to 10 (Smart LCD)
    #[arg(long, value_name = "LEVEL", value_parser = Brightness::parse)]
    pub backlight: Option<Brightness>,
    /// A name such as red, or six hex digits (aip31068 with an RGB --product, mcp23017)
    #[arg(long, alias = "color", value_parser = values::colour)]
    pub colour: Option<Colour>,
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
            !matches!(kind, Kind::E3000 | Kind::SmartlcdPassive | Kind::St7032 | Kind::Us2066)
        })?;
        kind.check_option("--colour", self.colour.is_some(), |kind| matches!(kind, Kind::Aip31068 | Kind::Mcp23017))?;
        let light = self.hardware.product().and_then(|product| product.backlight_chip());
        let has_colours = light.is_some_and(|light| light.has_colours());
        if kind == Kind::Aip31068
            && (self.backlight.is_some() && light.is_none() || self.colour.is_some() && !has_colours)
        {
            return Err(Failure::usage("that needs a --product with such a backlight, such as grove-rgb-v5"));
        }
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
        let max = if kind.is_melabs() || kind.is_native() {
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
