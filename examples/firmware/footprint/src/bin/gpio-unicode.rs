#![no_std]
#![no_main]

use footprint::*;
use hd44780_parallel::prelude::*;

program!(run());

fn run() -> bool {
    let mut lcd = panel(gpio());
    note_ram(&lcd);
    lcd.init()
        .and_then(|()| lcd.clear())
        .and_then(|()| lcd.set_cursor(1, 0))
        .and_then(|()| lcd.write_text(core::hint::black_box(TEXT)))
        .is_ok()
}
