//! A Raspberry Pi greets on a melabs module, whose RX is on GPIO 14 and whose JP3 is shorted.

use embedded_hal_nb::serial::Write;
use rppal::hal::Delay;
use rppal::uart::{Parity, Uart};
use slcd_melabs::prelude::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let uart = Uart::new(Baud::B9600.bits_per_second(), Parity::None, 8, 1)?;
    // This HAL's own `flush` discards the bytes that are still to be sent.
    let port = SerialAdapter::new(uart, Write::write, |uart| Ok(uart.drain()?));

    let mut lcd = Melabs::new(port, Delay::new(), Baud::B9600, Geometry::C20X4);
    lcd.init()?;
    lcd.write_text("Hello")?;
    Ok(lcd.wait_until_idle()?)
}
