#![no_std]
#![no_main]

use core::hint::black_box;

use charlcd_screen::Screen;
use stopwatch::*;

program!(run());

fn run() {
    let (mut lcd, mut screen) = (driver(), Screen::<20, 4>::new());
    for (work, rows) in
        [(Work::Untimed, &OLD), (Work::Redraw, &NEW), (Work::TwoCells, &TICKED), (Work::Unchanged, &TICKED)]
    {
        screen.clear();
        timed(Work::Print, || (0..4).zip(rows).for_each(|(row, text)| screen.print(row, 0, black_box(text))));
        timed(work, || {
            let _ = screen.flush(&mut lcd);
        });
    }
}
