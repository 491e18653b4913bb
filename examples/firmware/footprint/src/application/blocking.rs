use core::hint::black_box;

use charlcd_core::driver::{Dialect, Link};
use charlcd_core::prelude::*;
use charlcd_core::{Lcd, Polled};

use super::{ARROW, BELL, decimal, input, item, reading};
use crate::{Delay, note_ram, read_register};

/// The calls that the application makes, on any driver. `None` is a failure.
pub trait Driver {
    fn init(&mut self) -> Option<()>;
    fn define_glyph(&mut self, slot: u8, rows: [u8; 8]) -> Option<()>;
    fn clear(&mut self) -> Option<()>;
    fn set_cursor(&mut self, row: u8, col: u8) -> Option<()>;
    /// ASCII, and the glyphs' codes.
    fn write(&mut self, text: &str) -> Option<()>;
}

/// One of this project's drivers, which writes `UNICODE` text or else codes.
struct Ours<D, const UNICODE: bool>(D);

impl<D: CharDisplay, const UNICODE: bool> Driver for Ours<D, UNICODE> {
    #[inline(always)]
    fn init(&mut self) -> Option<()> {
        self.0.init().ok()
    }

    #[inline(always)]
    fn define_glyph(&mut self, slot: u8, rows: [u8; 8]) -> Option<()> {
        self.0.define_glyph(Slot::new(slot).ok()?, Glyph::new(rows)).ok()
    }

    #[inline(always)]
    fn clear(&mut self) -> Option<()> {
        self.0.clear().ok()
    }

    #[inline(always)]
    fn set_cursor(&mut self, row: u8, col: u8) -> Option<()> {
        self.0.set_cursor(row, col).ok()
    }

    #[inline(always)]
    fn write(&mut self, text: &str) -> Option<()> {
        if UNICODE && text.len() > 1 { self.0.write_text(text) } else { self.0.write_codes(text.as_bytes()) }.ok()
    }
}

#[inline(never)]
fn set_up(lcd: &mut impl Driver) -> Option<()> {
    lcd.init()?;
    lcd.define_glyph(0, BELL)?;
    lcd.define_glyph(1, ARROW)?;
    lcd.clear()
}

#[inline(never)]
fn status(lcd: &mut impl Driver, row: u8, col: u8, label: &str, value: u16) -> Option<()> {
    lcd.set_cursor(row, col)?;
    lcd.write(label)?;
    lcd.write(decimal(value, &mut [0; 4]))?;
    lcd.write("\0")
}

#[inline(never)]
fn menu(lcd: &mut impl Driver, row: u8, text: &str) -> Option<()> {
    lcd.clear()?;
    lcd.set_cursor(row, 0)?;
    lcd.write("\x01")?;
    lcd.write(text)
}

#[inline(always)]
fn run<D: Driver>(lcd: &mut D, between_frames: impl Fn(&mut D)) -> bool {
    // As if it were in a static.
    let lcd = black_box(lcd);
    note_ram(lcd);
    while input() != 0 {
        set_up(lcd);
        while status(lcd, input(), input(), item(), reading()).and_then(|()| menu(lcd, input(), item())).is_some()
            && input() != 0
        {
            between_frames(lcd);
        }
    }
    true
}

#[inline(always)]
pub fn run_peer(lcd: &mut impl Driver) -> bool {
    run(lcd, |_| ())
}

#[inline(always)]
pub fn run_blocking(lcd: impl CharDisplay) -> bool {
    run_peer(&mut Ours::<_, false>(lcd))
}

#[inline(always)]
pub fn run_with_unicode(lcd: impl CharDisplay) -> bool {
    run_peer(&mut Ours::<_, true>(lcd))
}

#[inline(always)]
pub fn run_nb<P: Dialect, L: Link<P, Delay>>(lcd: Lcd<P, Polled<P, L, Delay, 128>>) -> bool {
    run(&mut Ours::<_, false>(lcd), |lcd| {
        let _ = nb::block!(lcd.0.poll(Instant(read_register(0))));
    })
}
