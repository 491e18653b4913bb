//! A thermostat's menu on a 20x4 panel, with the usual keypad shield's ladder on A0.
//!
//! `docs/firmware.md` has the wiring and the flashing command.

#![no_std]
#![no_main]

#[path = "../../../../menu/thermostat.rs"]
mod thermostat;

use charlcd_atmega328p::panel::{self, Delay};
use charlcd_atmega328p::{Clock, Peripherals};
use charlcd_menu::{Keypad, Ladder, Menu};
use charlcd_screen::{Screen, font};
use hd44780_parallel::prelude::*;
use thermostat::Thermostat;

#[avr_device::entry]
fn main() -> ! {
    let chip = Peripherals::take().unwrap();
    let (adc, mut clock) = (chip.ADC, Clock::new(chip.TC1));
    adc.admux.write(|w| w.refs().avcc().mux().adc0());
    let mut lcd = Hd44780::new(panel::bus(chip.PORTB), Delay, Timing::SAFE, Geometry::C20X4);
    let mut screen = Screen::<20, 4>::new().with_fonts(font::LATIN);
    let mut menu = Menu::new().with_text_len::<12>();
    let mut keypad = Keypad::new();
    let mut thermostat = Thermostat::new();
    menu.open();

    loop {
        adc.adcsra.write(|w| w.aden().set_bit().adps().prescaler_128().adsc().set_bit());
        while adc.adcsra.read().adsc().bit_is_set() {}
        let now = clock.now();
        let key = keypad.sample(Ladder::KEYPAD_SHIELD.button(adc.adc.read().bits()), now);
        menu.update(key, now, &mut screen, |page| thermostat.items(page));
        if !menu.is_open() {
            screen.print(0, 0, &thermostat.name);
            screen.print(3, 4, "Select: menu");
        }
        // These pins cannot fail, and a flush starts the panel by itself.
        let _ = screen.flush(&mut lcd);
    }
}
