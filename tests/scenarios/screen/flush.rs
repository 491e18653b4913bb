use std::time::Duration;

use charlcd_screen::{Bar, Progress};
use charlcd_sim::{Clock, Executed, Glitch, Panel, PanelSpec, block_on, poll_at_most};
use charlcd_tests::workloads::ROWS;
use charlcd_tests::{Runner, Wire, pump};
use e3000_proto::{e3000, melabs};
use hd44780_parallel::{Hd44780, Timing};
use proptest::prelude::*;

use super::unicode::assert_no_shown_glyph_changes;
use super::*;
use crate::support::{rows, seeded};

fn full(kind: Kind) -> (Rig, Screen<20, 4>) {
    let (mut rig, mut screen) = (Rig::started(Setup::new(kind)), screen());
    (0..).zip(ROWS).for_each(|(row, text)| screen.print(row, 0, text));
    sent(&mut rig, &mut screen);
    (rig, screen)
}

#[test]
fn invalidate_redraws_text_glyphs_and_cursor_after_the_driver_was_used_directly() {
    let (mut rig, mut screen) = full(Kind::Gpio4);
    screen.print(0, 0, "é");
    sent(&mut rig, &mut screen);
    let before = rig.glass.snapshot();
    rig.lcd.clear().and_then(|()| rig.lcd.set_cursor_style(CursorStyle::Blink)).unwrap();
    rig.lcd.define_glyphs(Slot::ALL[0], &[Glyph::BLANK; 8]).unwrap();
    screen.invalidate();
    sent(&mut rig, &mut screen);
    let after = rig.glass.snapshot();
    assert_eq!((after.dots, after.visible_cursors), (before.dots, vec![]));
}

/// The bytes of a flush on a serial wire, and the panel's writes.
fn sent(rig: &mut Rig, screen: &mut Screen<20, 4>) -> (Vec<u8>, Vec<Executed>) {
    let logs = |rig: &Rig| {
        rig.glass.snapshot();
        (if let Wire::Serial(uart) = &rig.wire { uart.take_log() } else { Vec::new() }, rig.glass.panel().take_log())
    };
    logs(rig);
    screen.flush(rig.lcd.as_mut()).unwrap();
    logs(rig)
}

const E3000: Kind = Kind::E3000(e3000::Baud::B19200);
const MELABS: Kind = Kind::Melabs(melabs::Baud::B9600);

#[test]
fn an_unchanged_frame_sends_nothing() {
    for kind in Kind::all() {
        let (mut rig, mut screen) = full(kind);
        screen.print(0, 0, "Ł");
        screen.set_cursor_style(CursorStyle::Blink);
        sent(&mut rig, &mut screen);
        let before = (rig.clock.now(), rig.wire.bytes());
        screen.clear();
        (0..).zip(ROWS).for_each(|(row, text)| screen.print(row, 0, text));
        screen.print(0, 0, "Ł");
        screen.flush(rig.lcd.as_mut()).unwrap();
        assert_eq!((rig.clock.now(), rig.wire.bytes()), before, "{kind:?}");
    }
}

#[test]
fn two_adjacent_cells_cost_an_address_and_two_codes() {
    for (kind, bytes) in [
        (E3000, &b"\x08\xC6##"[..]),
        (MELABS, b"\xFE\xC6##"),
        (AT, b"AT+RC=1,6\r\nAT+PR=##\r\n"),
        (Kind::Gpio4, b""),
        (Kind::Pcf8574(100), b""),
    ] {
        let (mut rig, mut screen) = full(kind);
        screen.print(1, 6, "##");
        screen.set_cursor(3, 3).unwrap();
        assert_eq!(
            sent(&mut rig, &mut screen),
            (bytes.to_vec(), vec![Executed::Instruction(0xC6), Executed::Data(b'#'), Executed::Data(b'#')])
        );
    }
}

#[test]
fn each_wire_gets_its_own_cheapest_way() {
    let after = |kind, draw: &dyn Fn(&mut Screen<20, 4>)| {
        let (mut rig, mut screen) = full(kind);
        draw(&mut screen);
        sent(&mut rig, &mut screen).0
    };
    let gaps = |screen: &mut Screen<20, 4>| [1, 3, 9].into_iter().for_each(|col| screen.print(0, col, "#"));
    assert_eq!(after(E3000, &gaps), b"\x08\x81#C#\x08\x89#");
    assert_eq!(after(AT, &gaps), b"AT+RC=0,1\r\nAT+PR=#C#EFGHI#\r\n");
    let corners = |screen: &mut Screen<20, 4>| {
        [(0, 19), (2, 0), (2, 19), (1, 0)].into_iter().for_each(|(row, col)| screen.print(row, col, "="))
    };
    assert_eq!(after(E3000, &corners), b"\x08\x93==\x08\xA7==");
    assert_eq!(after(E3000, &|screen| (screen.clear(), screen.print(0, 1, "#")).1), b"\x08\x01 #");
    assert_eq!(after(MELABS, &|screen| screen.print(1, 2, "x----------")), b"\xFE\xC2x\x1BR\x0A-");
}

