//! The three serial modules against their manuals, at both ends of the wire.

#[path = "../support/mod.rs"]
mod support;

mod api;
mod e3000;
mod flash;
mod long_text;
mod melabs;
mod shared;
mod smartlcd;
mod stored;
mod worst_case;
