#![no_std]
#![no_main]

use footprint::*;
use i2c_character_display::{CharacterDisplayPCF8574T, LcdDisplayType};

program!(run());

fn run() -> bool {
    let mut lcd = CharacterDisplayPCF8574T::new(I2c, LcdDisplayType::Lcd20x4, Delay);
    run_peer(&mut lcd)
}
