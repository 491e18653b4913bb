//! Board support for an ATmega328P at 16 MHz, such as an Arduino Uno or Nano. `docs/firmware.md` has the wiring.
//!
//! Only the UART's receiver has an interrupt, and it shares nothing but a ring of bytes. The main loop owns the
//! device, so a long poll never runs with interrupts off.

#![no_std]
#![feature(abi_avr_interrupt)]

mod buzzer;
mod clock;
mod eeprom;
mod i2c;
mod jumpers;
mod keypad;
pub mod panel;
pub mod pwm;
mod ring;
mod uart;

pub use avr_device::atmega328p::Peripherals;
pub use buzzer::Buzzer;
pub use clock::Clock;
pub use eeprom::{Eeprom, OutOfRange};
pub use i2c::I2cTarget;
pub use jumpers::{Jumper, Jumpers};
pub use keypad::{Keypad, Sample};
pub use uart::Uart;

use panic_halt as _;

const CPU_HERTZ: u32 = 16_000_000;
