//! Calls that follow each other, run at once, fail and are killed, on one real display.

use std::io::Write;
use std::process::Child;
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::kernel::Kernel;
use crate::state;
use crate::support::{Emulator, charlcd, run, succeed, text};

const BACKPACK: &str = "--module pcf8574 --i2c-khz 100";

fn shown(kernel: &Kernel) -> Value {
    state("emulate --module pcf8574", kernel.log())
}

fn print(kernel: &Kernel, words: &str) {
    succeed(&mut kernel.charlcd(&format!("print {BACKPACK} {words}")), "");
}

fn send(stream: &Child, frame: &str) {
    write!(stream.stdin.as_ref().unwrap(), "{frame}\x0C").unwrap();
}

fn until(what: &str, mut holds: impl FnMut() -> bool) {
    let end = Instant::now() + Duration::from_secs(20);
    while !holds() {
        assert!(Instant::now() < end, "never: {what}");
        std::thread::sleep(Duration::from_millis(10));
    }
}

fn until_shown(kernel: &Kernel, expected: &str) {
    until(expected, || text(&shown(kernel)) == expected);
}

/// Its warnings, once it has ended well.
fn end(mut stream: Child) -> String {
    drop(stream.stdin.take());
    let output = stream.wait_with_output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stderr).unwrap()
}

/// Four scripts make 50 calls each, on a row of their own.
fn crowd(call: impl Fn(String) + Sync) {
    std::thread::scope(|scope| {
        for row in 0..4 {
            let call = &call;
            scope.spawn(move || {
                (0..50).rev().for_each(|count| call(format!("--at {row},0 --width 9 row{row}:{count}")))
            });
        }
    });
}

const CROWDED: &str = "row0:0/row1:0/row2:0/row3:0";

#[test]
fn two_hundred_calls_at_once_leave_every_row_right_on_a_backpack() {
    let kernel = Kernel::new();
    crowd(|words| print(&kernel, &words));
    let shown = shown(&kernel);
    assert_eq!((text(&shown).as_str(), shown["violations"].as_array().unwrap().len()), (CROWDED, 0));
}

#[test]
fn two_hundred_calls_at_once_leave_every_row_right_on_a_serial_module() {
    let emulator = Emulator::start("--module melabs --baud 57600 --json");
    crowd(|words| {
        drop(succeed(&mut charlcd(&format!("print --module melabs --baud 57600 --port {} {words}", emulator.path)), ""))
    });
    assert_eq!(text(&serde_json::from_str(&emulator.stop()).unwrap()), CROWDED);
}

#[test]
fn a_call_waits_only_so_long_for_another() {
    let kernel = Kernel::new();
    let gpio = "--module gpio --pins rs=1,e=2,d4=3,d5=4,d6=5,d7=6,bl=7";
    let holder = kernel.charlcd(&format!("set {gpio} --backlight on --hold")).spawn().unwrap();
    until("the light is on", || kernel.log().contains(" 7 1\n"));
    let output = run(&mut kernel.charlcd(&format!("print {gpio} --wait 0.2 x")), "");
    assert!(
        output.status.code() == Some(1) && String::from_utf8_lossy(&output.stderr).contains("busy with another call")
    );
    let waiter = kernel.charlcd(&format!("print {gpio} x")).spawn().unwrap();
    crate::support::interrupt(&holder);
    assert_eq!([end(holder), end(waiter)], ["", ""]);
}

#[test]
fn a_stream_and_other_calls_each_land_where_they_belong() {
    let kernel = Kernel::new();
    let stream = kernel.charlcd(&format!("print {BACKPACK} --frames --refresh 0.1")).spawn().unwrap();
    send(&stream, "Łódź 1\nab");
    until_shown(&kernel, "Łódź 1/ab//");
    print(&kernel, "--at 1,1 door");
    send(&stream, "Łódź 12\nxby");
    until_shown(&kernel, "Łódź 12/xdyor//");

    // A refresh by itself draws all of that on a panel that has lost power.
    std::fs::write(kernel.path("log"), "").unwrap();
    until("a refresh", || kernel.log().lines().count() > 60);
    let log = kernel.log();
    let whole_refreshes = &log[log.find("W 27 08 3C 38").or(log.find("W 27 3C 38")).unwrap()..];
    assert!(text(&state("emulate --module pcf8574", whole_refreshes)).starts_with("Łódź 12/xdyor"));

    succeed(&mut kernel.charlcd(&format!("set {BACKPACK} --backlight off")), "");
    print(&kernel, "Жук");
    send(&stream, "Łódź 13");
    until_shown(&kernel, "Łódź 13///");
    assert_eq!((end(stream).as_str(), &shown(&kernel)["backlight"]), ("", &0.into()));
}

#[test]
fn a_stream_outlives_a_glitch_and_an_unplugged_display() {
    let kernel = Kernel::new();
    let glitch =
        run(kernel.charlcd(&format!("print {BACKPACK} --frames")).env("KERNEL_FAILS_AT", "12"), "one\x0Ctwo\nŁ");
    assert!(glitch.status.success() && String::from_utf8_lossy(&glitch.stderr).lines().count() == 1, "{glitch:?}");
    assert_eq!(text(&shown(&kernel)), "two/Ł//");

    let stream = kernel.charlcd(&format!("print {BACKPACK} --frames")).spawn().unwrap();
    send(&stream, "Łódź 1");
    until_shown(&kernel, "Łódź 1///");
    print(&kernel, "--at 3,0 kept");
    std::fs::write(kernel.path("log.unplugged"), "").unwrap();
    (2..5).for_each(|count| send(&stream, &format!("Łódź {count}")));
    std::thread::sleep(Duration::from_millis(400));
    std::fs::write(kernel.path("log"), "").unwrap();
    std::fs::remove_file(kernel.path("log.unplugged")).unwrap();
    until_shown(&kernel, "Łódź 4///kept");
    let warnings = end(stream);
    assert!(warnings.lines().count() == 1 && warnings.contains("warning: no acknowledge"), "{warnings}");

    std::fs::write(kernel.path("log.unplugged"), "").unwrap();
    assert_eq!(run(&mut kernel.charlcd(&format!("print {BACKPACK} --frames")), "x").status.code(), Some(1));
}

