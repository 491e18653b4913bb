//! Sending everything again without a blink.

use std::time::Duration;

use charlcd_screen::Bar;
use charlcd_sim::{Clock, Panel, PanelSpec, block_on};
use charlcd_tests::Runner;
use hd44780_parallel::prelude::*;

use super::*;

/// Mostly blank, so that a Clear would be the cheapest way, and with more letters than slots.
fn draw(screen: &mut Screen<40, 4>) {
    screen.print(0, 0, "Ждём вас, Юля");
    screen.draw(Bar::new(1, 0, 3).percent(50));
}

fn drawn(setup: Setup) -> (Rig, Screen<40, 4>, Snapshot) {
    let size = setup.geometry;
    let mut screen = Screen::of_size(size.cols(), size.rows()).unwrap().with_fonts(font::ALL);
    let mut rig = Rig::started(setup);
    draw(&mut screen);
    screen.flush(rig.lcd.as_mut()).unwrap();
    let picture = rig.glass.snapshot();
    (rig, screen, picture)
}

fn setups() -> impl Iterator<Item = Setup> {
    let slow = [Kind::Mcp23008(100), Kind::Mcp23017(100)].map(Setup::new);
    let wide = Setup { geometry: Geometry::C40X4, ..Setup::new(Kind::Pcf8574(100)) };
    let oled = Setup { timing: Timing::WS0010, oscillator_khz: 270, ..Setup::new(Kind::Gpio4) };
    Setup::all().chain(slow).chain([wide, oled])
}

#[test]
fn no_cell_of_an_intact_display_ever_differs() {
    for (setup, resynchronises) in setups().flat_map(|setup| [(setup, false), (setup, true)]) {
        let (mut rig, mut screen, picture) = drawn(setup);
        let panel = rig.glass.panel();
        panel.take_log();
        panel.take_pictures();
        if resynchronises {
            screen.refresh(rig.lcd.as_mut()).unwrap();
        } else {
            screen.invalidate();
            let flush = || screen.flush_for(rig.lcd.as_mut(), Micros(2_000)).unwrap();
            assert!(std::iter::repeat_with(flush).take(500).any(|progress| progress == charlcd_screen::Progress::Done));
        }
        assert_eq!((rig.glass.snapshot().dots, rig.glass.violations()), (picture.dots.clone(), vec![]), "{setup:?}");
        let writes = panel.take_log().iter().filter(|write| matches!(write, charlcd_sim::Executed::Data(_))).count();
        // Those two modules write only what differs.
        let passes_all_on = rig.glass.eeprom().is_none_or(|eeprom| eeprom.contents().is_empty());
        assert!(
            !passes_all_on || writes >= picture.codes.concat().len() + 8 * 8,
            "{setup:?}: every cell and glyph is sent"
        );

        let pictures = panel.take_pictures();
        let differs = |shown: &Snapshot| shown.dots != picture.dots || !shown.display_on;
        let mut disturbed = Duration::ZERO;
        for pair in pictures.windows(2).filter(|pair| differs(&pair[0].1)) {
            let [(from, shown), (until, _)] = pair else { unreachable!() };
            // One-line mode keeps the first row and blanks the second.
            assert!(shown.display_on && shown.dots[0] == picture.dots[0], "{setup:?}\n{shown}");
            disturbed += *until - *from;
        }
        let is_allowed = resynchronises && !matches!(setup.kind, Kind::Gpio8 | Kind::Gpio8Busy);
        assert!(disturbed <= Duration::from_millis(if is_allowed { 3 } else { 0 }), "{setup:?}: {disturbed:?}");
    }
}

#[test]
fn one_refresh_restores_a_bare_panel() {
    let faults: [fn(&Panel); 2] = [Panel::stray_pulse, Panel::power_cycle];
    let is_bare = |setup: &Setup| Rig::new(*setup, Clock::new()).glass.eeprom().is_none();
    for (setup, fault) in setups().filter(is_bare).flat_map(|setup| faults.map(|fault| (setup, fault))) {
        for draws_meanwhile in [false, true] {
            let (mut rig, mut screen, picture) = drawn(setup);
            fault(&rig.glass.panel());
            if draws_meanwhile {
                screen.print(1, 5, "garbled");
                let _ = screen.flush(rig.lcd.as_mut());
                screen.print(1, 5, "       ");
            }
            screen.refresh(rig.lcd.as_mut()).unwrap();
            let shown = rig.glass.snapshot();
            assert!(shown.display_on && shown.dots == picture.dots, "{setup:?}\n{shown}");
        }
    }
}

#[test]
fn a_refresh_follows_any_failed_write_on_every_driver() {
    for (setup, after) in Setup::all().filter(|setup| setup.runner != Runner::BlockingOnNbPort).zip((0..5).cycle()) {
        let (mut rig, mut screen, picture) = drawn(setup);
        rig.wire.inject(Some((after, charlcd_sim::Glitch::Fail)));
        screen.print(2, 0, "Łost");
        assert!(screen.flush(rig.lcd.as_mut()).is_err());
        screen.print(2, 0, "    ");
        screen.refresh(rig.lcd.as_mut()).unwrap();
        assert_eq!(rig.glass.snapshot().text()[1..], picture.text()[1..], "{setup:?}");
    }
}

#[test]
fn an_async_refresh_starts_a_new_driver_and_keeps_its_modes() {
    let clock = Clock::new();
    let panel = Panel::new(&clock, PanelSpec::new(16, 2));
    let mut lcd = Hd44780::new(panel.gpio4(), clock.delay(), Timing::SAFE, Geometry::C16X2).into_async();
    let mut screen = Screen::<16, 2>::new();
    screen.print(1, 0, "Hi");
    screen.set_cursor_style(CursorStyle::Blink);
    block_on(screen.refresh_async(&mut lcd)).unwrap();
    assert_eq!((panel.snapshot().text()[1].trim_end(), panel.snapshot().visible_cursors), ("Hi", vec![(0, 0)]));
    block_on(async { lcd.set_display_on(false).await.and(screen.refresh_async(&mut lcd).await) }).unwrap();
    assert!(!panel.snapshot().display_on);
}
