//! The ATmega328P board, in simavr.
//!
//! The CPU, the timers, the ports, the ADC and the EEPROM are simavr's. The USART and the TWI are modelled here from
//! the datasheet, so that a byte takes ten bits, a late read is an overrun, and I2C works as a target.

mod bench;
mod board;
mod firmware;
mod outputs;
mod twi;
mod usart;

pub use board::{Board, Pin};
pub use firmware::{Firmware, Sizes};
pub use twi::NoAcknowledge;

/// The CPU's clock.
const HERTZ: u64 = 16_000_000;