#[test]
fn a_visible_cursor_ends_in_its_place_and_costs_nothing_when_text_leads_there() {
    let (mut rig, mut screen) = full(E3000);
    screen.set_cursor(1, 1).unwrap();
    screen.set_cursor_style(CursorStyle::Underline);
    assert_eq!(sent(&mut rig, &mut screen).0, b"\x08\xC1\x08\x0E");
    screen.print(1, 1, "#");
    screen.set_cursor(1, 2).unwrap();
    assert_eq!(sent(&mut rig, &mut screen).0, b"#");
    screen.print(3, 0, "#");
    assert_eq!(sent(&mut rig, &mut screen).0, b"\x08\xD4#\x08\xC2");
    assert_eq!(screen.set_cursor(4, 0), Err(Invalid::Position));
}

#[test]
fn a_moving_bar_sends_each_glyph_once() {
    let (mut rig, mut screen) = full(Kind::Gpio4);
    let mut uploads = 0;
    for dots in (0..=100).chain((0..100).rev()) {
        screen.draw(Bar::new(3, 0, 20).dots(dots));
        uploads += sent(&mut rig, &mut screen)
            .1
            .iter()
            .filter(|write| matches!(write, Executed::Instruction(0x40..0x80)))
            .count();
    }
    assert_eq!(uploads, 4);
}

#[test]
fn a_20x4_takes_at_most_400_bytes() {
    assert!(size_of::<Screen<20, 4>>() <= 400);
}

#[test]
fn slices_that_allow_one_operation_get_through_repeats_and_glyphs() {
    let (mut rig, mut screen) = full(MELABS);
    screen.print(1, 2, "Łx----------y=======");
    let slices = (0..20).take_while(|_| screen.flush_for(rig.lcd.as_mut(), Micros(1)) == Ok(Progress::Unfinished));
    assert!(slices.count() < 20);
    assert_eq!(rig.text()[1], "abŁx----------y=====");
}

#[test]
fn a_screen_of_another_size_is_refused() {
    let mut rig = Rig::started(Setup::new(Kind::Gpio4));
    assert_eq!(Screen::<16, 2>::new().flush(rig.lcd.as_mut()), Err(Invalid::SizeMismatch.into()));
    assert_eq!(Screen::<16, 2>::of_size(17, 2).err(), Some(Invalid::SizeMismatch));
}

#[test]
fn slices_keep_to_their_budget_and_complete_a_changing_picture() {
    for (kind, micros) in [(Kind::Gpio4, 700), (Kind::Pcf8574(100), 5_000), (E3000, 7_000)] {
        let (mut rig, mut screen) = (Rig::started(Setup::new(kind)), screen());
        (0..).zip(ROWS).for_each(|(row, text)| screen.print(row, 0, text));
        let slices = (0..200).take_while(|&slice| {
            if slice == 3 {
                screen.print(0, 0, "Ł");
            }
            let before = rig.clock.now();
            let progress = screen.flush_for(rig.lcd.as_mut(), Micros(micros)).unwrap();
            assert!(rig.clock.now() - before <= Duration::from_micros(micros.into()) * 11 / 10, "{kind:?}");
            progress == Progress::Unfinished
        });
        assert!((5..20).contains(&slices.count()));
        assert_eq!(rig.text(), ["ŁBCDEFGHIJKLMNOPQRST", ROWS[1], ROWS[2], ROWS[3]]);
    }
}

#[test]
fn an_async_flush_can_be_dropped_anywhere() {
    for polls in 1.. {
        let clock = Clock::new();
        let panel = Panel::new(&clock, PanelSpec::new(20, 4));
        let mut lcd = Hd44780::new(panel.gpio4(), clock.delay(), Timing::SAFE, Geometry::C20X4).into_async();
        let mut screen = screen();
        screen.print(2, 0, "Łódź");
        let was_done = poll_at_most(polls, screen.flush_async(&mut lcd)).is_some();
        while block_on(screen.flush_for_async(&mut lcd, Micros(500))) != Ok(Progress::Done) {}
        assert_eq!(rows(&panel.snapshot()), ["", "", "Łódź", ""], "after {polls} polls");
        if was_done {
            panel.power_cycle();
            block_on(screen.repair_async(&mut lcd)).unwrap();
            assert_eq!(rows(&panel.snapshot())[2], "Łódź");
            break;
        }
    }
}

#[test]
fn a_full_nb_queue_only_postpones_a_flush() {
    let clock = Clock::new();
    let panel = Panel::new(&clock, PanelSpec::new(20, 4));
    let mut lcd = Hd44780::new(panel.gpio4(), clock.delay(), Timing::SAFE, Geometry::C20X4).into_nb::<64>();
    let mut screen = screen();
    (0..).zip(ROWS).for_each(|(row, text)| screen.print(row, 0, text));
    panel.take_log();
    while screen.flush(&mut lcd) == Err(Error::WouldBlock) {
        pump(&mut lcd, &clock).unwrap();
    }
    pump(&mut lcd, &clock).unwrap();
    assert_eq!((rows(&panel.snapshot()), panel.take_log().len()), (ROWS.map(String::from).to_vec(), 8 + 80));
}

