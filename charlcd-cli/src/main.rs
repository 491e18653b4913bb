#![doc = include_str!("../README.md")]

mod args;
mod commands;
mod display;
mod failure;
mod input;
mod interrupt;
mod output;
mod simulation;

use std::process::ExitCode;

use clap::Parser;

use args::Cli;
use failure::Failure;

fn main() -> ExitCode {
    let result = Cli::arguments().and_then(|arguments| match Cli::try_parse_from(arguments) {
        Ok(cli) => commands::run(cli.into_command()),
        Err(error) if error.use_stderr() => Err(Failure::from_clap(&error)),
        Err(help) => help.print().map_err(Failure::from_stdout),
    });
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
