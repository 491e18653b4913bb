//! The backlight and the contrast.

use core::convert::Infallible;

use avr_device::atmega328p::{PORTD, TC0};
use embedded_hal::pwm::{ErrorType, SetDutyCycle};

/// PWM on PD6.
pub type Backlight = Pwm<6>;
/// PWM on PD5.
pub type Contrast = Pwm<5>;

/// The output of timer 0 on a pin of port D.
pub struct Pwm<const PIN: u8>(());

/// Takes the timer, and starts both outputs at 31 kHz. In phase-correct mode 0 is fully off and 255 fully on.
pub fn start(timer: TC0, port: &PORTD) -> (Backlight, Contrast) {
    port.ddrd.modify(|_, w| w.pd6().set_bit().pd5().set_bit());
    timer.tccr0a.write(|w| w.wgm0().pwm_phase().com0a().match_clear().com0b().match_clear());
    timer.tccr0b.write(|w| w.cs0().direct());
    (Pwm(()), Pwm(()))
}

impl<const PIN: u8> ErrorType for Pwm<PIN> {
    type Error = Infallible;
}

impl<const PIN: u8> SetDutyCycle for Pwm<PIN> {
    fn max_duty_cycle(&self) -> u16 {
        u8::MAX.into()
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Infallible> {
        let duty = u8::try_from(duty).unwrap_or(u8::MAX);
        // SAFETY: `start` has taken the timer, and each output writes only its own register.
        let timer = unsafe { &*TC0::ptr() };
        match PIN {
            6 => timer.ocr0a.write(|w| w.bits(duty)),
            _ => timer.ocr0b.write(|w| w.bits(duty)),
        }
        Ok(())
    }
}