#[test]
fn a_repeated_print_is_quick_and_sends_no_clear() {
    for (module, byte_micros) in [("pcf8574", 90), ("e3000", 521), ("melabs", 1_042)] {
        let (kernel, pty) = (Kernel::new(), nix::pty::openpty(None, None).unwrap());
        let port = if module == "pcf8574" { kernel.path("device") } else { nix::unistd::ttyname(&pty.slave).unwrap() };
        let mut master = std::fs::File::from(pty.master);
        nix::fcntl::fcntl(&master, nix::fcntl::FcntlArg::F_SETFL(nix::fcntl::OFlag::O_NONBLOCK)).unwrap();
        let [_, (traffic, sleeps)] = [0, 1].map(|_| {
            ["log", "log.sleeps"].into_iter().for_each(|name| std::fs::write(kernel.path(name), "").unwrap());
            let words = format!(
                "print --module {module} --size 16x2 0123456789abcdef ghijklmnopqrstuv --port {}",
                port.display()
            );
            succeed(kernel.preload(&mut charlcd(&words)), "");
            let mut traffic = kernel.log().into_bytes();
            let _ = std::io::Read::read_to_end(&mut master, &mut traffic);
            (traffic, std::fs::read_to_string(kernel.path("log.sleeps")).unwrap())
        });
        let bytes = if module == "pcf8574" { traffic.len() / 3 } else { traffic.len() };
        let micros = sleeps.lines().map(|micros| micros.parse::<usize>().unwrap()).sum::<usize>() + bytes * byte_micros;
        eprintln!("{module}: {micros} µs");
        assert!((20_000..150_000).contains(&micros), "{module}: {micros} µs");
        assert!(!succeed(&mut charlcd(&format!("decode --module {module}")), &traffic).contains("clear"), "{module}");
        // By itself it is right on a display that has lost power.
        assert_eq!(
            text(&state(&format!("emulate --module {module} --size 16x2"), &traffic)),
            "0123456789abcdef/ghijklmnopqrstuv"
        );
    }
}

#[test]
fn the_backlight_stays_as_it_was_set() {
    let kernel = Kernel::new();
    succeed(&mut kernel.charlcd(&format!("set {BACKPACK} --backlight off")), "");
    print(&kernel, "dark");
    let bytes = |log: &str| {
        log.lines()
            .flat_map(|line| {
                line.split(' ').skip(2).map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect::<Vec<_>>()
            })
            .collect::<Vec<_>>()
    };
    assert!(bytes(&kernel.log()).iter().all(|byte| byte & 0x08 == 0), "it never flashes");
    print(&kernel, "--backlight on lit");
    print(&kernel, "still");
    assert_eq!(shown(&kernel)["backlight"], 1);
}

#[test]
fn a_call_that_is_killed_anywhere_does_not_hinder_the_next() {
    let kernel = Kernel::new();
    for byte in (1..260).step_by(7) {
        let killed =
            run(kernel.charlcd(&format!("print {BACKPACK} Łódź Жук")).env("KERNEL_KILLS_AT", byte.to_string()), "");
        assert_eq!(killed.status.code(), None);
        print(&kernel, &format!("--wait 0 --at 2,0 --width 9 next{byte}"));
        assert!(shown(&kernel)["text"][2].as_str().unwrap().starts_with(&format!("next{byte:<5}")));
    }
    print(&kernel, "Łódź");
    assert_eq!(text(&shown(&kernel)), "Łódź///");
}

#[test]
fn a_damaged_or_planted_hint_changes_no_cell() {
    let kernel = Kernel::new();
    print(&kernel, "hint-5e1f");
    let folder = std::path::PathBuf::from(format!("/dev/shm/charlcd-{}", nix::unistd::geteuid()));
    let is_ours = |path: &std::path::PathBuf| {
        std::fs::read_to_string(path).is_ok_and(|hint| hint.contains("[104,105,110,116,45,53,101,49,102,"))
    };
    let hint = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).find(is_ours).unwrap();
    for (damage, expected) in [("", "a"), ("{\"turn\":", "b"), ("\u{0}\u{1}", "c")] {
        std::fs::write(&hint, damage).unwrap();
        print(&kernel, expected);
        assert_eq!(text(&shown(&kernel)), format!("{expected}///"));
    }
    std::fs::remove_file(&hint).unwrap();
    std::fs::write(kernel.path("precious"), "untouched").unwrap();
    std::os::unix::fs::symlink(kernel.path("precious"), &hint).unwrap();
    print(&kernel, "linked");
    std::fs::remove_file(&hint).unwrap();
    assert_eq!(
        (text(&shown(&kernel)), std::fs::read_to_string(kernel.path("precious")).unwrap()),
        ("linked///".into(), "untouched".into())
    );
}
