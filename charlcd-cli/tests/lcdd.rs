//! LCDproc's server, live, as the client of an emulated melabs module. It needs Debian's `lcdproc` and
//! `lcdproc-extra-drivers`.

mod support;

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command};
use std::time::Duration;

use support::{Emulator, succeed, text};

struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.0.kill();
    }
}

#[test]
fn lcdd_draws_text_a_bar_and_its_heartbeat() {
    let emulator = Emulator::start("--module melabs --raw-glyph-rows --json");
    let port = TcpListener::bind("127.0.0.1:0").and_then(|free| free.local_addr()).unwrap().port();
    let files = succeed(
        Command::new("dpkg")
            .args(["-L", "lcdproc", "lcdproc-extra-drivers"])
            .stdin(std::process::Stdio::piped())
            .stdout(std::process::Stdio::piped()),
        "",
    );
    let drivers = files.lines().find_map(|path| path.strip_suffix("hd44780.so")).expect("lcdproc's hd44780 driver");
    let configuration = tempfile::NamedTempFile::new().unwrap();
    let settings = format!(
        "[server]\nDriverPath={drivers}\nDriver=hd44780\nBind=127.0.0.1\nPort={port}\nServerScreen=no\nHeartbeat=on\n\
         [hd44780]\nConnectionType=lcdserializer\nDevice={}\nSpeed=9600\nKeypad=no\nBacklight=no\nSize=20x4\n",
        emulator.path
    );
    std::fs::write(&configuration, settings).unwrap();
    let server =
        Server(Command::new("/usr/sbin/LCDd").arg("-f").arg("-c").arg(configuration.path()).spawn().expect("LCDd"));

    let connect = |_| {
        TcpStream::connect(("127.0.0.1", port)).inspect_err(|_| std::thread::sleep(Duration::from_millis(100))).ok()
    };
    let mut client = (0..100).find_map(connect).expect("LCDd listens");
    client.set_read_timeout(Some(Duration::from_secs(10))).unwrap();
    let mut replies = BufReader::new(client.try_clone().unwrap()).lines();
    for request in [
        "hello",
        "screen_add s",
        "widget_add s t string",
        "widget_set s t 1 1 {Hello from LCDd}",
        "widget_add s b hbar",
        "widget_set s b 1 3 23",
    ] {
        client.write_all(format!("{request}\n").as_bytes()).unwrap();
        assert!(!replies.next().unwrap().unwrap().starts_with("huh"), "{request}");
    }
    // It draws eight times a second.
    std::thread::sleep(Duration::from_secs(3));
    drop(server);

    let state: serde_json::Value = serde_json::from_str(&emulator.stop()).unwrap();
    let shown = text(&state);
    assert!(shown.starts_with("Hello from LCDd") && shown.ends_with("//████▋/"), "{shown}");
    assert_eq!(state["violations"], serde_json::json!([]));
}
