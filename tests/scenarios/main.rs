//! Scenarios on every driver. Bytes and addresses are restated from the manuals, never taken from the code.

#[path = "../peers/mod.rs"]
mod peers;
#[path = "../support/mod.rs"]
mod support;

mod every_driver;
mod faults;
mod hals;
mod model;
mod native;
mod older_ports;
mod other_drivers;
mod panel;
mod pins;
mod probe;
mod screen;
mod shield;
mod simulator;
mod speed;
