#![no_std]
#![no_main]

use core::hint::black_box;

use charlcd_screen::{Screen, font};
use stopwatch::*;

/// Eight glyphs, and letters and blocks from the ROM.
const WORDS: [&str; 4] = ["Grüße aus Łódź", "████████████▍", "Żółw 21°C ±2 €", NEW[3]];
const LATER: [&str; 4] = [WORDS[0], WORDS[1], WORDS[2], TICKED[3]];

program!(run());

fn run() {
    let (mut lcd, mut screen) = (driver(), Screen::<20, 4>::new().with_fonts(font::LATIN));
    for (work, rows) in
        [(Work::Untimed, &OLD), (Work::Redraw, &WORDS), (Work::TwoCells, &LATER), (Work::Unchanged, &LATER)]
    {
        screen.clear();
        timed(Work::Print, || (0..4).zip(rows).for_each(|(row, text)| screen.print(row, 0, black_box(text))));
        timed(work, || {
            let _ = screen.flush(&mut lcd);
        });
    }
}
