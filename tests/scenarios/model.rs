//! Any sequence of calls, on every driver, against a plain grid.

use charlcd_core::Operation;
use charlcd_core::prelude::*;
use charlcd_tests::{Kind, Own, Rig, Runner, Setup};
use e3000_proto::e3000::Delay;
use e3000_proto::smartlcd::Baud;
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{rules, seeded};

#[derive(Clone, Debug)]
enum Call {
    Plain(Operation<'static>),
    Codes(Vec<u8>),
    CodesAt(u8, u8, Vec<u8>),
    Glyphs(Slot, Vec<Glyph>),
    Own(Own),
}

fn call() -> impl Strategy<Value = Call> {
    use CursorStyle::*;
    let direction = || select(vec![Direction::LeftToRight, Direction::LeftToRight, Direction::RightToLeft]);
    let code = || prop_oneof![4 => 0x20..0x7Fu8, 1 => 0..0x10u8];
    let codes = move || prop_oneof![prop::collection::vec(code(), 0..100), prop::collection::vec(any::<u8>(), 0..30)];
    // A shorter wait than the panel's own is the caller's mistake.
    let delay = || prop_oneof![Just(0), 7..=255u8].prop_map(Delay::from_tens_of_micros);
    let glyphs = prop::collection::vec(any::<[u8; 8]>().prop_map(Glyph::new), 0..4);
    prop_oneof![
        6 => codes().prop_map(Call::Codes),
        2 => (0..5u8, 0..24u8, codes()).prop_map(|(row, col, codes)| Call::CodesAt(row, col, codes)),
        3 => (0..5u8, 0..42u8).prop_map(|(row, col)| Call::Plain(Operation::SetCursor(row, col))),
        2 => (code(), 0..60u8).prop_map(|(code, count)| Call::Plain(Operation::Repeat(code, count))),
        3 => (select(&Slot::ALL[..]), glyphs).prop_map(|(first, glyphs)| Call::Glyphs(first, glyphs)),
        2 => select(vec![Operation::Clear, Operation::Clear, Operation::Clear, Operation::Init, Operation::Attach])
            .prop_map(Call::Plain),
        2 => select(vec![Hidden, Underline, Blink, UnderlineAndBlink])
            .prop_map(|style| Call::Plain(Operation::SetCursorStyle(style))),
        1 => any::<bool>().prop_map(|on| Call::Plain(Operation::SetDisplayOn(on))),
        2 => direction().prop_map(|direction| Call::Plain(Operation::SetDirection(direction))),
        1 => direction().prop_map(|direction| Call::Own(Own::ShiftCursor(direction))),
        3 => select(vec![Own::Home, Own::Backlight(3), Own::Store(9), Own::ScrollUp, Own::ScrollDown])
            .prop_map(Call::Own),
        2 => prop_oneof![delay().prop_map(Own::SetContinuousDelay), delay().prop_map(Own::IndependentDelay)]
            .prop_map(Call::Own),
    ]
}

/// The cells in reading order.
struct Grid {
    cols: usize,
    cells: Vec<u8>,
    glyphs: [Option<[u8; 8]>; 8],
    cursor: usize,
    /// Some calls leave the cursor off its cell until the next write.
    is_cursor_placed: bool,
    direction: Direction,
    style: CursorStyle,
    is_on: bool,
}

impl Grid {
    fn new(size: Geometry) -> Self {
        Self {
            cols: size.cols().into(),
            cells: vec![b' '; usize::from(size.cols()) * usize::from(size.rows())],
            glyphs: [None; 8],
            cursor: 0,
            is_cursor_placed: true,
            direction: Direction::LeftToRight,
            style: CursorStyle::Hidden,
            is_on: true,
        }
    }

    fn cell(&self, row: u8, col: u8) -> Option<usize> {
        let cell = usize::from(row) * self.cols + usize::from(col);
        (usize::from(col) < self.cols && cell < self.cells.len()).then_some(cell)
    }

    fn step(&mut self, direction: Direction) {
        let len = self.cells.len();
        self.cursor = (self.cursor + if direction == Direction::LeftToRight { 1 } else { len - 1 }) % len;
    }

    fn write(&mut self, codes: &[u8], places_cursor: bool) {
        for &code in codes {
            self.cells[self.cursor] = fold(code);
            self.step(self.direction);
        }
        self.is_cursor_placed = places_cursor;
    }

    fn go_to(&mut self, cell: usize) {
        (self.cursor, self.is_cursor_placed) = (cell, true);
    }

