#![no_std]
#![no_main]

use core::hint::black_box;

use hd44780_parallel::prelude::*;
use stopwatch::*;

program!(run());

fn run() {
    let mut lcd = driver();
    let _ = lcd.init();
    timed(Work::Redraw, || {
        for (row, text) in (0..4).zip(&TICKED) {
            let _ = lcd.set_cursor(row, 0);
            let _ = lcd.write_text(black_box(text));
        }
    });
}
