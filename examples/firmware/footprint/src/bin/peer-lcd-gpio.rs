#![no_std]
#![no_main]

use embedded_hal::digital::OutputPin;
use footprint::*;
use lcd::{Display, DisplayBlink, DisplayCursor, DisplayMode, FunctionDots, FunctionLine};

program!(run());

fn run() -> bool {
    let mut lcd = Display::new(Pins);
    note_ram(&lcd);
    lcd.init(FunctionLine::Line2, FunctionDots::Dots5x8);
    lcd.display(DisplayMode::DisplayOn, DisplayCursor::CursorOff, DisplayBlink::BlinkOff);
    lcd.clear();
    lcd.position(0, 1);
    lcd.print(TEXT);
    true
}

struct Pins;

fn set(number: u8, high: bool) {
    let Ok(()) = AnyPin(number).set_state(high.into());
}

impl lcd::Hardware for Pins {
    fn rs(&mut self, high: bool) {
        set(0, high);
    }

    fn enable(&mut self, high: bool) {
        set(1, high);
    }

    fn data(&mut self, nibble: u8) {
        (0..4).for_each(|bit| set(4 + bit, nibble >> bit & 1 == 1));
    }
}

impl lcd::Delay for Pins {
    fn delay_us(&mut self, micros: u32) {
        write_register(7, micros);
    }
}
