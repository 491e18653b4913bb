//! Text and the module's own bar graph on a 20x4 melabs Serial LCD at 9,600 baud.
//!
//! From the factory the module's serial input is inverted: short JP3 for a Raspberry Pi.
//!
//! `cargo run --example melabs -- /dev/serial0`

use linux_embedded_hal::{Delay, Serial};
use slcd_melabs::prelude::*;

const BAUD: Baud = Baud::B9600;
/// Three to a cell, so this fills a row.
const BARS: u8 = 60;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("give a serial port, such as /dev/serial0")?;
    let port = Serial::open(path, BAUD.bits_per_second())?;
    let mut lcd = Melabs::new(port, Delay, BAUD, Geometry::C20X4).with_nb_port();

    lcd.init()?;
    lcd.set_backlight(128)?;
    let litres = 37;
    write!(lcd, "Tank: {litres} of {BARS} l")?;
    lcd.set_up_horizontal_graph(HorizontalLength::new(BARS)?)?;
    lcd.set_cursor(1, 0)?;
    lcd.horizontal_graph(Side::Left, litres)?;
    Ok(())
}