    /// Does what the call should, or returns `None` if it must be refused.
    fn apply(&mut self, call: &Call, kind: Kind) -> Option<()> {
        let carried = |codes: &[u8]| {
            let carries = |&code: &u8| match kind {
                Kind::SmartAt(_) | Kind::SmartAtWriteOnly(_) => matches!(code, ..0x10 | 0x20..0x7F),
                Kind::SmartI2c => matches!(code, ..0x10 | 0x20..),
                _ => true,
            };
            codes.iter().all(carries).then_some(())
        };
        match *call {
            Call::Codes(ref codes) => carried(codes).map(|()| self.write(codes, true))?,
            Call::CodesAt(row, col, ref codes) => {
                self.cursor = carried(codes).and(self.cell(row, col))?;
                self.write(codes, false);
            }
            Call::Glyphs(first, ref glyphs) => {
                let slots = self.glyphs[first.code().into()..].get_mut(..glyphs.len())?;
                slots.iter_mut().zip(glyphs).for_each(|(slot, glyph)| *slot = Some(glyph.rows()));
            }
            Call::Plain(Operation::SetCursor(row, col)) => self.go_to(self.cell(row, col)?),
            Call::Plain(Operation::Repeat(code, count)) => self.write(&vec![code; count.into()], false),
            Call::Plain(Operation::SetCursorStyle(style)) => self.style = style,
            Call::Plain(Operation::SetDisplayOn(on)) => self.is_on = on,
            Call::Plain(Operation::SetDirection(direction)) => self.direction = direction,
            Call::Plain(operation) => {
                if operation != Operation::Attach {
                    self.cells.fill(b' ');
                }
                if operation != Operation::Clear {
                    (self.direction, self.style, self.is_on) = (Direction::LeftToRight, CursorStyle::Hidden, true);
                }
                self.go_to(0);
            }
            Call::Own(Own::Home) => self.go_to(0),
            Call::Own(Own::ShiftCursor(direction)) => self.step(direction),
            Call::Own(Own::ScrollUp) => {
                self.cells = [&self.cells[self.cols..], &vec![b' '; self.cols]].concat();
                self.go_to(self.cells.len() - self.cols);
            }
            Call::Own(Own::ScrollDown) => {
                self.cells = [&vec![b' '; self.cols], &self.cells[..self.cells.len() - self.cols]].concat();
                self.go_to(0);
            }
            Call::Own(_) => {}
        }
        Some(())
    }
}

/// Codes 08 to 0F show the same as 00 to 07, and some wires can send only those.
fn fold(code: u8) -> u8 {
    if code < 0x10 { code % 8 } else { code }
}

fn run(setup: Setup, calls: &[Call]) -> Result<Rig, TestCaseError> {
    let mut rig = Rig::started(setup);
    let mut grid = Grid::new(setup.geometry);
    for call in calls {
        let result = match *call {
            // A melabs module takes the two halves of a split row for two rows.
            Call::Own(Own::ScrollUp | Own::ScrollDown) if setup.geometry.segments() > setup.geometry.rows() => continue,
            Call::Own(own) => match rig.lcd.own(own) {
                Err(Error::Invalid(Invalid::Unsupported)) => continue,
                result => result,
            },
            Call::Plain(operation) => rig.lcd.execute(operation),
            Call::Codes(ref codes) => rig.lcd.write_codes(codes),
            Call::CodesAt(row, col, ref codes) => rig.lcd.write_at(row, col, codes),
            Call::Glyphs(first, ref glyphs) => rig.lcd.define_glyphs(first, glyphs),
        };
        match grid.apply(call, setup.kind) {
            Some(()) => prop_assert_eq!(result, Ok(()), "{:?}", call),
            None => prop_assert!(matches!(result, Err(Error::Invalid(_))), "{call:?} gave {result:?}"),
        }
    }
    let shown = rig.glass.snapshot();
    prop_assert_eq!(rules(&rig.glass.violations()), []);
    prop_assert_eq!(shown.codes.concat().into_iter().map(fold).collect::<Vec<_>>(), grid.cells);
    for (shown, defined) in shown.glyphs.into_iter().zip(grid.glyphs) {
        prop_assert!(defined.is_none_or(|defined| defined == shown));
    }
    prop_assert_eq!(shown.display_on, grid.is_on);
    prop_assert_eq!(
        shown.cursor.underline,
        matches!(grid.style, CursorStyle::Underline | CursorStyle::UnderlineAndBlink)
    );
    prop_assert_eq!(shown.cursor.blink, matches!(grid.style, CursorStyle::Blink | CursorStyle::UnderlineAndBlink));
    if grid.style != CursorStyle::Hidden && grid.is_cursor_placed {
        prop_assert_eq!(shown.visible_cursors, [((grid.cursor / grid.cols) as u8, (grid.cursor % grid.cols) as u8)]);
    }
    Ok(rig)
}

/// Runs random calls on each of the kinds, with each of its geometries, runners and panel speeds.
fn check_all(kinds: &[Kind], worst_case: bool, cases: u32) {
    let mut runner = proptest::test_runner::TestRunner::new(seeded(1));
    for &kind in kinds {
        for geometry in kind.geometries() {
            for (way, oscillator_khz) in Runner::ALL.into_iter().flat_map(|way| [(way, 190), (way, 350)]) {
                let setup = Setup { runner: way, geometry, oscillator_khz, worst_case, ..Setup::new(kind) };
                let mut runner = proptest::test_runner::TestRunner::new_with_rng(seeded(cases), runner.new_rng());
                let result = runner.run(&prop::collection::vec(call(), 1..20), |calls| run(setup, &calls).map(drop));
                result.unwrap_or_else(|error| panic!("{setup:?}: {error:?}"));
            }
        }
    }
}

#[test]
fn bare_panels_follow_the_model() {
    check_all(&[&Kind::PANELS[..], &Kind::NATIVE].concat(), false, 3);
}

#[test]
fn modules_follow_the_model() {
    check_all(&Kind::MODULES, false, 3);
}

#[test]
fn worst_case_modules_follow_the_model() {
    check_all(&Kind::MODULES, true, 3);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_smart_lcd_shows_the_same_over_i2c_and_at(mut calls in prop::collection::vec(call(), 1..20)) {
        calls.retain(|call| match call {
            Call::Codes(codes) | Call::CodesAt(_, _, codes) => codes.iter().all(|&code| code <= 0x7E),
            _ => true,
        });
        let [i2c, at] = [Kind::SmartI2c, Kind::SmartAt(Baud::B9600)].map(|kind| run(Setup::new(kind), &calls));
        prop_assert_eq!(i2c?.glass.snapshot(), at?.glass.snapshot());
    }
}
