use core::hint::black_box;

use charlcd_screen::{Bar, BigDigits, Marquee, Screen, Sparkline, Terminal, VerticalBar};
use footprint::{Delay, gpio};
use hd44780_parallel::prelude::*;

use crate::{any, finish, keep};

pub fn all() {
    let Ok(screen) = Screen::<20, 4>::of_size(any(), any()) else { return };
    let mut screen = screen.with_fonts(any());
    let screen = black_box(&mut screen);
    screen.clear();
    screen.invalidate();
    screen.print(any(), any(), any());
    screen.put_glyph(any(), any(), any());
    screen.field(any(), any(), any(), any()).write_text(any());
    screen.draw(any::<Bar>().fraction(any(), any()));
    screen.draw(any::<VerticalBar>().percent(any()));
    screen.draw(any::<Sparkline<'_>>());
    screen.draw(any::<BigDigits<'_>>());
    screen.draw(any::<Marquee<'_>>());
    any::<&mut Terminal>().on(screen).write_text(any());
    keep(screen.set_cursor(any(), any()));

    let mut lcd = Hd44780::new(gpio(), Delay, any(), any());
    keep(black_box(&mut *screen).flush_for(black_box(&mut lcd), any()));
    keep(black_box(&mut *screen).repair(&mut lcd));
    keep(black_box(&mut *screen).refresh(&mut lcd));
    keep(screen.width_of(any()));
    finish(screen.repair_async(&mut lcd.into_async()));
}
