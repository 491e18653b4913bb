#![no_std]
#![no_main]

use footprint::*;
use hd44780_driver::HD44780;

program!(run());

fn run() -> bool {
    let Ok(mut lcd) = HD44780::new_4bit(Pin::<0>, Pin::<1>, Pin::<4>, Pin::<5>, Pin::<6>, Pin::<7>, &mut Delay) else {
        return false;
    };
    run_peer(&mut lcd)
}
