//! Rows that start with a dash, such as `-5°C`.

use std::convert::Infallible;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;

use clap::CommandFactory;

use super::Cli;

/// Goes before such a row, to get it past the parser. No real argument can hold it.
const SHIELD: &str = "\0";

/// Whether it could be an option, known or mistyped: one word, or a word and its value.
fn looks_like_an_option(argument: &[u8]) -> bool {
    let name = argument.split(|&byte| byte == b'=').next().unwrap_or_default();
    let word = name.strip_prefix(b"--").or(name.strip_prefix(b"-")).unwrap_or_default();
    let is_in_a_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_".contains(byte);
    word.first().is_some_and(u8::is_ascii_alphabetic) && word.iter().all(is_in_a_word) && !word.ends_with(b"-")
}

pub(super) fn shield_rows(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let cli = Cli::command();
    let Some(command) = arguments.get(1).and_then(|name| cli.find_subcommand(name)) else { return arguments };
    let takes_value = |option: &OsStr| {
        let mut with_values = command.get_arguments().filter(|argument| argument.get_action().takes_values());
        with_values.any(|argument| argument.get_long().is_some_and(|name| option == format!("--{name}").as_str()))
    };
    for index in 2..arguments.iter().position(|argument| argument == "--").unwrap_or(arguments.len()) {
        let (before, argument) = (&arguments[index - 1], &arguments[index]);
        let is_row = before == "--splash" || command.get_name() == "print" && !takes_value(before);
        if is_row && argument.as_bytes().starts_with(b"-") && !looks_like_an_option(argument.as_bytes()) {
            arguments[index] = [OsStr::new(SHIELD), argument].into_iter().collect();
        }
    }
    arguments
}

pub(super) fn row(argument: OsString) -> OsString {
    OsStr::from_bytes(argument.as_bytes().strip_prefix(SHIELD.as_bytes()).unwrap_or(argument.as_bytes())).into()
}

pub(super) fn text_row(argument: &str) -> Result<String, Infallible> {
    Ok(argument.trim_start_matches(SHIELD).into())
}
