use core::hint::black_box;

use charlcd_core::prelude::*;
use charlcd_screen::{Align, Bar, Screen};

use super::{decimal, input, item, reading};
use crate::{gpio, note_ram_of_both, panel};

#[inline(never)]
fn status(screen: &mut Screen<20, 4>, row: u8, label: &str, value: u16) {
    screen.print(row, 0, label);
    screen.field(row, 12, 8, Align::Right).write_text(decimal(value, &mut [0; 4]));
}

#[inline(never)]
fn show(screen: &mut Screen<20, 4>, lcd: &mut impl CharDisplay) -> bool {
    screen.flush(lcd).is_ok()
}

/// Text, a number in a field and a bar, on GPIO.
#[inline(always)]
pub fn run_screen(screen: &mut Screen<20, 4>) -> bool {
    run_screen_with(screen, |_| ())
}

/// The same, with more to draw in each frame.
#[inline(always)]
pub(super) fn run_screen_with(screen: &mut Screen<20, 4>, mut draw_more: impl FnMut(&mut Screen<20, 4>)) -> bool {
    let mut lcd = panel(gpio());
    let (screen, lcd) = black_box((screen, &mut lcd));
    note_ram_of_both::<Screen<20, 4>, _>(lcd);
    while show(screen, lcd) {
        screen.clear();
        screen.print(0, 0, item());
        status(screen, input(), item(), reading());
        screen.draw(Bar::new(3, 0, 20).dots(reading()));
        draw_more(screen);
    }
    false
}
