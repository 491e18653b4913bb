//! What the programs share of the micro:bit v1.
//!
//! The modules' wiring, to a 3.3 V panel: RS on ring 0, E on ring 1, D4 to D7 on pins 13 to 16, and R/W to ground.
//! They listen on the USB serial port.

#![no_std]

mod board;
mod flash;
mod uart;

pub use board::{Board, Clock};
pub use flash::Flash;
pub use uart::{Serial, prime_transmitter};
