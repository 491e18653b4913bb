//! An E3000 at 19,200 baud on the micro:bit's USB serial port, without the echo.
//!
//! Wiring, to a 3.3 V panel: RS on ring 0, E on ring 1, D4 to D7 on pins 13 to 16, and R/W to ground.
//! Flashing: `cargo run --release --bin device`.

#![no_std]
#![no_main]

use e3000_locus::device::{Device, E3000Device};
use e3000_locus::prelude::{Baud, Instant};
use embedded_io::{Read, ReadReady};
use hd44780_parallel::bus::Gpio;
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
    let txd = port.p0_24.into_push_pull_output(Level::High).degrade();
    let pins = Pins { txd, rxd: port.p0_25.into_floating_input().degrade(), cts: None, rts: None };
    let mut uart = Uart::new(chip.UART0, pins, Parity::EXCLUDED, Baudrate::BAUD19200);

    let rs = port.p0_03.into_push_pull_output(Level::Low);
    let enable = port.p0_02.into_push_pull_output(Level::Low);
    let data = (
        port.p0_23.into_push_pull_output(Level::Low),
        port.p0_22.into_push_pull_output(Level::Low),
        port.p0_21.into_push_pull_output(Level::Low),
        port.p0_16.into_push_pull_output(Level::Low),
    );
    let mut device = E3000Device::new(Gpio::new(rs, enable, data), Timer::new(chip.TIMER1), Baud::B19200);

    // Timer 0 is the only one with 32 bits. It counts microseconds.
    let mut clock = Timer::periodic(chip.TIMER0);
    clock.start(u32::MAX);

    // The UART holds six bytes and a poll is shorter than one, so this needs no interrupt.
    loop {
        let mut byte = [0];
        if uart.read_ready() == Ok(true) && uart.read(&mut byte) == Ok(1) {
            device.receive(byte[0]);
        }
        // These pins cannot fail, and a loop that never sleeps has no use for the time to wake.
        let _ = device.poll(Instant(clock.read()));
        // The device waits until its echo is taken.
        device.transmit();
    }
}
