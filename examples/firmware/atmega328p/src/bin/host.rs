//! A host that draws the README's screen on a 20x4 panel, and counts the temperature up once a second.
//!
//! `docs/firmware.md` has the wiring and the flashing command.

#![no_std]
#![no_main]

use charlcd_atmega328p::Peripherals;
use charlcd_atmega328p::panel::{self, Delay};
use charlcd_screen::{Align, Bar, Screen, font};
use embedded_hal::delay::DelayNs;
use hd44780_parallel::prelude::*;

#[avr_device::entry]
fn main() -> ! {
    let chip = Peripherals::take().unwrap();
    let mut lcd = Hd44780::new(panel::bus(chip.PORTB), Delay, Timing::SAFE, Geometry::C20X4);
    let mut screen = Screen::<20, 4>::new().with_fonts(font::LATIN);

    let mut celsius: i8 = 21;
    loop {
        screen.print(0, 0, "Grüße aus Łódź");
        screen.draw(Bar::new(1, 0, 20).percent(62));
        write!(screen.field(2, 0, 20, Align::Right), "{celsius}°C");
        // These pins cannot fail, and a flush starts the panel by itself.
        let _ = screen.flush(&mut lcd);

        Delay.delay_ms(1_000);
        celsius = celsius.wrapping_add(1);
    }
}
