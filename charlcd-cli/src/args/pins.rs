use std::collections::BTreeMap;

use charlcd_sim::Wiring;
use e3000_proto::Invalid;
use hd44780_parallel::bus::{PinMap, Polarity};

const SIGNALS: [&str; 13] = ["rs", "rw", "e", "e2", "bl", "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7"];

const PRESETS: [(&str, PinMap, Wiring); 12] = [
    ("pcf8574", PinMap::PCF8574, Wiring::PCF8574),
    ("pcf8574-40x4", PinMap::PCF8574_40X4, Wiring::PCF8574_40X4),
    ("pcf8574-data-low", PinMap::PCF8574_DATA_LOW, Wiring::PCF8574_DATA_LOW),
    ("pcf8574-active-low", PinMap::PCF8574_ACTIVE_LOW, Wiring::PCF8574_ACTIVE_LOW),
    ("pcf8574-electrofun", PinMap::PCF8574_ELECTROFUN, Wiring::PCF8574_ELECTROFUN),
    ("pcf8574-joy-it", PinMap::PCF8574_JOY_IT, Wiring::PCF8574_JOY_IT),
    ("mcp23008-wide-hk", PinMap::MCP23008_WIDE_HK, Wiring::MCP23008_WIDE_HK),
    ("mcp23008-jeelabs", PinMap::MCP23008_JEELABS, Wiring::MCP23008_JEELABS),
    ("mcp23008-elecfreaks", PinMap::MCP23008_ELECFREAKS, Wiring::MCP23008_ELECFREAKS),
    ("mcp23008-mlt", PinMap::MCP23008_MLT, Wiring::MCP23008_MLT),
    ("adafruit", PinMap::ADAFRUIT_I2C, Wiring::ADAFRUIT_I2C),
    ("adafruit-shield", PinMap::ADAFRUIT_SHIELD, Wiring::ADAFRUIT_SHIELD),
];

/// Which expander output or GPIO line carries each signal.
#[derive(Clone, Debug)]
pub(crate) enum Pins {
    Preset(PinMap, Wiring),
    Listed { lines: BTreeMap<&'static str, u32>, backlight_is_low: bool },
}

impl Pins {
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        if let Some(&(_, map, wiring)) = PRESETS.iter().find(|(name, ..)| *name == text) {
            return Ok(Self::Preset(map, wiring));
        }
        let presets = PRESETS.map(|(name, ..)| name).join(", ");
        let advice = format!("give {presets}, or a list such as rs=0,e=2,d4=4,d5=5,d6=6,d7=7,bl=3");
        let mut lines = BTreeMap::new();
        let mut backlight_is_low = false;
        for item in text.to_ascii_lowercase().split(',') {
            let (name, number) = item.trim().split_once('=').ok_or(&advice)?;
            backlight_is_low |= name == "bl-low";
            let name = if name == "bl-low" { "bl" } else { name };
            let signal = SIGNALS.into_iter().find(|&signal| signal == name);
            let signal =
                signal.ok_or_else(|| format!("{name} is no signal; they are {} and bl-low", SIGNALS.join(", ")))?;
            let number = number.parse().map_err(|_| format!("{name}={number} needs a number"))?;
            if lines.values().any(|&other| other == number) || lines.insert(signal, number).is_some() {
                return Err(format!("{name}={number} uses a signal or a number a second time"));
            }
        }
        let low_data = ["d0", "d1", "d2", "d3"];
        let wide = if low_data.iter().any(|signal| lines.contains_key(signal)) { &low_data[..] } else { &[] };
        match ["rs", "e", "d4", "d5", "d6", "d7"].iter().chain(wide).find(|&signal| !lines.contains_key(signal)) {
            Some(missing) => Err(format!("{missing} is missing")),
            None => Ok(Self::Listed { lines, backlight_is_low }),
        }
    }

    pub(crate) fn name_of(map: PinMap) -> Option<&'static str> {
        PRESETS.iter().find(|preset| preset.1 == map).map(|preset| preset.0)
    }

    pub(crate) fn line(&self, signal: &str) -> Option<u32> {
        match self {
            Self::Preset(..) => None,
            Self::Listed { lines, .. } => lines.get(signal).copied(),
        }
    }

    pub(crate) fn backlight_is_low(&self) -> bool {
        matches!(self, Self::Listed { backlight_is_low: true, .. })
    }

    /// The map for the driver, and the wiring for a simulated board.
    pub(crate) fn for_expander(&self) -> Result<(PinMap, Wiring), Invalid> {
        if let &Self::Preset(map, wiring) = self {
            return Ok((map, wiring));
        } else if self.line("d0").is_some() {
            return Err(Invalid::PinMap);
        }
        let output = |signal| self.line(signal).map(|line| u8::try_from(line).unwrap_or(u8::MAX));
        let [rs, enable, data @ ..] =
            ["rs", "e", "d4", "d5", "d6", "d7"].map(|signal| output(signal).unwrap_or(u8::MAX));
        let (mut map, mut wiring) = (PinMap::new(rs, enable, data)?, Wiring::new(rs, enable, data));
        if let Some(output) = output("rw") {
            (map, wiring) = (map.with_read_write(output)?, wiring.read_write(output));
        }
        if let Some(output) = output("e2") {
            (map, wiring) = (map.with_second_enable(output)?, wiring.second_enable(output));
        }
        if let Some(output) = output("bl") {
            let polarity = if self.backlight_is_low() { Polarity::ActiveLow } else { Polarity::ActiveHigh };
            (map, wiring) = (map.with_backlight(output, polarity)?, wiring.backlight(output, !self.backlight_is_low()));
        }
        Ok((map, wiring))
    }
}
