//! A Raspberry Pi Pico counts seconds on a bare panel: RS on GP0, E on GP1, and D4 to D7 on GP2 to GP5.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use hd44780_parallel::prelude::*;
use panic_halt as _;
use rp2040_hal::{Sio, Timer, Watchdog, clocks, gpio, pac};

const CRYSTAL_HERTZ: u32 = 12_000_000;

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT_LOADER: [u8; 256] = rp2040_boot2::BOOT_LOADER_GENERIC_03H;

#[rp2040_hal::entry]
fn main() -> ! {
    let pac::Peripherals {
        XOSC, CLOCKS, PLL_SYS, PLL_USB, mut RESETS, WATCHDOG, TIMER, SIO, IO_BANK0, PADS_BANK0, ..
    } = pac::Peripherals::take().unwrap();
    let mut watchdog = Watchdog::new(WATCHDOG);
    let clocks =
        clocks::init_clocks_and_plls(CRYSTAL_HERTZ, XOSC, CLOCKS, PLL_SYS, PLL_USB, &mut RESETS, &mut watchdog)
            .unwrap();
    let mut timer = Timer::new(TIMER, &mut RESETS, &clocks);
    let pins = gpio::Pins::new(IO_BANK0, PADS_BANK0, Sio::new(SIO).gpio_bank0, &mut RESETS);

    let data = [
        pins.gpio2.into_push_pull_output().into_dyn_pin(),
        pins.gpio3.into_push_pull_output().into_dyn_pin(),
        pins.gpio4.into_push_pull_output().into_dyn_pin(),
        pins.gpio5.into_push_pull_output().into_dyn_pin(),
    ];
    let bus = Gpio::new(pins.gpio0.into_push_pull_output(), pins.gpio1.into_push_pull_output(), data);
    let mut lcd = Hd44780::new(bus, timer, Timing::SAFE, Geometry::C16X2);
    lcd.init().unwrap();
    loop {
        lcd.set_cursor(0, 0).unwrap();
        write!(lcd, "{} s", timer.get_counter().duration_since_epoch().to_secs()).unwrap();
        timer.delay_ms(1_000);
    }
}
