#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use lcd::{DisplayBlink, DisplayCursor, DisplayMode, FunctionDots, FunctionLine};
use stopwatch::*;

program!(run());

fn run() {
    let mut lcd = lcd::Display::new(Board);
    Delay.delay_us(40_000);
    lcd.init(FunctionLine::Line2, FunctionDots::Dots5x8);
    lcd.display(DisplayMode::DisplayOn, DisplayCursor::CursorOff, DisplayBlink::BlinkOff);
    timed(Work::Redraw, || {
        for (row, text) in (0..4).zip(&TICKED) {
            lcd.position(0, row);
            lcd.print(black_box(text));
        }
    });
}

struct Board;

impl lcd::Delay for Board {
    fn delay_us(&mut self, micros: u32) {
        Delay.delay_us(micros);
    }
}

impl lcd::Hardware for Board {
    fn rs(&mut self, high: bool) {
        Pin::<32>::set(high);
    }

    fn enable(&mut self, high: bool) {
        Pin::<16>::set(high);
    }

    fn data(&mut self, bits: u8) {
        put_nibble(bits);
    }
}
