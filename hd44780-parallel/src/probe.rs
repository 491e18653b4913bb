use charlcd_core::{CharDisplay, Error, I2cClock};
use e3000_proto::I2cAddress;
use e3000_proto::hd44780::Geometry;
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;

use crate::bus::{Pcf8574, PinMap};
use crate::{Hd44780, PanelCommands, Timing};

const MAPS: [PinMap; 4] =
    [PinMap::PCF8574, PinMap::PCF8574_DATA_LOW, PinMap::PCF8574_ELECTROFUN, PinMap::PCF8574_JOY_IT];

/// Finds the map of the PCF8574 backpack at `address`. `None` means that it cannot tell.
///
/// A map is named only if the panel reads back two addresses through it, so that needs R/W to be wired. The polarity
/// of the backlight cannot be read, and is taken to be the map's usual one. An MCP23008 is never guessed at, since a
/// wrong map could make it fight the panel; it only has its register pointer moved.
///
/// **It writes.** On a relay board it would switch the relays, so name only an address that you know to be a display's.
/// It garbles the picture: call `init` next.
///
/// # Errors
/// As the bus fails.
pub fn probe<Bus: I2c>(
    i2c: &mut Bus,
    delay: &mut impl DelayNs,
    address: I2cAddress,
) -> Result<Option<PinMap>, Error<Bus::Error>> {
    let mut levels_after = |outputs: u8| {
        let mut levels = [0];
        let read = i2c.write(address.get(), &[outputs]).and_then(|()| i2c.read(address.get(), &mut levels));
        read.map(|()| levels[0]).map_err(|error| Error::from_i2c(error, address))
    };
    // A PCF8574 reads back the lines that nothing else drives. To other chips these two bytes alone mean nothing.
    if levels_after(0x00)? != 0 {
        return Ok(None);
    }
    let high = u16::from(levels_after(0xFF)?);
    for map in MAPS.into_iter().filter(|map| map.control_lines() & !high == 0) {
        let backpack = Pcf8574::new(&mut *i2c, address, I2cClock::ANY).with_pins(map)?;
        let mut lcd = Hd44780::new(backpack, &mut *delay, Timing::SLOW, Geometry::C16X2);
        lcd.attach()?;
        if lcd.is_in_step()? {
            return Ok(Some(map));
        }
    }
    Ok(None)
}
