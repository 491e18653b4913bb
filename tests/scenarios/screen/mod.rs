//! `charlcd-screen`.

mod flush;
mod numbers;
mod plan;
mod refresh;
mod text;
mod unicode;
mod widgets;

use charlcd_core::prelude::*;
use charlcd_screen::{Screen, font};
use charlcd_sim::Snapshot;
use charlcd_tests::{Kind, Rig, Setup};

const AT: Kind = Kind::SmartAt(e3000_proto::smartlcd::Baud::B115200);

fn screen() -> Screen<20, 4> {
    Screen::new().with_fonts(font::ALL)
}

fn shown_on(kind: Kind, draw: impl FnOnce(&mut Screen<20, 4>)) -> Snapshot {
    let (mut rig, mut screen) = (Rig::started(Setup::new(kind)), screen());
    draw(&mut screen);
    screen.flush(rig.lcd.as_mut()).unwrap();
    rig.glass.snapshot()
}

fn text_of(draw: impl FnOnce(&mut Screen<20, 4>)) -> Vec<String> {
    crate::support::rows(&shown_on(Kind::Gpio4, draw))
}
