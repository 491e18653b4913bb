#![no_std]
#![no_main]

use footprint::*;
use liquid_crystal::{BusBits, I2C, LCD20X4, LiquidCrystal};

program!(run());

fn run() -> bool {
    let mut interface = I2C::new(I2c, 0x27);
    let mut lcd = LiquidCrystal::new(&mut interface, BusBits::Bus4Bits, LCD20X4);
    run_peer(&mut lcd)
}
