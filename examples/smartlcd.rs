//! Shows each key that is pressed on a Smart LCD in AT mode at 9,600 baud, until Select is.
//!
//! The module's transmit line must be wired, through a level shifter if it carries 5 V.
//!
//! `cargo run --example smartlcd -- /dev/serial0`

use std::thread::sleep;
use std::time::Duration;

use linux_embedded_hal::{Delay, Serial};
use smartlcd_hc::prelude::*;

const BAUD: Baud = Baud::B9600;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("give a serial port, such as /dev/serial0")?;
    let port = Serial::open(path, BAUD.bits_per_second())?;
    let mut lcd = SmartLcd::new_at(port, Delay, BAUD, Geometry::C16X2).with_nb_port().with_replies();

    lcd.init()?;
    lcd.set_backlight(Backlight::new(5)?)?;
    lcd.write_text("Press a key")?;
    loop {
        for event in lcd.read_key_events()? {
            match event {
                KeyEvent::Pressed(Button::Select) => return Ok(()),
                KeyEvent::Pressed(button) => {
                    lcd.set_cursor(1, 0)?;
                    write!(lcd, "{:16}", format!("{button:?}"))?;
                }
                KeyEvent::Released(_) => {}
            }
        }
        sleep(Duration::from_millis(20));
    }
}
