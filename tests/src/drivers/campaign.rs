//! Random faults on every driver, bus and runner. After each, one `repair` must restore the exact picture.

use std::collections::BTreeMap;
use std::time::Duration;

use charlcd_core::prelude::*;
use charlcd_screen::{Bar, Screen, font};
use charlcd_sim::{Clock, Glitch, Line, Snapshot};
use fastrand::Rng;

use crate::{Kind, Own, Rig, Runner, Setup, Wire};

/// The faults on one display before the next is built.
pub const FAULTS_PER_SEED: u64 = 20;

/// How often each fault was tried.
#[derive(Debug, Default)]
pub struct Tally {
    pub faults: BTreeMap<&'static str, u64>,
    /// Damaged bytes that made a valid command to store something or to change the address, which no host can undo.
    pub spelled_a_setting: u64,
}

#[derive(Clone, Copy, Debug)]
enum Fault {
    Wire(usize, Glitch),
    Reply(usize, Glitch),
    StuckLine(Line, bool),
    StrayPulse,
    PanelPowerCut,
    PowerCut,
    PowerCutInStore(usize, u8),
    DroppedFuture(usize),
}

impl Fault {
    fn random(rng: &mut Rng, setup: &Setup, rig: &Rig) -> Self {
        let glitches = [Glitch::Drop, Glitch::Double, Glitch::Corrupt(rng.u8(1..)), Glitch::Fail];
        let lines = [Line::Rs, Line::Rw, Line::E, Line::Data(4), Line::Data(5), Line::Data(6), Line::Data(7)];
        let (glitch, after) = (glitches[rng.usize(..4)], rng.usize(..16) * rng.usize(1..4));
        match (rng.u8(..12), &rig.wire) {
            (0, _) => Self::StuckLine(lines[rng.usize(..lines.len())], rng.bool()),
            (1, _) => Self::StrayPulse,
            (2, _) => Self::PanelPowerCut,
            (3, _) => Self::PowerCut,
            (4, _) if rig.glass.eeprom().is_some_and(|eeprom| !eeprom.contents().is_empty()) => {
                Self::PowerCutInStore(rng.usize(..5), rng.u8(..))
            }
            (5, Wire::Serial(_)) if matches!(setup.kind, Kind::SmartAt(_) | Kind::E3000Echo(_)) => {
                Self::Reply(after / 4, glitch)
            }
            (6..9, _) if setup.runner == Runner::Async => Self::DroppedFuture(after),
            (_, Wire::Pins(_)) => Self::Wire(after * 4, Glitch::Fail),
            _ => Self::Wire(after, glitch),
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Wire(_, Glitch::Drop) => "dropped byte",
            Self::Wire(_, Glitch::Double) => "doubled byte",
            Self::Wire(_, Glitch::Corrupt(_)) => "corrupted byte",
            Self::Wire(..) => "failed write or missing acknowledge",
            Self::Reply(..) => "damaged reply",
            Self::StuckLine(..) => "stuck line",
            Self::StrayPulse => "stray pulse on E",
            Self::PanelPowerCut => "power cut of the panel",
            Self::PowerCut => "power cut of the display",
            Self::PowerCutInStore(..) => "power cut in a memory write",
            Self::DroppedFuture(_) => "dropped future",
        }
    }

    fn is_noise(self) -> bool {
        matches!(self, Self::Wire(_, Glitch::Drop | Glitch::Double | Glitch::Corrupt(_)))
    }

    fn begin(self, rig: &mut Rig) {
        match (self, &rig.wire) {
            (Self::Wire(after, glitch), wire) => wire.inject(Some((after, glitch))),
            (Self::Reply(after, glitch), Wire::Serial(uart)) => uart.inject_into_replies(Some((after, glitch))),
            (Self::Reply(..), _) => unreachable!("only a serial wire has replies"),
            (Self::StuckLine(line, level), _) => rig.glass.panel().stick(line, Some(level)),
            (Self::StrayPulse, _) => rig.glass.panel().stray_pulse(),
            (Self::PanelPowerCut, _) => rig.glass.panel().power_cycle(),
            (Self::PowerCut, _) => rig.glass.power_cycle(),
            (Self::PowerCutInStore(after, torn), _) => {
                rig.glass.eeprom().unwrap().cut_power(after, torn);
                let stored = rig.lcd.own(Own::Store(torn));
                assert!(matches!(stored, Ok(()) | Err(Error::Fault(charlcd_core::Fault::Rejected))), "{stored:?}");
                rig.glass.snapshot();
                rig.glass.power_cycle();
            }
            (Self::DroppedFuture(polls), _) => rig.lcd.cancel_after(Some(polls)),
        }
    }

