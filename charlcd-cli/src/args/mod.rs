//! The command line.

mod connection;
mod dashes;
mod defaults;
mod hardware;
mod kind;
mod pins;
mod products;
mod values;

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{OsStringValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
pub(crate) use connection::DisplayArgs;
use e3000_proto::I2cAddress;
pub(crate) use hardware::Hardware;
pub(crate) use kind::{Kind, Wire};
pub(crate) use pins::Pins;
pub(crate) use values::Cursor;

use crate::failure::Outcome;

/// Print to an HD44780 character LCD, or to a simulated one.
#[derive(Debug, Parser)]
#[command(
    name = "charlcd",
    version,
    args_conflicts_with_subcommands = true,
    after_help = "\
Examples:
  charlcd                                    Show the demo on a simulated display
  charlcd print Hello world                  Show two rows on it
  charlcd print --module pcf8574 --port /dev/i2c-1 --size 16x2 Hello
  charlcd emulate --module melabs --pty      Stand in for a module

The display options take their defaults from variables such as CHARLCD_PORT, and then from lines such as
`port = /dev/i2c-1` in $CHARLCD_CONFIG, ~/.config/charlcd.conf or /etc/charlcd.conf.

Exit status: 0 on success, 1 on failure, 2 on wrong usage. NO_COLOR turns colours off."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    demo: Demo,
}

impl Cli {
    /// The arguments to parse: the user's, and the defaults that they leave open.
    pub(crate) fn arguments() -> Outcome<Vec<OsString>> {
        defaults::fill_in(dashes::shield_rows(std::env::args_os().collect()))
    }

    pub(crate) fn into_command(self) -> Command {
        self.command.unwrap_or(Command::Demo(self.demo))
    }
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Show a sample screen, animated on a terminal (the default)
    Demo(Demo),
    /// Show text from the arguments or from standard input
    #[command(after_help = "\
Examples:
  charlcd print 'First row' 'Second row'
  tail -f app.log | charlcd print --module melabs --port /dev/ttyUSB0
  printf 'one\\ftwo' | charlcd print --frames --interval 1000
  charlcd print --module pcf8574 --port /dev/i2c-1 --at 0,15 \"$(date +%R)\"")]
    Print(Print),
    /// Be a module: run recorded or live traffic through its logic, onto a simulated panel
    #[command(after_help = "\
Examples:
  echo '08 38 08 0C 48 69' | charlcd emulate --module e3000 --hex
  echo 'W 27 00 48' | charlcd emulate --module smartlcd-i2c --json
  charlcd emulate --module melabs --raw-glyph-rows --pty")]
    Emulate(Emulate),
    /// List a recording command by command, with the offset of each
    #[command(after_help = "Example:\n  echo '1B 2A 80 48 69' | charlcd decode --module melabs --hex")]
    Decode(Recording),
    /// Change a module's settings, and leave its picture
    #[command(after_help = "\
Examples:
  charlcd set --module smartlcd-i2c --port /dev/i2c-1 --backlight 50% --contrast 40
  charlcd set --module melabs --port /dev/ttyUSB0 --splash 'Weather' --splash 'station' --save")]
    Set(Set),
    /// Print a line for each press and release on a Smart LCD's keypad or Adafruit's shield
    #[command(after_help = "\
Examples:
  charlcd keys --module smartlcd-i2c --port /dev/i2c-1 --count 1
  echo 'up select' | charlcd keys --module smartlcd-at      Tap the keys of a simulated module")]
    Keys(Keys),
    /// Find the pin map of the PCF8574 backpack at an address. It writes to whatever is there
    #[command(after_help = "Example:\n  charlcd probe --port /dev/i2c-1 --address 0x27")]
    Probe(Probe),
    /// Show pictures that tell a display's size and character set, and try a serial module's commands
    #[command(after_help = "Example:\n  charlcd test --module pcf8574 --port /dev/i2c-1 --size 16x2")]
    Test(Test),
    /// Print the completion script for a shell
    #[command(after_help = "Example:\n  charlcd completions bash > ~/.local/share/bash-completion/completions/charlcd")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Debug, Args)]
pub(crate) struct Demo {
    #[command(flatten)]
    pub display: DisplayArgs,
    #[command(flatten)]
    pub report: Report,
}

