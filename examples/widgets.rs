//! Draws the widgets on simulated panels, and saves them as one picture.
//!
//! `cargo run --example widgets` writes `docs/images/widgets.png`, or the file that you name.

use std::error::Error;
use std::fs::File;

use charlcd_screen::{Align, Bar, BigDigits, Marquee, Screen, Sparkline, VerticalBar, font};
use charlcd_sim::{Clock, Panel, PanelSpec, Snapshot};
use hd44780_parallel::prelude::{Geometry, Hd44780, Timing};

const PICTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/images/widgets.png");

type Page = Screen<20, 2>;

fn bars(screen: &mut Page) {
    for (row, name, percent) in [(0, "CPU", 62), (1, "RAM", 27)] {
        screen.print(row, 0, name);
        screen.draw(Bar::new(row, 4, 12).percent(percent));
        write!(screen.field(row, 16, 4, Align::Right), "{percent}%");
    }
}

fn sparkline(screen: &mut Page) {
    screen.print(0, 0, "Rain");
    screen.draw(Sparkline::new(0, 5, &[1, 3, 6, 10, 14, 16, 13, 9, 5, 4, 7, 11], 16).height(2));
    screen.draw(VerticalBar::new(0, 19, 2).percent(75));
}

fn big_digits(screen: &mut Page) {
    screen.draw(BigDigits::new(0, 0, "12:34"));
    screen.print(1, 17, "Mon");
}

fn text(screen: &mut Page) {
    screen.print(0, 0, "Grüße aus Łódź, 3 €");
    screen.draw(Marquee::new(1, 0, 20, "A marquee scrolls what does not fit").step(28));
}

/// Each page has a panel, and so eight glyph slots, to itself.
fn show(draw: fn(&mut Page)) -> Result<Snapshot, Box<dyn Error>> {
    let clock = Clock::new();
    let panel = Panel::new(&clock, PanelSpec::new(20, 2));
    let mut lcd = Hd44780::new(panel.gpio4(), clock.delay(), Timing::SAFE, Geometry::C20X2);
    let mut screen = Page::new().with_fonts(font::LATIN);
    draw(&mut screen);
    screen.flush(&mut lcd)?;
    println!("{}", panel.snapshot());
    Ok(panel.snapshot())
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut sheet = show(bars)?;
    for page in [sparkline, big_digits, text] {
        sheet.dots.push(vec![vec![0; 8]; 20]);
        sheet.dots.extend(show(page)?.dots);
    }
    let path = std::env::args_os().nth(1).unwrap_or(PICTURE.into());
    Ok(sheet.write_png(File::create(path)?)?)
}
