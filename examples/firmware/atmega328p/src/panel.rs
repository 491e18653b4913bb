//! The panel on port B: D4 to D7 on PB0 to PB3, E on PB4 and RS on PB5.

use core::convert::Infallible;

use avr_device::atmega328p::PORTB;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};
use hd44780_parallel::bus::{DataPins, Gpio, Width};

use crate::CPU_HERTZ;

const DATA: u8 = 0b0000_1111;
const ENABLE: u8 = 0b0001_0000;
/// Arduino bootloaders blink this pin, which would be stray pulses on E.
const REGISTER_SELECT: u8 = 0b0010_0000;

/// The panel's six lines.
pub type Bus = Gpio<Lines<REGISTER_SELECT>, Lines<ENABLE>, Lines<DATA>>;

/// Takes the port, and makes the six pins outputs.
pub fn bus(port: PORTB) -> Bus {
    // SAFETY: every value is a valid set of directions.
    port.ddrb.write(|w| unsafe { w.bits(DATA | ENABLE | REGISTER_SELECT) });
    Gpio::new(Lines(()), Lines(()), Lines(()))
}

/// The pins in `MASK`.
pub struct Lines<const MASK: u8>(());

impl<const MASK: u8> Lines<MASK> {
    fn set(&mut self, levels: u8) -> Result<(), Infallible> {
        // SAFETY: `bus` has taken the port, and no interrupt handler touches it.
        let port = unsafe { &*PORTB::ptr() };
        // SAFETY: every value is a valid set of levels.
        port.portb.modify(|r, w| unsafe { w.bits(r.bits() & !MASK | levels & MASK) });
        Ok(())
    }
}

impl<const MASK: u8> ErrorType for Lines<MASK> {
    type Error = Infallible;
}

impl<const MASK: u8> OutputPin for Lines<MASK> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set(0)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set(MASK)
    }
}

/// One write for all four lines is smaller and faster than a tuple of pins.
impl DataPins for Lines<DATA> {
    type Error = Infallible;
    const WIDTH: Width = Width::FourBits;

    fn put(&mut self, byte: u8) -> Result<(), Infallible> {
        self.set(byte >> 4)
    }
}

/// Waits by counting cycles.
pub struct Delay;

impl DelayNs for Delay {
    // The bus asks for constants. Inlined, the compiler does the division, which would take this CPU 40 µs.
    #[inline(always)]
    fn delay_ns(&mut self, nanos: u32) {
        avr_device::asm::delay_cycles(nanos.div_ceil(1_000_000_000 / CPU_HERTZ));
    }

    #[inline(always)]
    fn delay_us(&mut self, micros: u32) {
        avr_device::asm::delay_cycles(micros.saturating_mul(CPU_HERTZ / 1_000_000));
    }

    fn delay_ms(&mut self, millis: u32) {
        (0..millis).for_each(|_| self.delay_us(1_000));
    }
}
