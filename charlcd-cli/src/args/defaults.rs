//! Defaults for the display's options, from the environment and from a file.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::parser::ValueSource;
use clap::{ArgMatches, CommandFactory, Parser};

use super::Cli;
use crate::failure::{Failure, Outcome};

/// The options that hold for any module. The rest describe one, and are dropped if another is asked for.
const OF_THE_PANEL: [&str; 7] = ["module", "port", "size", "linear", "split", "rom", "wait"];
const OF_THE_MODULE: [&str; 10] =
    ["product", "five-volts", "baud", "address", "address-offset", "timing", "pins", "i2c-khz", "echo", "no-replies"];
const SWITCHES: [&str; 5] = ["five-volts", "linear", "split", "echo", "no-replies"];
/// These stand or fall together.
const SHAPE: [&str; 3] = ["size", "linear", "split"];

struct Setting {
    option: &'static str,
    value: String,
    /// Where it stands, for a message.
    place: String,
}

fn options() -> impl Iterator<Item = &'static str> {
    OF_THE_PANEL.into_iter().chain(OF_THE_MODULE)
}

fn from_environment() -> Vec<Setting> {
    let setting = |option: &'static str| {
        let place = format!("CHARLCD_{}", option.to_uppercase().replace('-', "_"));
        let value = std::env::var_os(&place).filter(|value| !value.is_empty())?.to_string_lossy().into_owned();
        Some(Setting { option, value, place })
    };
    options().filter_map(setting).collect()
}

/// The file that is named, or else the first of the usual ones that exists.
fn file() -> Option<PathBuf> {
    let path_in = |name| std::env::var_os(name).filter(|path| !path.is_empty()).map(PathBuf::from);
    let own = path_in("XDG_CONFIG_HOME").or_else(|| Some(path_in("HOME")?.join(".config")));
    let mut usual = own.into_iter().chain(["/etc".into()]).map(|folder| folder.join("charlcd.conf"));
    path_in("CHARLCD_CONFIG").or_else(|| usual.find(|path| path.exists()))
}

fn from_file() -> Outcome<Vec<Setting>> {
    let Some(path) = file() else { return Ok(Vec::new()) };
    let text = std::fs::read_to_string(&path)
        .map_err(|error| Failure::usage(format!("cannot read {}: {error}", path.display())))?;
    let mut settings = Vec::<Setting>::new();
    for (number, line) in (1..).zip(text.trim_start_matches('\u{FEFF}').lines()) {
        let (line, place) =
            (line.split('#').next().unwrap_or_default().trim(), format!("{}, line {number}", path.display()));
        let refuse = |reason: String| Err(Failure::usage(format!("{place}: {reason}")));
        let (name, value) = line.split_once('=').map_or((line, ""), |(name, value)| (name.trim(), value.trim()));
        match options().find(|&option| option == name.replace('_', "-")) {
            _ if line.is_empty() => {}
            None => return refuse(format!("{name:?} is no option; they are {}", Vec::from_iter(options()).join(", "))),
            Some(_) if value.is_empty() => return refuse(format!("write it as {name} = VALUE")),
            Some(option) if settings.iter().any(|other| other.option == option) => {
                return refuse(format!("{name} is given a second time"));
            }
            Some(option) => settings.push(Setting { option, value: value.trim_matches(['"', '\'']).into(), place }),
        }
    }
    Ok(settings)
}

impl Setting {
    /// As an argument, which a switch that is off has none of.
    fn argument(&self) -> Outcome<Option<OsString>> {
        let Self { option, value, place } = self;
        let argument = match value.to_lowercase().as_str() {
            _ if !SWITCHES.contains(option) => format!("--{option}={value}"),
            "true" | "yes" | "on" | "1" => format!("--{option}"),
            "false" | "no" | "off" | "0" => return Ok(None),
            _ => return Err(Failure::usage(format!("{place}: {option} is true or false"))),
        };
        match Cli::try_parse_from(["charlcd", &argument]).map_err(|error| Failure::from_clap(&error)) {
            Err(Failure::Usage(reason)) => Err(Failure::usage(format!("{place}: {reason}"))),
            _ => Ok(Some(argument.into())),
        }
    }
}

/// Adds the defaults that the command takes and its arguments leave open.
pub(super) fn fill_in(mut arguments: Vec<OsString>) -> Outcome<Vec<OsString>> {
    // The module may be among them.
    let lenient = Cli::command().mut_subcommands(|command| command.mut_args(|argument| argument.required(false)));
    let Ok(matches) = lenient.clone().try_get_matches_from(&arguments) else { return Ok(arguments) };
    let (command, matches, position): (_, &ArgMatches, _) = match matches.subcommand() {
        Some((name, matches)) => (lenient.find_subcommand(name).unwrap_or(&lenient), matches, 2),
        None => (&lenient, &matches, 1),
    };
    let id = |option: &str| command.get_arguments().find(|argument| argument.get_long() == Some(option));
    if id("module").is_none() {
        return Ok(arguments);
    }
    let is_given = |option: &str| {
        id(option).is_some_and(|id| matches.value_source(id.get_id().as_str()) == Some(ValueSource::CommandLine))
    };
    let mut taken: Vec<&str> = options().filter(|&option| is_given(option) || id(option).is_none()).collect();
    taken.extend((is_given("json") || is_given("png")).then_some("port"));
    let given_module = matches.get_raw("module").filter(|_| is_given("module")).and_then(|mut values| values.next());
    let mut module = given_module.map(|module| module.to_string_lossy().into_owned());

    for layer in [from_environment(), from_file()?] {
        if taken.contains(&"size") {
            taken.extend(SHAPE);
        } else if taken.contains(&"linear") || taken.contains(&"split") {
            taken.extend(["linear", "split"]);
        }
        if let Some(own) = layer.iter().find(|setting| setting.option == "module")
            && !module.get_or_insert_with(|| own.value.clone()).eq_ignore_ascii_case(&own.value)
        {
            taken.extend(OF_THE_MODULE);
        }
        for setting in layer.iter().filter(|setting| !taken.contains(&setting.option)) {
            let position = position.min(arguments.len());
            arguments.splice(position..position, setting.argument()?);
        }
        taken.extend(layer.iter().map(|setting| setting.option));
    }
    Ok(arguments)
}
