//! A Hobby Components Smart LCD with a 16x2 panel, its keypad and its buzzer, on the UART and I2C. JP1 selects passive
//! mode instead of AT commands, and JP2 at power-on restores the factory settings.
//!
//! `docs/firmware.md` has the wiring and the flashing command.

#![no_std]
#![no_main]

use core::mem::MaybeUninit;

use charlcd_atmega328p::panel::{self, Delay};
use charlcd_atmega328p::pwm::{self, Backlight, Contrast};
use charlcd_atmega328p::{Buzzer, Clock, Eeprom, I2cTarget, Jumper, Jumpers, Keypad, Peripherals, Uart};
use smartlcd_hc::device::{Device, SmartLcdDevice, UartMode};

type SmartLcd = SmartLcdDevice<panel::Bus, Delay, Eeprom, Backlight, Contrast>;

/// Not inlined, so that the copies made on the way leave the stack again.
#[inline(never)]
fn place(slot: &mut MaybeUninit<SmartLcd>, make: impl FnOnce() -> SmartLcd) -> &mut SmartLcd {
    slot.write(make())
}

#[avr_device::entry]
fn main() -> ! {
    // The AVR reaches only 64 bytes into a stack frame cheaply, so a static saves much flash.
    static mut DEVICE: MaybeUninit<SmartLcd> = MaybeUninit::uninit();

    let chip = Peripherals::take().unwrap();
    let jumpers = Jumpers::new(&chip.PORTC);
    let (backlight, contrast) = pwm::start(chip.TC0, &chip.PORTD);
    let (bus, eeprom) = (panel::bus(chip.PORTB), Eeprom::new(chip.EEPROM));
    let device = place(DEVICE, || {
        let mut device = SmartLcd::new(bus, Delay, eeprom, backlight, contrast);
        if jumpers.is_shorted(Jumper::Jp2) {
            device = device.with_factory_reset();
        }
        device
    });
    let mut uart = Uart::new(chip.USART0, &chip.PORTD);
    let mut i2c = I2cTarget::new(chip.TWI, &chip.PORTC);
    let mut keypad = Keypad::new(chip.ADC);
    let mut buzzer = Buzzer::new(chip.TC2, &chip.PORTD);
    let mut clock = Clock::new(chip.TC1);

    loop {
        let now = clock.now();
        // A device carries on after an error, and this board has nobody to tell.
        let _ = device.poll(now);
        uart.serve(device);
        i2c.serve(device);
        buzzer.sound(device.note());
        if let Some(sample) = keypad.sample(now) {
            device.set_adc(sample.level);
            device.set_button(sample.button);
            device.set_uart_mode(if jumpers.is_shorted(Jumper::Jp1) { UartMode::Passive } else { UartMode::At });
        }
    }
}
