//! Prints the tables of `docs/performance.md`. All times are simulated, so every run gives the same figures.

#[path = "../peers/mod.rs"]
mod peers;

use std::collections::BTreeSet;
use std::time::Duration;

use charlcd_sim::{Clock, I2cBus, NativeBoard, NativeController, Panel, PanelSpec, Rule, Violation};
use charlcd_tests::workloads::{Cost, FRAMES_A_MINUTE, ROWS, Work, bars, dashboard, measure, native_redraw};
use charlcd_tests::{Kind, Setup, Wire};
use e3000_proto::{e3000, melabs, smartlcd};
use hd44780_parallel::Timing;
use i2c_character_display::{CharacterDisplayAIP31068, LcdDisplayType};
use peers::{Bench, Calls, Peer};

const PEERS: [(&str, Peer); 6] = [
    ("hd44780-driver 0.4.0", Peer::Hd44780Driver),
    ("lcd 0.4.1", Peer::Lcd),
    ("lcd 0.4.1, busy flag", Peer::LcdWithBusyFlag),
    ("lcd1602-driver 0.3.0", Peer::Lcd1602Driver),
    ("liquid_crystal 0.2.0", Peer::LiquidCrystal),
    ("i2c-character-display 0.6.0", Peer::I2cCharacterDisplay),
];

fn main() {
    for (title, oscillator_khz, i2c_khz) in [
        ("4-bit GPIO, 270 kHz panel", 270, None),
        ("4-bit GPIO, 190 kHz panel", 190, None),
        ("PCF8574 at 100 kHz, 270 kHz panel", 270, Some(100)),
        ("PCF8574 at 400 kHz, 270 kHz panel", 270, Some(400)),
    ] {
        heading(title);
        let setup = Setup { oscillator_khz, ..Setup::new(i2c_khz.map_or(Kind::Gpio4, Kind::Pcf8574)) };
        ours("safe timing", setup);
        if oscillator_khz == 270 {
            ours("nominal timing", Setup { timing: Timing::NOMINAL, ..setup });
        }
        if i2c_khz.is_none() {
            ours("busy flag", Setup { kind: Kind::Gpio4Busy, ..setup });
        }
        for (name, peer) in PEERS {
            let costs = Work::ALL.map(|work| theirs(peer, work, &Bench::new(oscillator_khz, i2c_khz)));
            if costs[0].is_some() {
                row(name, costs);
            }
        }
    }
    native();
    heading("Serial modules");
    let at = smartlcd::Baud::B9600;
    let modules = [
        ("E3000, 19,200 baud", Kind::E3000(e3000::Baud::B19200), Some(19_200)),
        ("E3000, 115,200 baud", Kind::E3000(e3000::Baud::B115200), Some(115_200)),
        ("E3000, 115,200 baud, echo checked", Kind::E3000Echo(e3000::Baud::B115200), Some(115_200)),
        ("melabs, 9,600 baud", Kind::Melabs(melabs::Baud::B9600), Some(9_600)),
        ("melabs, 57,600 baud", Kind::Melabs(melabs::Baud::B57600), Some(57_600)),
        ("melabs, I2C at 100 kHz", Kind::MelabsI2c(100), None),
        ("Smart LCD, I2C at 100 kHz", Kind::SmartI2c, None),
        ("Smart LCD, AT at 9,600 baud", Kind::SmartAt(at), None),
    ];
    modules.iter().for_each(|&(name, kind, _)| row(name, Work::ALL.map(|work| Some(work.measure(Setup::new(kind))))));

    println!("\n| Redraw through `Screen` | Wire limit of 82 bytes | Taken | Ratio |\n|---|--:|--:|--:|");
    for (name, kind, baud) in modules.into_iter().filter_map(|(name, kind, baud)| Some((name, kind, baud?))) {
        let (limit, time) = (Duration::from_secs(820) / baud, Work::ScreenRedraw.measure(Setup::new(kind)).time);
        println!("| {name} | {} | {} | {:.3} |", micros(limit), micros(time), time.div_duration_f64(limit));
    }
}

