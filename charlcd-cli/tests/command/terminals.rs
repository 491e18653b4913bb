//! The command on pseudo-terminals: as a serial host, as a module, and with a person watching.

use std::fs::{File, OpenOptions};
use std::io::{Read, Write};
use std::time::Duration;

use nix::pty::openpty;
use nix::unistd::ttyname;
use serde_json::{Value, json};

use crate::support::{Emulator, charlcd, interrupt, run, succeed, text};

/// Runs each command against one emulated module, and returns its final state.
fn session(module: &str, commands: &[&str]) -> Value {
    let emulator = Emulator::start(&format!("--module {module} --json"));
    for command in commands {
        succeed(&mut charlcd(&format!("{command} --module {module} --port {}", emulator.path)), "");
    }
    let state: Value = serde_json::from_str(&emulator.stop()).unwrap();
    assert_eq!(state["violations"], json!([]));
    state
}

#[test]
fn an_emulator_shows_live_what_print_sends() {
    let mut emulator = Emulator::start("--module e3000");
    succeed(&mut charlcd(&format!("print --module e3000 --port {} Hello", emulator.path)), "");
    while emulator.line() != "│Hello               │" {}
    emulator.stop();
}

#[test]
fn a_script_can_update_part_of_the_screen() {
    assert_eq!(text(&session("e3000", &["print --echo Łódź second", "print --at 1,2 XÖ Y"])), "Łódź/seXOnd/  Y/");
    assert_eq!(text(&session("melabs", &["print Łódź second", "print --at 0,19 XY"])), "Łódź               X/second//");
    assert_eq!(text(&session("smartlcd-at", &["print Łódź second", "print --at 1,0 S"])), "Łódź/Second");
    assert_eq!(text(&session("smartlcd-passive", &["print old", "print one two"])), "one/two");
}

#[test]
fn settings_outlast_a_print_and_saved_ones_a_restart() {
    let smart = session("smartlcd-at", &["set --backlight 3", "print a", "set --cursor underline --new-baud 19200"]);
    assert_eq!(
        (text(&smart).as_str(), &smart["backlight"], &smart["cursor"]["underline"]),
        ("a/", &json!(3), &json!(true))
    );

    let mut emulator = Emulator::start("--module melabs");
    succeed(
        &mut charlcd(&format!(
            "set --module melabs --port {} --splash one --splash two --cursor blink --save",
            emulator.path
        )),
        "",
    );
    OpenOptions::new().write(true).open(&emulator.path).unwrap().write_all(b"\x1Bz").unwrap();
    while emulator.line() != "│one                 │" {}
    assert_eq!(emulator.line(), "│two                 │");
}

#[test]
fn a_silent_module_ends_in_an_error() {
    let pty = openpty(None, None).unwrap();
    let output = run(charlcd("print --module smartlcd-at x --port").arg(ttyname(&pty.slave).unwrap()), "");
    assert!(output.status.code() == Some(1) && String::from_utf8_lossy(&output.stderr).contains("--no-replies"));
}

#[test]
fn an_endless_pipe_is_shown_as_it_comes() {
    let mut emulator = Emulator::start("--module melabs --size 8x2");
    let mut child = charlcd(&format!("print --module melabs --size 8x2 --port {}", emulator.path)).spawn().unwrap();
    for line in ["first", "second", "third"] {
        writeln!(child.stdin.as_ref().unwrap(), "{line}").unwrap();
        while !emulator.line().contains(line) {}
    }
    drop(child.stdin.take());
    assert!(child.wait().unwrap().success());
}

/// What the demo has printed on a terminal when it is interrupted after a second on its clock.
fn watched(no_color: &str) -> String {
    let pty = openpty(None, None).unwrap();
    let mut child = charlcd("demo").env("NO_COLOR", no_color).env("TERM", "xterm").stdout(pty.slave).spawn().unwrap();
    let (mut master, mut seen) = (File::from(pty.master), Vec::new());
    while !String::from_utf8_lossy(&seen).contains("15:37:03") {
        let mut piece = [0; 4096];
        let len = master.read(&mut piece).unwrap();
        seen.extend(&piece[..len]);
    }
    interrupt(&child);
    std::thread::sleep(Duration::from_millis(50));
    // With the far end closed, the read ends in an error.
    let _ = master.read_to_end(&mut seen);
    assert!(child.wait().unwrap().success());
    String::from_utf8(seen).unwrap()
}

#[test]
fn the_demo_animates_on_a_terminal_and_leaves_it_as_it_was() {
    let (coloured, plain) = (watched(""), watched("1"));
    assert_eq!(coloured.matches("\x1b[38;").count(), coloured.matches("\x1b[0m").count());
    assert!(coloured.contains("\x1b[38;") && coloured.ends_with("┘\r\n"));
    assert!(plain.contains("\x1b[6A") && !plain.replace("\x1b[6A", "").contains('\x1b'));
}
