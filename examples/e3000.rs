//! Text and a glyph on a 20x4 behind a Locus E3000 at 19,200 baud.
//!
//! `cargo run --example e3000 -- /dev/serial0`

use e3000_locus::prelude::*;
use linux_embedded_hal::{Delay, Serial};

const BAUD: Baud = Baud::B19200;
const SMILE: Glyph = Glyph::from_art("..... .#.#. ..... #...# .###.");

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("give a serial port, such as /dev/serial0")?;
    let port = Serial::open(path, BAUD.bits_per_second())?;
    let mut lcd = E3000::new(port, Delay, BAUD, Geometry::C20X4).with_nb_port();

    lcd.init()?;
    lcd.define_glyph(Slot::new(0)?, SMILE)?;
    lcd.write_text("Hello, E3000 ")?;
    lcd.write_codes(&[0])?;
    lcd.set_cursor(1, 0)?;
    let celsius = 21.5;
    write!(lcd, "{celsius:.1}°C")?;
    Ok(())
}
