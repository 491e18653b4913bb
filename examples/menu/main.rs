//! A thermostat's menu on a simulated 20x4.
//!
//! In a terminal the arrow keys, Enter and Escape drive it, and `q` ends it. Otherwise it reads the names of keys, as
//! in `echo select up select | cargo run --example menu`, and prints the final screen. An argument names a picture to
//! save that in.

// Keys are named as for `charlcd keys`, so this borrows the command's reader.
#[expect(dead_code, reason = "only a part of the command is used")]
#[path = "../../charlcd-cli/src/failure.rs"]
mod failure;
#[expect(dead_code, unused_imports, reason = "only a part of the command is used")]
#[path = "../../charlcd-cli/src/input/mod.rs"]
mod input;
mod keyboard;
mod thermostat;

use std::error::Error;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::process::ExitCode;
use std::time::Duration;

use charlcd_menu::{Instant, Key, Menu};
use charlcd_screen::{Align, Screen, font};
use charlcd_sim::{Clock, Panel, PanelSpec, Snapshot};
use hd44780_parallel::prelude::{Geometry, Hd44780, Timing};
use thermostat::Thermostat;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Runs until `next_key` has no more. It is given the picture, and returns a key or none, and the time.
fn run(mut next_key: impl FnMut(&Snapshot) -> Outcome<Option<(Option<Key>, Duration)>>) -> Outcome<Snapshot> {
    let clock = Clock::new();
    let panel = Panel::new(&clock, PanelSpec::new(20, 4));
    let mut lcd = Hd44780::new(panel.gpio4(), clock.delay(), Timing::SAFE, Geometry::C20X4);
    let mut screen = Screen::<20, 4>::new().with_fonts(font::LATIN);
    let (mut menu, mut thermostat) = (Menu::new(), Thermostat::new());
    menu.open();

    let mut next = Some((None, Duration::ZERO));
    while let Some((key, time)) = next {
        thermostat.room = 195 + (time.as_secs() / 2 % 12).abs_diff(6) as i16;
        menu.update(key, Instant(time.as_micros() as u32), &mut screen, |page| thermostat.items(page));
        if !menu.is_open() {
            screen.field(0, 0, 20, Align::Center).write_text(&thermostat.name);
            write!(screen.field(1, 0, 20, Align::Center), "{}.{}°C", thermostat.room / 10, thermostat.room % 10);
            screen.field(3, 0, 20, Align::Center).write_text("Select: menu");
        }
        screen.flush(&mut lcd)?;
        next = next_key(&panel.snapshot())?;
    }
    Ok(panel.snapshot())
}

fn play(names: impl Read) -> Outcome<Snapshot> {
    let mut keys = Vec::new();
    let read = input::read_keys(input::Source::new("standard input", names), |button| {
        keys.push(Key::from(button));
        Ok(())
    });
    if let Err(failure::Failure::Failed(message)) = read {
        return Err(message.into());
    }
    let mut keys = keys.into_iter();
    run(|_| Ok(keys.next().map(|key| (Some(key), Duration::ZERO))))
}

fn interact() -> Outcome<Snapshot> {
    let (mut keyboard, start) = (keyboard::Keyboard::open()?, std::time::Instant::now());
    println!("Arrow keys, Enter to select, Escape to go back, q to end");
    let mut shown = String::new();
    run(|snapshot| {
        let picture = snapshot.to_ansi();
        if picture != shown {
            print!("{}", "\x1b[A".repeat(shown.lines().count()));
            println!("{}", picture.trim_end());
            shown = picture;
        }
        Ok(keyboard.read()?.map(|key| (key, start.elapsed())))
    })
}

fn show() -> Outcome<()> {
    let last =
        if io::stdin().is_terminal() { interact()? } else { play(io::stdin()).inspect(|last| println!("{last}"))? };
    std::env::args_os().nth(1).map_or(Ok(()), |path| Ok(last.write_png(File::create(path)?)?))
}

fn main() -> ExitCode {
    show().inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

#[test]
fn named_keys_set_the_thermostat() {
    let rows = |names: &str| play(names.as_bytes()).unwrap().text();
    let first = [">Target      21.5°C ", " Mode           Off ", " Eco            Off ", " Sensors          →v"];
    assert_eq!(rows(""), first);
    assert_eq!(rows("select up up back"), first);
    assert_eq!(rows("Select, UP # raise it\r\nselect")[0], ">Target      22.0°C ");
    assert_eq!(rows(&format!("select {} select", "up ".repeat(40)))[0], ">Target      30.0°C ");
    assert_eq!(rows(&format!("select {}", "down ".repeat(40)))[0], ">Target      [5.0°C]");
    assert_eq!(rows("down select down select")[1], ">Mode          Heat ");
    assert_eq!(rows("down down down select down down select")[2], ">Küche       in use ");
    assert_eq!(rows("back")[3].trim(), "Select: menu");
    for names in ["select-up:select ; down", "select /* down */ up select // down", "[select, up, select]"] {
        assert_eq!(rows(names)[0], ">Target      22.0°C ");
    }
    assert_eq!(play(&b"\xFF\xFEd\0o\0w\0n\0"[..]).unwrap().text()[1], ">Mode           Off ");
    assert!(play(&b"up enter"[..]).unwrap_err().to_string().contains("\"enter\" is no key"));
}
