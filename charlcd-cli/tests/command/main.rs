//! The command, run as people run it.

#[path = "../support/mod.rs"]
mod support;

mod defaults;
mod errors;
mod first_steps;
mod input;
mod kernel;
mod linux;
mod print;
mod recordings;
mod sharing;
mod terminals;

use serde_json::Value;
use support::{charlcd, succeed};

const MODULES: [&str; 13] = [
    "e3000",
    "melabs",
    "melabs-i2c",
    "smartlcd-i2c",
    "smartlcd-at",
    "smartlcd-passive",
    "pcf8574",
    "mcp23008",
    "mcp23017",
    "gpio",
    "aip31068",
    "st7032",
    "us2066",
];

/// The report of a command with `--json`.
fn state(words: &str, input: impl AsRef<[u8]>) -> Value {
    serde_json::from_str(&succeed(&mut charlcd(&format!("{words} --json")), input)).unwrap()
}
