#![no_std]
#![no_main]

use footprint::*;
use liquid_crystal::{BusBits, Commands, I2C, LCD20X4, LiquidCrystal, SendType};

program!(run());

fn run() -> bool {
    let mut interface = I2C::new(I2c, 0x27);
    let mut lcd = LiquidCrystal::new(&mut interface, BusBits::Bus4Bits, LCD20X4);
    note_ram(&lcd);
    lcd.begin(&mut Delay);
    lcd.write(&mut Delay, SendType::Command(Commands::Clear))
        .set_cursor(&mut Delay, 1, 0)
        .write(&mut Delay, SendType::Text(TEXT));
    true
}
