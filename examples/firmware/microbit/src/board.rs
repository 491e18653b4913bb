use charlcd_core::Instant;
use hd44780_parallel::bus::Gpio;
use nrf51_hal::gpio::{Level, Output, Pin, PushPull, p0};
use nrf51_hal::pac::{self, TIMER0, TIMER1};
use nrf51_hal::timer::Periodic;
use nrf51_hal::uart::Pins;
use nrf51_hal::{Clocks, Timer};

use crate::{Flash, Serial};

type Line = Pin<Output<PushPull>>;

/// The parts of a module.
pub struct Board {
    pub panel: Gpio<Line, Line, [Line; 4]>,
    pub delay: Timer<TIMER1>,
    pub clock: Clock,
    pub flash: Flash,
    pub serial: Serial,
}

impl Board {
    pub fn new(chip: pac::Peripherals) -> Self {
        // The internal oscillator is too rough for a UART.
        Clocks::new(chip.CLOCK).enable_ext_hfosc();
        let port = p0::Parts::new(chip.GPIO);
        let line = |pin: Pin<_>| pin.into_push_pull_output(Level::Low);
        let data = [port.p0_23.degrade(), port.p0_22.degrade(), port.p0_21.degrade(), port.p0_16.degrade()];
        let txd = port.p0_24.into_push_pull_output(Level::High).degrade();
        let pins = Pins { txd, rxd: port.p0_25.into_floating_input().degrade(), cts: None, rts: None };
        // Timer 0 is the only one with 32 bits. It counts microseconds.
        let mut timer = Timer::periodic(chip.TIMER0);
        timer.start(u32::MAX);
        Self {
            panel: Gpio::new(line(port.p0_03.degrade()), line(port.p0_02.degrade()), data.map(line)),
            delay: Timer::new(chip.TIMER1),
            clock: Clock(timer),
            flash: Flash::new(chip.NVMC),
            serial: Serial::new(chip.UART0, pins),
        }
    }
}

pub struct Clock(Timer<TIMER0, Periodic>);

impl Clock {
    pub fn now(&self) -> Instant {
        Instant(self.0.read())
    }
}
