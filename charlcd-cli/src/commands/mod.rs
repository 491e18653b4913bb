//! One file for each command.

mod choices;
mod decode;
mod demo;
mod describe;
mod emulate;
mod keys;
mod late_start;
mod lines;
mod print;
mod probe;
mod pty;
mod set;
mod stream;
mod test;

use clap::CommandFactory;

use crate::args::{Cli, Command};
use crate::failure::Outcome;
use crate::output::say;

pub(crate) fn run(command: Command) -> Outcome {
    match command {
        Command::Demo(args) => demo::run(&args),
        Command::Print(args) => print::run(&args),
        Command::Emulate(args) => emulate::run(&args),
        Command::Decode(args) => decode::run(&args),
        Command::Set(args) => set::run(&args),
        Command::Keys(args) => keys::run(&args),
        Command::Probe(args) => probe::run(&args),
        Command::Test(args) => test::run(&args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "charlcd", &mut script);
            say(&String::from_utf8_lossy(&script))
        }
    }
}
