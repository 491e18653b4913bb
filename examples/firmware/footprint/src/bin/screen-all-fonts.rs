#![no_std]
#![no_main]

use charlcd_screen::Screen;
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
    let mut screen = Screen::<20, 4>::new().with_fonts(charlcd_screen::font::ALL);
    note_ram(&screen);
    screen.print(1, 0, core::hint::black_box(TEXT));
    lcd.init().is_ok() && screen.flush(&mut lcd).is_ok()
}
