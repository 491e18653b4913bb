#![no_std]
#![no_main]

use footprint::*;
use hd44780_parallel::prelude::*;

program!(run());

fn run() -> bool {
    let lcd = panel(Pcf8574::new(I2c, I2cAddress::of::<0x27>(), I2cClock::KHZ_100)).into_async();
    run_async(lcd, async |lcd| {
        let _ = lcd.set_backlight(read_register(12) != 0).await;
    })
}
