#![no_std]
#![no_main]

use footprint::*;
use hd44780_driver::HD44780;

program!(run());

fn run() -> bool {
    let Ok(mut lcd) = HD44780::new_i2c(I2c, 0x27, &mut Delay) else { return false };
    run_peer(&mut lcd)
}