fn native() {
    println!("\n### A 16x2 AiP31068, 190 kHz\n\n| Driver | Bus | Redraw | Violations |\n|---|--:|--:|--:|");
    for khz in [100, 400] {
        let clock = Clock::new();
        let panel = Panel::new(&clock, PanelSpec::new(16, 2).oscillator_khz(190).native(NativeController::Aip31068));
        let bus = I2cBus::new(&clock, khz);
        bus.connect(NativeBoard::new(0x3E, &panel));
        clock.advance(Duration::from_millis(50));
        // Its start-up is for a faster panel, and only the redraw is compared.
        let mut lcd = CharacterDisplayAIP31068::new(bus.clone(), LcdDisplayType::Lcd16x2, clock.delay());
        lcd.init().unwrap();
        panel.settle();
        let theirs = measure(&clock, &Wire::I2c(bus), &panel, || {
            (0..2).zip(ROWS).for_each(|(row, text)| _ = lcd.set_cursor(0, row).unwrap().print(&text[..16]).unwrap());
        });
        let ours = native_redraw(NativeController::Aip31068, khz);
        for (name, cost) in [("**charlcd**, `Screen`", ours), ("i2c-character-display 0.6.0", theirs)] {
            println!("| {name} | {khz} kHz | {} | {} |", micros(cost.time), broken_rules(&cost.violations));
        }
    }
}

fn heading(title: &str) {
    println!("\n### {title}\n");
    println!("| Driver | Start-up | Redraw | Redraw, `Screen` | Two cells | Dashboard | Eight glyphs | Violations |");
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
}

fn ours(name: &str, setup: Setup) {
    row(&format!("**charlcd**, {name}"), Work::ALL.map(|work| Some(work.measure(setup))));
}

fn row(name: &str, costs: [Option<Cost>; 6]) {
    let cells = costs.clone().map(|cost| match cost {
        Some(Cost { time, bytes: Some(bytes), .. }) => format!("{} ({})", micros(time), grouped(bytes)),
        Some(Cost { time, .. }) => micros(time),
        None => "-".into(),
    });
    let violations = broken_rules(costs.iter().flatten().flat_map(|cost| &cost.violations));
    println!("| {name} | {} | {violations} |", cells.join(" | "));
}

fn broken_rules<'a>(violations: impl IntoIterator<Item = &'a Violation>) -> String {
    let kind = |violation: &Violation| match violation.rule {
        Rule::WriteWhileBusy => "while busy",
        Rule::EnableCycle | Rule::EnablePulse => "E",
        Rule::ControlSetUp | Rule::DataSetUp => "set-up",
        Rule::ControlHold | Rule::DataHold => "hold",
        _ => "other",
    };
    let kinds: BTreeSet<_> = violations.into_iter().map(kind).collect();
    if kinds.is_empty() { "none".into() } else { Vec::from_iter(kinds).join(", ") }
}

fn micros(time: Duration) -> String {
    grouped((time.as_secs_f64() * 1e6).round() as u64)
}

fn grouped(number: u64) -> String {
    if number < 1_000 { number.to_string() } else { format!("{},{:03}", grouped(number / 1_000), number % 1_000) }
}

fn theirs(peer: Peer, work: Work, bench: &Bench) -> Option<Cost> {
    let measured = |work: &mut dyn FnMut() -> Option<()>| {
        let mut done = None;
        let cost = measure(&bench.clock, &bench.wire, &bench.panel, || done = work());
        done.map(|()| cost)
    };
    if work == Work::StartUp {
        return measured(&mut || peer.drive(bench, |_| ()));
    }
    peer.drive(bench, |lcd| {
        bench.panel.settle();
        measured(&mut || by_hand(lcd, work))
    })?
}

/// None of them has a frame buffer. The two cells are written as by an application that tracks them, and the
/// dashboard is redrawn whole, with its bar in whole cells.
fn by_hand(lcd: &mut dyn Calls, work: Work) -> Option<()> {
    match work {
        Work::StartUp | Work::ScreenRedraw => return None,
        Work::PlainRedraw => (0..).zip(ROWS).for_each(|(row, text)| lcd.write_at(row, 0, text)),
        Work::TwoCells => lcd.write_at(1, 6, "##"),
        Work::Dashboard => (0..FRAMES_A_MINUTE).map(dashboard).for_each(|(rows, dots)| {
            let bar = format!("{:20}", "#".repeat(usize::from(dots) / 5));
            (0..).zip(rows.into_iter().chain([bar])).for_each(|(row, text)| lcd.write_at(row, 0, &text));
        }),
        Work::EightGlyphs => (0..).zip(bars()).try_for_each(|(slot, rows)| lcd.define_glyph(slot, rows))?,
    }
    Some(())
}
