//! An STM32F411 names the keys of a Smart LCD as they are pressed. The module's Rx is on PA9, and its Tx on PA10.

#![no_std]
#![no_main]

use panic_halt as _;
use smartlcd_hc::prelude::*;
use stm32f4xx_hal::pac;
use stm32f4xx_hal::prelude::*;

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = pac::Peripherals::take().unwrap();
    let mut rcc = chip.RCC.constrain();
    let pins = chip.GPIOA.split(&mut rcc);
    let uart = chip.USART1.serial::<u8>((pins.pa9, pins.pa10), 9_600.bps(), &mut rcc).unwrap();
    let delay = chip.TIM2.delay_us(&mut rcc);

    // This HAL's `embedded-io` is 0.6, so the driver takes its `embedded-hal-nb` traits.
    let mut lcd = SmartLcd::new_at(uart, delay, Baud::B9600, Geometry::C16X2).with_nb_port().with_replies();
    lcd.init().unwrap();
    loop {
        for event in lcd.read_key_events().unwrap() {
            if let KeyEvent::Pressed(button) = event {
                lcd.clear().unwrap();
                write!(lcd, "{button:?}").unwrap();
            }
        }
    }
}