    fn end(self, rig: &mut Rig) {
        rig.wire.inject(None);
        rig.lcd.cancel_after(None);
        if let Wire::Serial(uart) = &rig.wire {
            uart.inject_into_replies(None);
        }
        if let Self::StuckLine(line, _) = self {
            rig.glass.panel().stick(line, None);
        }
    }
}

/// Needs at most eight glyphs, so that every screen draws it alike.
fn draw(screen: &mut Screen<40, 4>, mut rng: Rng) {
    let letters: Vec<char> = "abcdeXYZ 0123   ,=+wziRéŁЖ€".chars().collect();
    screen.clear();
    for row in 0..screen.rows() {
        let text: String = (0..screen.cols()).map(|_| letters[rng.usize(..letters.len())]).collect();
        screen.print(row, 0, &text);
    }
    screen.draw(Bar::new(0, 2, 6).percent(rng.u8(..=100)));
    screen.set_cursor(rng.u8(..screen.rows()), rng.u8(..screen.cols())).unwrap();
    screen.set_cursor_style([CursorStyle::Hidden, CursorStyle::Underline, CursorStyle::Blink][rng.usize(..3)]);
}

/// All that a person sees, whichever slots the glyphs are in.
fn appearance(snapshot: Snapshot) -> impl PartialEq + std::fmt::Debug {
    let Snapshot { dots, display_on, visible_cursors, cursor, .. } = snapshot;
    (dots, display_on, visible_cursors, cursor.underline, cursor.blink)
}

/// Tries [`FAULTS_PER_SEED`] faults on one display, beside a twin that has none.
///
/// # Panics
/// If the display does not come back.
pub fn run(seed: u64, tally: &mut Tally) {
    let mut rng = Rng::with_seed(seed);
    let setups: Vec<_> = Setup::all().collect();
    let setup = setups[seed as usize % setups.len()];
    let (kind, geometry) = (setup.kind, rng.choice(setup.kind.geometries()).unwrap());
    let setup = Setup { geometry, ..setup };
    let new_screen = || Screen::of_size(setup.geometry.cols(), setup.geometry.rows()).unwrap().with_fonts(font::ALL);
    let new_rig = |rng: &mut Rng| {
        let mut rig = Rig::new(setup, Clock::wrapping_after(Duration::from_millis(rng.u64(..3_000))));
        rig.lcd.init().unwrap();
        let level = rng.u8(..3);
        let backlight = rig.lcd.own(Own::Backlight(level)).is_ok().then(|| {
            rig.glass.snapshot();
            rig.glass.backlight()
        });
        (rig, new_screen(), backlight)
    };
    let (mut rig, mut screen, mut backlight) = new_rig(&mut rng);
    let (mut twin, mut twin_screen) =
        (Rig::started(Setup { runner: Runner::Blocking, worst_case: false, ..setup }), new_screen());
    for round in 0..FAULTS_PER_SEED {
        let picture = rng.fork();
        draw(&mut screen, picture.clone());
        draw(&mut twin_screen, picture);
        twin_screen.flush(twin.lcd.as_mut()).unwrap();

        let fault = Fault::random(&mut rng, &setup, &rig);
        *tally.faults.entry(fault.name()).or_default() += 1;
        fault.begin(&mut rig);
        let stored = rig.glass.eeprom().map(|eeprom| eeprom.contents());
        // The flush may or may not notice.
        let _ = screen.flush(rig.lcd.as_mut());
        fault.end(&mut rig);

        let started = rig.clock.now();
        let repaired = screen.repair(rig.lcd.as_mut());
        let shown = rig.glass.snapshot();
        let has_moved = matches!((kind, &repaired), (Kind::MelabsI2c(_), Err(Error::NoAcknowledge(_))));
        let has_stored = rig.glass.eeprom().map(|eeprom| eeprom.contents()) != stored;
        if fault.is_noise() && (has_moved || has_stored) {
            tally.spelled_a_setting += 1;
            (rig, screen, backlight) = new_rig(&mut rng);
            continue;
        }
        let context = format!("seed {seed}, round {round}, {fault:?}, {setup:?}\n{shown}");
        assert_eq!(repaired, Ok(()), "{context}");
        assert!(!has_stored, "the memory changed: {context}");
        assert!(appearance(shown) == appearance(twin.glass.snapshot()), "{context}\n{}", twin.glass.snapshot());
        assert!(backlight.is_none_or(|level| level == rig.glass.backlight()), "the backlight changed: {context}");
        assert!(rig.clock.now() - started < Duration::from_secs(5), "the repair took too long: {context}");
    }
}
