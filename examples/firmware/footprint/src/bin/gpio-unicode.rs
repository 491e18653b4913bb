#![no_std]
#![no_main]

use footprint::*;
use hd44780_parallel::prelude::*;

program!(run());

fn run() -> bool {
    let mut lcd = Hd44780::new(
        Gpio::new(Pin::<0>, Pin::<1>, (Pin::<4>, Pin::<5>, Pin::<6>, Pin::<7>)),
        Delay,
        Timing::SAFE,
        Geometry::C20X4,
    );
    note_ram(&lcd);
    lcd.init()
        .and_then(|()| lcd.clear())
        .and_then(|()| lcd.set_cursor(1, 0))
        .and_then(|()| lcd.write_text(core::hint::black_box(TEXT)))
        .is_ok()
}
