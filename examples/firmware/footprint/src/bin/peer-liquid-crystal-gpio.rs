#![no_std]
#![no_main]

use footprint::*;
use liquid_crystal::{BusBits, LCD20X4, LiquidCrystal, Parallel, lcd_dummy};

program!(run());

fn run() -> bool {
    let mut interface = Parallel::new(Pin::<4>, Pin::<5>, Pin::<6>, Pin::<7>, Pin::<0>, Pin::<1>, lcd_dummy);
    let mut lcd = LiquidCrystal::new(&mut interface, BusBits::Bus4Bits, LCD20X4);
    run_peer(&mut lcd)
}