#[derive(Clone, Debug)]
struct Frame {
    /// Runs of one letter: the first cell, the length and the letter.
    runs: Vec<(usize, usize, usize)>,
    is_cleared: bool,
    /// Which eight of the missing letters it may use.
    alphabet: usize,
    cursor: Option<(u8, u8)>,
    failure: Option<usize>,
}

const ASCII: [char; 4] = [' ', 'a', 'b', '='];
const MISSING: [char; 12] = ['ą', 'ć', 'ę', 'ł', 'ń', 'ó', 'ś', 'ź', 'ż', 'Ж', '€', 'Ф'];

fn frame() -> impl Strategy<Value = Frame> {
    let runs = prop::collection::vec((0..160usize, prop_oneof![Just(1usize), 1..25usize], 0..12usize), 0..25);
    (
        runs,
        prop::bool::weighted(0.2),
        0..5usize,
        prop::option::of((0..4u8, 0..40u8)),
        prop::option::weighted(0.3, 0..60usize),
    )
        .prop_map(|(runs, is_cleared, alphabet, cursor, failure)| Frame {
            runs,
            is_cleared,
            alphabet,
            cursor,
            failure,
        })
}

fn check_frames(setup: Setup, frames: &[Frame]) {
    let (cols, lines) = (setup.geometry.cols(), setup.geometry.rows());
    let mut rig = Rig::started(setup);
    let mut screen = Screen::<40, 4>::of_size(cols, lines).unwrap().with_fonts(font::ALL);
    let mut cells = vec![0; usize::from(cols) * usize::from(lines)];
    let missing = MISSING.map(|letter| match (setup.rom, letter) {
        // That ROM has these two.
        (Rom::St7032, 'ó') => 'č',
        (Rom::St7032, 'Ф') => 'Я',
        _ => letter,
    });
    for frame in frames {
        if frame.is_cleared {
            cells.fill(0);
        }
        let len = cells.len();
        frame.runs.iter().for_each(|&(first, run, letter)| {
            cells.iter_mut().skip(first % len).take(run).for_each(|cell| *cell = letter)
        });
        let letter = |&index: &usize| ASCII.get(index).copied().unwrap_or_else(|| missing[index - 4 + frame.alphabet]);
        let text: Vec<String> = cells.chunks(cols.into()).map(|row| row.iter().map(letter).collect()).collect();
        (0..).zip(&text).for_each(|(row, text)| screen.print(row, 0, text));
        let cursor = frame.cursor.map(|(row, col)| (row % lines, col % cols));
        cursor.iter().for_each(|&(row, col)| screen.set_cursor(row, col).unwrap());
        screen.set_cursor_style(if cursor.is_some() { CursorStyle::Underline } else { CursorStyle::Hidden });

        let is_watched = frame.failure.is_none() && (setup.kind, setup.geometry) == (Kind::Gpio8, Geometry::C20X4);
        let before =
            is_watched.then(|| (rig.lcd.set_cursor(0, 0), rig.glass.panel().take_log(), rig.glass.snapshot()).2);
        if is_watched {
            // The cursor was moved behind the screen's back.
            screen.set_cursor_style(CursorStyle::Hidden);
        }
        rig.wire.inject(frame.failure.map(|after| (after, Glitch::Fail)));
        let first = screen.flush(rig.lcd.as_mut());
        rig.wire.inject(None);
        if first.is_err() {
            screen.flush(rig.lcd.as_mut()).unwrap();
            rig.glass.snapshot();
            rig.glass.clear_violations();
        }

        let shown = rig.glass.snapshot();
        let visible = usize::from(rig.lcd.capabilities().glyph_rows);
        assert_eq!(shown.text(), text);
        for (dots, character) in
            shown.dots.concat().iter().zip(text.concat().chars()).filter(|(_, character)| !character.is_ascii())
        {
            let letter = font::ALL
                .iter()
                .flat_map(|font| font.letters())
                .find(|letter| letter.character() == character)
                .unwrap();
            assert_eq!(dots[..visible], letter.glyph().rows()[..visible]);
        }
        assert_eq!(rig.glass.violations(), []);
        match before {
            Some(before) => assert_no_shown_glyph_changes(&before, 0, &rig.glass.panel().take_log()),
            None => assert_eq!(shown.visible_cursors, Vec::from_iter(cursor)),
        }
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn any_frames_end_dot_for_dot_on_every_driver(
        frames in prop::collection::vec(frame(), 1..6),
        choice in any::<usize>(),
    ) {
        for (index, kind) in Kind::all().into_iter().enumerate() {
            let (geometries, turn) = (kind.geometries(), choice / 2 + index);
            for geometry in [Geometry::C20X4, geometries[turn % geometries.len()]] {
                check_frames(Setup { geometry, runner: Runner::ALL[turn % 4], worst_case: turn / 4 % 2 == 1, ..Setup::new(kind) }, &frames);
            }
        }
    }
}
