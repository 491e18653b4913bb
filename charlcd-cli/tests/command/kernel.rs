//! A stand-in for I2C buses and GPIO chips, whose system calls `kernel.c` answers and records.

use std::path::PathBuf;
use std::process::{Command, Output};

use tempfile::TempDir;

use crate::support::{charlcd, run};

pub(crate) struct Kernel(TempDir);

impl Kernel {
    pub(crate) fn new() -> Self {
        let kernel = Self(TempDir::new().unwrap());
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/kernel.c");
        let built =
            Command::new("cc").args(["-shared", "-fPIC", source, "-ldl", "-o"]).arg(kernel.path("kernel.so")).status();
        assert!(built.expect("the C compiler that links Rust programs").success());
        std::fs::write(kernel.path("device"), "").unwrap();
        kernel
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn preload<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        command.env("LD_PRELOAD", self.path("kernel.so")).env("KERNEL_LOG", self.path("log"))
    }

    /// The command on its device.
    pub(crate) fn charlcd(&self, words: &str) -> Command {
        let mut command = charlcd(words);
        self.preload(&mut command).arg("--port").arg(self.path("device"));
        command
    }

    /// The whole lines that are recorded so far.
    pub(crate) fn log(&self) -> String {
        let mut log = std::fs::read_to_string(self.path("log")).unwrap_or_default();
        log.truncate(log.rfind('\n').map_or(0, |end| end + 1));
        log
    }

    /// The command's output, and the record of its calls.
    pub(crate) fn run(&self, words: &str, behaviour: &[(&str, &str)]) -> (Output, String) {
        std::fs::write(self.path("log"), "").unwrap();
        (run(self.charlcd(words).envs(behaviour.iter().copied()), ""), self.log())
    }
}
