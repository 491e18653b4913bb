//! A progress bar on a 16x2 with a PCF8574 backpack at address 0x27. A PCF8574A is usually at 0x3F.
//!
//! `cargo run --example pcf8574 -- /dev/i2c-1`

use std::thread::sleep;
use std::time::Duration;

use charlcd_screen::{Align, Bar, Screen, font};
use hd44780_parallel::prelude::*;
use linux_embedded_hal::{Delay, I2cdev};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("give an I2C bus, such as /dev/i2c-1")?;
    // Naming a faster clock than the bus has is safe.
    let backpack = Pcf8574::new(I2cdev::new(path)?, I2cAddress::of::<0x27>(), I2cClock::ANY);
    let mut lcd = Hd44780::new(backpack, Delay, Timing::SAFE, Geometry::C16X2);
    lcd.init()?;
    lcd.set_backlight(true)?;

    let mut screen = Screen::<16, 2>::new().with_fonts(font::LATIN);
    screen.print(0, 0, "Téléchargé");
    for percent in 0..=100 {
        write!(screen.field(0, 12, 4, Align::Right), "{percent}%");
        screen.draw(Bar::new(1, 0, 16).percent(percent));
        screen.flush(&mut lcd)?;
        sleep(Duration::from_millis(50));
    }
    Ok(())
}
