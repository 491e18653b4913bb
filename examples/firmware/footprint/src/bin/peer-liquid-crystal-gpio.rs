#![no_std]
#![no_main]

use footprint::*;
use liquid_crystal::{BusBits, Commands, LCD20X4, LiquidCrystal, Parallel, SendType, lcd_dummy};

program!(run());

fn run() -> bool {
    let mut interface = Parallel::new(Pin::<4>, Pin::<5>, Pin::<6>, Pin::<7>, Pin::<0>, Pin::<1>, lcd_dummy);
    let mut lcd = LiquidCrystal::new(&mut interface, BusBits::Bus4Bits, LCD20X4);
    note_ram(&lcd);
    lcd.begin(&mut Delay);
    lcd.write(&mut Delay, SendType::Command(Commands::Clear))
        .set_cursor(&mut Delay, 1, 0)
        .write(&mut Delay, SendType::Text(TEXT));
    true
}
