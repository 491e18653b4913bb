//! Scenarios across the crates. Bytes and addresses are restated from the manuals, never taken from the code.

mod every_driver;
mod faults;
mod model;
mod support;
