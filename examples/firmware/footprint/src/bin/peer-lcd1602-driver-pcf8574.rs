#![no_std]
#![no_main]

use footprint::*;
use lcd1602_driver::lcd::{Config, Lcd};
use lcd1602_driver::sender::I2cSender;

program!(run());

fn run() -> bool {
    let mut i2c = I2c;
    let (mut sender, mut delay) = (I2cSender::new(&mut i2c, 0x27), Delay);
    let mut lcd = Lcd::new(&mut sender, &mut delay, Config::default(), None);
    run_peer(&mut lcd)
}