#[derive(Debug, Args)]
pub(crate) struct Print {
    /// One row each, cut at the edge. Without any, standard input is shown as on a terminal
    #[arg(value_name = "ROW", value_parser = OsStringValueParser::new().map(dashes::row))]
    pub rows: Vec<OsString>,
    /// Read whole screens, a line a row, between form feeds, and send only what changes
    #[arg(long, conflicts_with_all = ["rows", "at"])]
    pub frames: bool,
    /// Show each frame for this long
    #[arg(long, value_name = "MS", requires = "frames")]
    pub interval: Option<u32>,
    /// Write from this cell on, counted from 0, and leave the rest of the picture and its glyphs
    #[arg(long, value_name = "ROW,COL", value_parser = values::cell)]
    pub at: Option<(u8, u8)>,
    /// Pad or cut each row of --at to this many cells
    #[arg(long, value_name = "CELLS", requires = "at", value_parser = clap::value_parser!(u8).range(1..=40))]
    pub width: Option<u8>,
    /// While reading standard input, send the whole picture again this often, unseen; 0 for never
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = values::seconds)]
    pub refresh: Duration,
    /// Restart the module first, which brings it back from any state but undoes unsaved settings
    #[arg(long, conflicts_with = "at")]
    pub recover: bool,
    #[command(flatten)]
    pub display: DisplayArgs,
    #[command(flatten)]
    pub report: Report,
}

#[derive(Debug, Args)]
#[command(mut_arg("module", |module| module.required(true).default_value(None)))]
pub(crate) struct Recording {
    /// Raw bytes or, for I2C, a transcript of lines such as `W 27 00 48` and `R 27 1` [default: standard input]
    pub file: Option<PathBuf>,
    /// Read the bytes as text: hex such as `0x1B, $30`, or from xxd, hexdump -C, od, sigrok or Saleae
    #[arg(long)]
    pub hex: bool,
    /// Take special bytes in a glyph as rows, as LCDproc needs (melabs)
    #[arg(long)]
    pub raw_glyph_rows: bool,
    #[command(flatten)]
    pub hardware: Hardware,
}

#[derive(Debug, Args)]
pub(crate) struct Emulate {
    /// Print the path of a pseudo-terminal, and be the module on it until interrupted
    #[arg(long, conflicts_with_all = ["file", "hex"])]
    pub pty: bool,
    #[command(flatten)]
    pub recording: Recording,
    #[command(flatten)]
    pub report: Report,
}

#[derive(Debug, Args)]
pub(crate) struct Set {
    /// From 0 for the strongest to 255, stored (Smart LCD); from 0 for the faintest to 63 (st7032) or 255 (us2066)
    #[arg(long, value_name = "LEVEL")]
    pub contrast: Option<u8>,
    /// How the cursor shows, until the next command
    #[arg(long, value_name = "STYLE")]
    pub cursor: Option<Cursor>,
    /// Move the module to this 7-bit I2C address (melabs, smartlcd-i2c)
    #[arg(long, value_name = "ADDRESS", value_parser = values::address)]
    pub new_address: Option<I2cAddress>,
    /// Change the module's rate; stored (smartlcd-at)
    #[arg(long, value_name = "BAUD")]
    pub new_baud: Option<u32>,
    /// Store a row of the power-on screen; repeat it for more rows, or give '' for none (melabs)
    #[arg(long, value_name = "ROW", value_parser = dashes::text_row)]
    pub splash: Vec<String>,
    /// Store the address, size, cursor and backlight as the power-on defaults (melabs)
    #[arg(long)]
    pub save: bool,
    #[command(flatten)]
    pub display: DisplayArgs,
    #[command(flatten)]
    pub report: Report,
}

#[derive(Debug, Args)]
pub(crate) struct Keys {
    /// Stop after this many presses
    #[arg(long, value_name = "N")]
    pub count: Option<u64>,
    #[command(flatten)]
    pub display: DisplayArgs,
}

#[derive(Debug, Args)]
#[command(mut_arg("module", |module| module.default_value("pcf8574")), mut_arg("address", |address| address.required(true)))]
pub(crate) struct Probe {
    #[command(flatten)]
    pub display: DisplayArgs,
}

#[derive(Debug, Args)]
pub(crate) struct Test {
    /// Show each picture for this long, when nobody is there to be asked
    #[arg(long, value_name = "MS", default_value = "1500")]
    pub interval: u32,
    #[command(flatten)]
    pub display: DisplayArgs,
    #[command(flatten)]
    pub report: Report,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Simulated display")]
pub(crate) struct Report {
    /// Print its final state as JSON
    #[arg(long)]
    pub json: bool,
    /// Save a picture of it
    #[arg(long, value_name = "FILE")]
    pub png: Option<PathBuf>,
}
