//! This end of the pipe to `bench.c`.

use std::io::{BufRead, BufReader, BufWriter, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

/// What the firmware did.
pub enum Event {
    /// Port B took these levels.
    Pins(u8),
    /// It read a trapped register.
    Read(u16),
    /// It wrote to a trapped register, which has not changed.
    Write(u16, u8),
}

pub struct Bench {
    process: Child,
    requests: BufWriter<ChildStdin>,
    answers: BufReader<ChildStdout>,
    cycle: u64,
}

impl Bench {
    pub fn start(image: &Path) -> Self {
        let mut command = Command::new(crate::built("bench"));
        let mut process = command.arg(image).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let requests = BufWriter::new(process.stdin.take().unwrap());
        let answers = BufReader::new(process.stdout.take().unwrap());
        Self { process, requests, answers, cycle: 0 }
    }

    /// The cycles since power-on.
    pub fn cycle(&self) -> u64 {
        self.cycle
    }

    /// Makes a request that has no answer.
    pub fn tell(&mut self, word: &str, first: impl Into<u64>, second: u8) {
        writeln!(self.requests, "{word} {} {second}", first.into()).unwrap();
    }

    /// Makes a request that is answered with a byte.
    pub fn ask(&mut self, word: &str, address: u16) -> u8 {
        self.tell(word, address, 0);
        self.answer().1 as u8
    }

    pub fn peek(&mut self, address: u16) -> u8 {
        self.ask("peek", address)
    }

    pub fn poke(&mut self, address: u16, value: u8) {
        self.tell("poke", address, value);
    }

    /// Runs up to a cycle, or until the firmware touches a trapped register. Each event comes with its cycle.
    pub fn run(&mut self, end: u64) -> Vec<(u64, Event)> {
        self.tell("run", end, 0);
        let mut events = Vec::new();
        loop {
            let (word, first, second) = self.answer();
            let event = match word.as_str() {
                "pins" => Event::Pins(first as u8),
                "read" => Event::Read(first),
                "write" => Event::Write(first, second),
                "stopped" => return events,
                _ => panic!("the bench said {word:?}"),
            };
            events.push((self.cycle, event));
        }
    }

    fn answer(&mut self) -> (String, u16, u8) {
        self.requests.flush().unwrap();
        let mut line = String::new();
        self.answers.read_line(&mut line).unwrap();
        let [word, cycle, first, second] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            panic!("the bench has ended")
        };
        self.cycle = cycle.parse().unwrap();
        (word.to_owned(), first.parse().unwrap(), second.parse().unwrap())
    }
}

impl Drop for Bench {
    fn drop(&mut self) {
        // These fail only if it has ended already.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
