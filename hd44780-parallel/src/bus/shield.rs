//! The colours and the keys of Adafruit's shield.

use charlcd_core::{Button, Colour, Error, KeyEvent};
use e3000_proto::Invalid;

use super::{AsyncBus, Bus, Mcp23017, PinMap};

/// On GPA0 to GPA4, each low while it is pressed.
const KEYS: [Button; 5] = [Button::Select, Button::Right, Button::Down, Button::Up, Button::Left];
const KEY_PINS: u8 = 0x1F;
const PULL_UPS: [u8; 2] = [0x0C, KEY_PINS];
const PORT_A: [u8; 1] = [0x12];

/// With the map [`PinMap::ADAFRUIT_SHIELD`]. Reach them through the driver's `port_mut`, after `init`.
///
/// # Errors
/// As the I2C bus fails, and [`Invalid::Unsupported`] with another map.
#[expect(clippy::missing_errors_doc, reason = "the block documents them for all methods")]
impl<I2c> Mcp23017<I2c> {
    /// Starts with the backlight in this colour. Each LED is on from half its level, which makes seven colours.
    pub fn with_colour(mut self, colour: Colour) -> Result<Self, Invalid> {
        self.tint(colour).map(|()| self)
    }

    /// Changes the colour. The driver's `set_backlight(true)` makes it white.
    pub fn set_colour(&mut self, colour: Colour) -> Result<(), Error<I2c::Error>>
    where
        I2c: embedded_hal::i2c::I2c,
    {
        self.tint(colour)?;
        self.burst.rest();
        Bus::flush(self)
    }

    /// See [`set_colour`](Self::set_colour).
    pub async fn set_colour_async(&mut self, colour: Colour) -> Result<(), Error<I2c::Error>>
    where
        I2c: embedded_hal_async::i2c::I2c,
    {
        self.tint(colour)?;
        self.burst.rest();
        AsyncBus::<()>::flush(self).await
    }

    /// Reads the releases and the presses since the last call. Calls that are 20 ms apart see no bounce.
    pub fn read_key_events(&mut self) -> Result<impl Iterator<Item = KeyEvent> + use<I2c>, Error<I2c::Error>>
    where
        I2c: embedded_hal::i2c::I2c,
    {
        self.require_shield()?;
        let mut levels = [0];
        Self::check(self.address, self.i2c.write(self.address.get(), &PULL_UPS))?;
        Self::check(self.address, self.i2c.write_read(self.address.get(), &PORT_A, &mut levels))?;
        Ok(events(&mut self.held_keys, levels))
    }

    /// See [`read_key_events`](Self::read_key_events).
    pub async fn read_key_events_async(
        &mut self,
    ) -> Result<impl Iterator<Item = KeyEvent> + use<I2c>, Error<I2c::Error>>
    where
        I2c: embedded_hal_async::i2c::I2c,
    {
        self.require_shield()?;
        let mut levels = [0];
        Self::check(self.address, self.i2c.write(self.address.get(), &PULL_UPS).await)?;
        Self::check(self.address, self.i2c.write_read(self.address.get(), &PORT_A, &mut levels).await)?;
        Ok(events(&mut self.held_keys, levels))
    }

    fn require_shield(&self) -> Result<(), Invalid> {
        if self.burst.outputs.map == PinMap::ADAFRUIT_SHIELD { Ok(()) } else { Err(Invalid::Unsupported) }
    }

    fn tint(&mut self, Colour { red, green, blue }: Colour) -> Result<(), Invalid> {
        self.require_shield()?;
        let dark = |level: u8, output: u8| u16::from(level < 0x80) << output;
        self.burst.outputs.light = dark(red, 6) | dark(green, 7) | dark(blue, 8);
        Ok(())
    }
}

fn events(held: &mut u8, [levels]: [u8; 1]) -> impl Iterator<Item = KeyEvent> + use<> {
    let now = !levels & KEY_PINS;
    let before = core::mem::replace(held, now);
    let keys =
        |pins: u8| KEYS.into_iter().zip(0..5).filter_map(move |(key, pin)| (pins >> pin & 1 == 1).then_some(key));
    keys(before & !now).map(KeyEvent::Released).chain(keys(now & !before).map(KeyEvent::Pressed))
}
