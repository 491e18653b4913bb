//! Draws a progress screen on an E3000 with a 20x4 panel, at its factory rate.
//!
//! Wiring: ring 0 to the module's serial input, and ground to ground. Flashing: `cargo run --release --bin host`.

#![no_std]
#![no_main]

use charlcd_microbit::prime_transmitter;
use charlcd_screen::{Align, Bar, Screen, font};
use e3000_locus::prelude::*;
use embedded_hal::delay::DelayNs;
use nrf51_hal::gpio::{Level, p0};
use nrf51_hal::uart::{Baudrate, Parity, Pins, Uart};
use nrf51_hal::{Clocks, Timer, pac};
use panic_halt as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = pac::Peripherals::take().unwrap();
    // The internal oscillator is too rough for a UART.
    let _clocks = Clocks::new(chip.CLOCK).enable_ext_hfosc();
    let port = p0::Parts::new(chip.GPIO);
    let txd = port.p0_03.into_push_pull_output(Level::High).degrade();
    let pins = Pins { txd, rxd: port.p0_02.into_floating_input().degrade(), cts: None, rts: None };
    let uart = Uart::new(chip.UART0, pins, Parity::EXCLUDED, Baudrate::BAUD19200);
    prime_transmitter();

    // Timer 0 is the only one with 32 bits, which the longer waits need.
    let mut lcd = E3000::new(uart, Timer::new(chip.TIMER0), Baud::B19200, Geometry::C20X4);
    lcd.init().unwrap();

    let mut screen = Screen::<20, 4>::new().with_fonts(font::LATIN);
    screen.print(0, 0, "Grüße aus Łódź");
    let mut pace = Timer::new(chip.TIMER1);
    for percent in (0..=100).step_by(5) {
        screen.draw(Bar::new(1, 0, 20).percent(percent));
        write!(screen.field(2, 0, 20, Align::Right), "{percent}%");
        screen.flush(&mut lcd).unwrap();
        pace.delay_ms(50);
    }
    screen.print(3, 0, "Done");
    screen.flush(&mut lcd).unwrap();

    loop {
        cortex_m::asm::wfi();
    }
}
