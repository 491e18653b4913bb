//! The temperature screen and the eight bar glyphs of the E3000's manual.

use std::time::Duration;

use charlcd_core::Capabilities;
use e3000_proto::hd44780::Glyph;

use crate::args::Demo;
use crate::display::{AnyScreen, Display, Start};
use crate::failure::Outcome;
use crate::interrupt::Interrupt;
use crate::output::Output;

const TICKS_A_SECOND: u32 = 5;
const TEXT_WIDTH: u8 = 16;
const START_OF_CLOCK: u32 = (15 * 60 + 37) * 60 + 2;

pub(super) fn run(args: &Demo) -> Outcome {
    let interrupt = Interrupt::catch()?;
    let mut display = Display::open(&args.display, Some(&args.report), Start::NewPicture)?;
    let mut output = Output::new(&args.report);
    let (mut screen, capabilities) = (display.screen()?, display.capabilities()?);
    for tick in 0.. {
        draw(&mut screen, &capabilities, tick);
        display.show(&mut screen, &mut output)?;
        display.end_turn()?;
        if !output.is_live() || args.report.png.is_some() || interrupt.has_come() {
            break;
        }
        std::thread::sleep(Duration::from_secs(1) / TICKS_A_SECOND);
    }
    display.finish(output.without_frames())
}

fn draw(screen: &mut AnyScreen, display: &Capabilities, tick: u32) {
    let seconds = START_OF_CLOCK + tick / TICKS_A_SECOND;
    let time = format!("Time    {:02}:{:02}:{:02}", seconds / 3600 % 24, seconds / 60 % 60, seconds % 60);
    for (row, text) in (0..).zip(["Room Temperature", "+24.3°C  +75.7°F", "Humidity     37%", &time]) {
        screen.print(row, 0, text);
    }
    let (cols, rows) = (screen.cols(), screen.rows());
    // The bars stand beside the text if they fit, and otherwise cover the end of its last row.
    let per_row = if cols >= TEXT_WIDTH + 8u8.div_ceil(rows) { 8u8.div_ceil(rows) } else { 8.min(cols) };
    let first_row = rows.saturating_sub(8u8.div_ceil(per_row));
    for bar in 0..8 {
        let (row, col) = (first_row + bar / per_row, cols - per_row + bar % per_row);
        let height = (usize::from(bar) + tick as usize) % 8 + 1;
        if (display.glyph_slots, display.glyph_rows) == (8, 8) {
            screen.put_glyph(row, col, Glyph::new(std::array::from_fn(|row| if row + height < 8 { 0 } else { 0x1F })));
        } else {
            screen.print(row, col, ["▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"][height - 1]);
        }
    }
}
