#![no_std]
#![no_main]

use footprint::*;
use hd44780_driver::HD44780;

program!(run());

fn run() -> bool {
    let Ok(mut lcd) = HD44780::new_4bit(Pin::<0>, Pin::<1>, Pin::<4>, Pin::<5>, Pin::<6>, Pin::<7>, &mut Delay) else {
        return false;
    };
    note_ram(&lcd);
    lcd.clear(&mut Delay).is_ok()
        && lcd.set_cursor_pos(0x40, &mut Delay).is_ok()
        && lcd.write_str(TEXT, &mut Delay).is_ok()
}
