//! The work that the benchmark and the speed budgets measure, in simulated time.

use std::time::Duration;

use charlcd_core::prelude::*;
use charlcd_screen::{Bar, Screen};
use charlcd_sim::{Clock, NativeController, Violation};

use crate::{Glass, Kind, Rig, Setup, Wire};

/// No two neighbours are equal, and no cell is blank, so nothing can be skipped or repeated.
pub const ROWS: [&str; 4] =
    ["ABCDEFGHIJKLMNOPQRST", "abcdefghijklmnopqrst", "0123456789!#$%&()*+,", "UVWXYZuvwxyz:;<=>?@_"];

pub const FRAMES_A_MINUTE: u32 = 600;

#[derive(Clone, Debug, PartialEq)]
pub struct Cost {
    pub time: Duration,
    pub bytes: Option<u64>,
    pub violations: Vec<Violation>,
}

/// What `work` takes, until its last call returns.
pub fn measure(clock: &Clock, wire: &Wire, glass: &dyn Glass, work: impl FnOnce()) -> Cost {
    glass.clear_violations();
    let (time, bytes) = (clock.now(), wire.bytes());
    work();
    let (time, bytes) = (clock.now() - time, wire.bytes().zip(bytes).map(|(after, before)| after - before));
    glass.snapshot();
    Cost { time, bytes, violations: glass.violations() }
}

/// Eight different bitmaps.
pub fn bars() -> [[u8; 8]; 8] {
    std::array::from_fn(|bar| std::array::from_fn(|row| if row + bar < 7 { 0 } else { 0x1F }))
}

/// A title, a clock and a temperature as text, and a bar in dots.
pub fn dashboard(frame: u32) -> ([String; 3], u16) {
    let (seconds, tenths) = (frame / 10, 200 + frame / 20 % 30);
    let clock = format!("Time     12:34:{seconds:02}.{}", frame % 10);
    let temperature = format!("Temperature   {}.{} C", tenths / 10, tenths % 10);
    ([format!("{:20}", "Boiler"), format!("{clock:20}"), temperature], (frame % 200).abs_diff(100) as u16)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Work {
    StartUp,
    /// Four cursor moves and four writes.
    PlainRedraw,
    ScreenRedraw,
    TwoCells,
    Dashboard,
    EightGlyphs,
}

impl Work {
    pub const ALL: [Self; 6] =
        [Self::StartUp, Self::PlainRedraw, Self::ScreenRedraw, Self::TwoCells, Self::Dashboard, Self::EightGlyphs];

    /// Does it with one of this project's drivers.
    pub fn measure(self, setup: Setup) -> Cost {
        let Rig { mut lcd, glass, wire, clock } = Rig::new(setup, Clock::new());
        let lcd = lcd.as_mut();
        let mut screen = Screen::<20, 4>::new();
        if self != Self::StartUp {
            lcd.init().unwrap();
            screen.flush(lcd).unwrap();
            // As in a running program, the cursor is not where the work starts.
            lcd.set_cursor(3, 7).unwrap();
            (0..).zip(ROWS).for_each(|(row, text)| screen.print(row, 0, text));
        }
        if self == Self::TwoCells {
            screen.flush(lcd).unwrap();
            screen.print(1, 6, "##");
        }
        glass.snapshot();
        let cost = measure(&clock, &wire, glass.as_ref(), || match self {
            Self::StartUp => lcd.init().unwrap(),
            Self::PlainRedraw => (0..).zip(ROWS).for_each(|(row, text)| {
                lcd.set_cursor(row, 0).unwrap();
                lcd.write_text(text).unwrap();
            }),
            Self::ScreenRedraw | Self::TwoCells => screen.flush(lcd).unwrap(),
            Self::Dashboard => (0..FRAMES_A_MINUTE).map(dashboard).for_each(|(rows, dots)| {
                (0..).zip(rows).for_each(|(row, text)| screen.print(row, 0, &text));
                screen.draw(Bar::new(3, 0, 20).dots(dots));
                screen.flush(lcd).unwrap();
            }),
            Self::EightGlyphs => lcd.define_glyphs(Slot::ALL[0], &bars().map(Glyph::new)).unwrap(),
        });
        if let Self::PlainRedraw | Self::ScreenRedraw = self {
            assert_eq!(glass.snapshot().text(), ROWS);
        }
        cost
    }
}

/// Every cell of a 16x2 that speaks I2C itself, through `Screen`.
pub fn native_redraw(chip: NativeController, khz: u16) -> Cost {
    let setup = Setup { geometry: Geometry::C16X2, ..Setup::new(Kind::Native(chip, khz)) };
    let (Rig { mut lcd, glass, wire, clock }, mut screen) = (Rig::started(setup), Screen::<16, 2>::new());
    screen.flush(lcd.as_mut()).unwrap();
    lcd.set_cursor(1, 7).unwrap();
    (0..2).zip(ROWS).for_each(|(row, text)| screen.print(row, 0, text));
    let cost = measure(&clock, &wire, glass.as_ref(), || screen.flush(lcd.as_mut()).unwrap());
    assert_eq!(glass.snapshot().text(), [&ROWS[0][..16], &ROWS[1][..16]]);
    cost
}
