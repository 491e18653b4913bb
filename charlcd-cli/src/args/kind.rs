use std::fmt;

use clap::ValueEnum;
use hd44780_native_i2c::Product;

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
    Aip31068,
    St7032,
    Us2066,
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
            Self::Aip31068 | Self::St7032 | Self::Us2066 => Wire::I2c,
            Self::Gpio => Wire::Gpio,
        }
    }

    pub(crate) fn is_melabs(self) -> bool {
        matches!(self, Self::Melabs | Self::MelabsI2c)
    }

    pub(crate) fn is_smart_lcd(self) -> bool {
        matches!(self, Self::SmartlcdI2c | Self::SmartlcdAt | Self::SmartlcdPassive)
    }

    /// For a display that speaks I2C itself: the product that it is taken for unless another is named.
    pub(crate) fn usual_product(self) -> Option<Product> {
        match self {
            Self::Aip31068 => Some(Product::GROVE),
            Self::St7032 => Some(Product::AQM1602),
            Self::Us2066 => Some(Product::NEWHAVEN_0420CW),
            _ => None,
        }
    }

    pub(crate) fn is_native(self) -> bool {
        self.usual_product().is_some()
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
