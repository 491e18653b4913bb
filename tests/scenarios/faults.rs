//! What goes wrong in the field, on every driver.

use charlcd_core::prelude::*;
use charlcd_screen::{Screen, font};
use charlcd_sim::Glitch;
use charlcd_tests::campaign::{self, Tally};
use charlcd_tests::{Kind, Own, Rig, Runner, Setup, Wire};
use embedded_io::Write;

#[test]
fn one_repair_undoes_any_fault() {
    let mut tally = Tally::default();
    (0..Setup::all().count() as u64 * 2).for_each(|seed| campaign::run(seed, &mut tally));
    assert_eq!(tally.faults.len(), 11, "every kind of fault was tried: {tally:?}");
    assert!(tally.spelled_a_setting < 20, "{tally:?}");
}

/// After an interrupted `first`, the next text is either right or refused, and `init` always helps.
fn check_after_interruption(rig: &mut Rig, context: &str) {
    match rig.lcd.write_at(1, 0, b"OK") {
        Ok(()) => assert!(rig.text()[1].starts_with("OK"), "{context}: {:?}", rig.text()),
        Err(error) => assert_eq!(error, Error::NeedsInit, "{context}"),
    }
    rig.lcd.init().unwrap();
    rig.lcd.write_text("OK").unwrap();
    assert_eq!(rig.text(), ["OK", "", "", ""], "{context}");
}

fn busy_work(rig: &mut Rig) -> Result<(), Error<String>> {
    rig.lcd.write_at(2, 1, b"a\x09b")?;
    rig.lcd.define_glyph(Slot::ALL[1], Glyph::new([0x0A, 0x1B, 0x0F, 8, 0, 0x0D, 0x0C, 1]))
}

#[test]
fn a_future_can_be_dropped_at_every_await_point() {
    for kind in Kind::all() {
        let mut rig = Rig::started(Setup { runner: Runner::Async, ..Setup::new(kind) });
        // A reply is raced in steps of 10 µs, which are all the same await point.
        let polls = (0..).scan(0, |polls, round| Some(std::mem::replace(polls, *polls + 1 + round / 150)));
        let dropped = polls.take_while(|&polls| {
            rig.lcd.cancel_after(Some(polls));
            let was_dropped = busy_work(&mut rig).is_err();
            rig.lcd.cancel_after(None);
            check_after_interruption(&mut rig, &format!("{kind:?} after {polls} polls"));
            was_dropped
        });
        assert!(dropped.count() > 3, "{kind:?}");
    }
}

#[test]
fn the_nth_bus_write_can_fail_for_every_n() {
    for setup in Setup::all() {
        let mut rig = Rig::started(setup);
        let stride = if matches!(setup.kind, Kind::Gpio4Busy | Kind::Gpio8Busy) && setup.runner != Runner::Blocking {
            17
        } else {
            1
        };
        let failed = (0..).step_by(stride).take_while(|&n| {
            rig.wire.inject(Some((n, Glitch::Fail)));
            let result = busy_work(&mut rig);
            rig.wire.inject(None);
            assert!(matches!(result, Ok(()) | Err(Error::Bus(_) | Error::NoAcknowledge(_))), "{setup:?}: {result:?}");
            check_after_interruption(&mut rig, &format!("{setup:?}, write {n}"));
            result.is_err()
        });
        assert!(failed.count() > 10, "{setup:?}");
    }
}

#[test]
fn text_never_goes_to_a_cursor_that_a_failure_has_moved() {
    for setup in Setup::all() {
        let mut rig = Rig::started(setup);
        rig.wire.inject(Some((1, Glitch::Fail)));
        assert!(rig.lcd.set_cursor(1, 1).is_err());
        assert_eq!(rig.lcd.write_text("lost"), Err(Error::NeedsInit), "{setup:?}");
    }
}

#[test]
fn repair_restores_text_glyphs_cursor_and_backlight() {
    for (setup, is_power_cut) in Setup::all().flat_map(|setup| [(setup, false), (setup, true)]) {
        let mut rig = Rig::started(setup);
        let has_backlight = rig.lcd.own(Own::Backlight(0)).is_ok();
        let mut screen = Screen::<20, 4>::new().with_fonts(font::LATIN);
        screen.print(3, 0, "Łódź");
        screen.set_cursor(1, 7).unwrap();
        screen.set_cursor_style(CursorStyle::Blink);
        screen.flush(rig.lcd.as_mut()).unwrap();
        rig.glass.snapshot();
        if is_power_cut {
            rig.glass.panel().power_cycle()
        } else {
            rig.glass.panel().stray_pulse()
        }

        screen.repair(rig.lcd.as_mut()).unwrap();
        let shown = rig.glass.snapshot();
        assert_eq!(rig.text(), ["", "", "", "Łódź"], "{setup:?}");
        assert_eq!((shown.display_on, shown.cursor.position, shown.cursor.blink), (true, Some((1, 7)), true));
        assert!(!has_backlight || rig.glass.backlight() == Some(0), "{setup:?}");
    }
}

#[test]
fn init_works_after_a_boot_loader_has_talked_on_the_line() {
    for (seed, kind) in (0..40).flat_map(|seed| Kind::MODULES.map(|kind| (seed, kind))) {
        let mut rig = Rig::new(Setup::new(kind), charlcd_sim::Clock::new());
        let Wire::Serial(uart) = &mut rig.wire else { continue };
        let mut rng = fastrand::Rng::with_seed(seed);
        let noise: Vec<u8> = (0..rng.usize(1..600)).map(|_| rng.u8(..)).collect();
        uart.write_all(&noise).and_then(|()| uart.flush()).unwrap();

        rig.lcd.init().unwrap();
        rig.lcd.write_text("OK").unwrap();
        assert_eq!(rig.text(), ["OK", "", "", ""], "{kind:?}, seed {seed}");
        assert!(rig.glass.snapshot().display_on);
    }
}
