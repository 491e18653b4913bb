#![no_std]
#![no_main]

use footprint::*;
use lcd1602_driver::lcd::{Basic, Config, Ext, Lcd};
use lcd1602_driver::sender::I2cSender;

program!(run());

fn run() -> bool {
    let mut i2c = I2c;
    let (mut sender, mut delay) = (I2cSender::new(&mut i2c, 0x27), Delay);
    let mut lcd = Lcd::new(&mut sender, &mut delay, Config::default(), None);
    note_ram(&lcd);
    lcd.clean_display();
    lcd.set_cursor_pos((0, 1));
    lcd.write_str_to_cur(TEXT);
    true
}
