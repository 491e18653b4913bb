//! Running the command.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Output, Stdio};

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use serde_json::Value;

/// The command with these words, which are split at spaces.
pub(crate) fn charlcd(words: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_charlcd"));
    // Whoever runs the tests may have named a real display.
    command.env("CHARLCD_CONFIG", "/dev/null");
    std::env::vars_os()
        .map(|(name, _)| name)
        .filter(|name| name.as_encoded_bytes().starts_with(b"CHARLCD_") && name != "CHARLCD_CONFIG")
        .for_each(|name| {
            command.env_remove(name);
        });
    command.args(words.split_whitespace()).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// The rows of a report, without the blanks at their ends, between slashes.
pub(crate) fn text(state: &Value) -> String {
    state["text"].as_array().unwrap().iter().map(|row| row.as_str().unwrap().trim_end()).collect::<Vec<_>>().join("/")
}

pub(crate) fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Output {
    let mut child = command.spawn().unwrap();
    // A command that fails early does not read its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    child.wait_with_output().unwrap()
}

pub(crate) fn succeed(command: &mut Command, input: impl AsRef<[u8]>) -> String {
    let output = run(command, input);
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// `charlcd emulate --pty`.
pub(crate) struct Emulator {
    child: Child,
    stdout: BufReader<ChildStdout>,
    pub path: String,
}

impl Emulator {
    pub(crate) fn start(options: &str) -> Self {
        let mut child = charlcd(&format!("emulate --pty {options}")).spawn().unwrap();
        let mut emulator = Self { stdout: BufReader::new(child.stdout.take().unwrap()), child, path: String::new() };
        emulator.path = emulator.line();
        emulator
    }

    pub(crate) fn line(&mut self) -> String {
        let mut line = String::new();
        assert_ne!(self.stdout.read_line(&mut line).unwrap(), 0, "the emulator has ended");
        line.trim_end().to_owned()
    }

    /// Interrupts it, and returns the rest of what it prints.
    pub(crate) fn stop(mut self) -> String {
        interrupt(&self.child);
        let mut rest = String::new();
        self.stdout.read_to_string(&mut rest).unwrap();
        assert!(self.child.wait().unwrap().success());
        rest
    }
}

impl Drop for Emulator {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}

pub(crate) fn interrupt(child: &Child) {
    kill(Pid::from_raw(child.id().cast_signed()), Signal::SIGINT).unwrap();
}
