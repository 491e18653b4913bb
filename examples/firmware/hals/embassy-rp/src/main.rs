//! A Raspberry Pi Pico counts seconds on an E3000, in a task. The module's RX is on GP0.

#![no_std]
#![no_main]

use e3000_locus::host::AsyncHost;
use e3000_locus::prelude::*;
use embassy_executor::Spawner;
use embassy_rp::peripherals::UART0;
use embassy_rp::uart::{BufferedInterruptHandler, BufferedUartTx, Config};
use embassy_time::{Delay, Instant, Timer};
use panic_halt as _;
use static_cell::StaticCell;

embassy_rp::bind_interrupts!(struct Interrupts {
    UART0_IRQ => BufferedInterruptHandler<UART0>;
});

#[embassy_executor::task]
async fn show_uptime(mut lcd: AsyncHost<BufferedUartTx, Delay>) {
    lcd.init().await.unwrap();
    loop {
        lcd.set_cursor(0, 0).await.unwrap();
        write!(lcd, "{} s", Instant::now().as_secs()).await.unwrap();
        Timer::after_secs(1).await;
    }
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    static BUFFER: StaticCell<[u8; 32]> = StaticCell::new();
    let chip = embassy_rp::init(Default::default());
    let mut config = Config::default();
    config.baudrate = Baud::B19200.bits_per_second();
    let uart = BufferedUartTx::new(chip.UART0, Interrupts, chip.PIN_0, BUFFER.init([0; 32]), config);

    let lcd = E3000::new(uart, Delay, Baud::B19200, Geometry::C20X4).into_async();
    spawner.spawn(show_uptime(lcd).unwrap());
}
