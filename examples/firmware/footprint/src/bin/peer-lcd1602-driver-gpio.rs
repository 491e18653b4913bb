#![no_std]
#![no_main]

use footprint::*;
use lcd1602_driver::lcd::{Config, Lcd};
use lcd1602_driver::sender::ParallelSender;

program!(run());

fn run() -> bool {
    let (mut sender, mut delay) = (
        ParallelSender::new_4pin_write_only(
            AnyPin(0),
            AnyPin(1),
            AnyPin(4),
            AnyPin(5),
            AnyPin(6),
            AnyPin(7),
            None::<AnyPin>,
        ),
        Delay,
    );
    let mut lcd = Lcd::new(&mut sender, &mut delay, Config::default(), None);
    run_peer(&mut lcd)
}
