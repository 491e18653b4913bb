//! An Arduino Uno as a HAL has it: one type a pin, and a delay loop that rounds up to whole microseconds.
//!
//! D4 to D7 are on PB0 to PB3, E is on PB4 and RS on PB5.
#![no_std]
#![feature(asm_experimental_arch)]

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};
use hd44780_parallel::Host;
use hd44780_parallel::prelude::*;

const DDRB: *mut u8 = 0x24 as _;
const PORTB: *mut u8 = 0x25 as _;
/// A register with no function, which the emulator watches.
const GPIOR0: *mut u8 = 0x3E as _;

pub const OLD: [&str; 4] = ["abcdefghijklmnopqrst"; 4];
pub const NEW: [&str; 4] =
    ["Temp  21.5 C  Fan on", "Humidity 48 %  Auto.", "Pressure 1013.2 hPa.", "Uptime 12:34:59  OK!"];
/// Two cells differ.
pub const TICKED: [&str; 4] = [NEW[0], NEW[1], NEW[2], "Uptime 12:34:60  OK!"];

/// The columns of the table. `emulation/src/bin/stopwatch.rs` has them in this order.
#[derive(Clone, Copy)]
pub enum Work {
    Untimed,
    Redraw,
    TwoCells,
    Unchanged,
    Print,
}

fn mark(value: u8) {
    // SAFETY: the address is that of a register, and no Rust object's.
    unsafe { GPIOR0.write_volatile(value) }
}

pub fn timed(work: Work, run: impl FnOnce()) {
    mark(work as u8);
    run();
    mark(Work::Untimed as u8);
}

/// Defines the entry point.
#[macro_export]
macro_rules! program {
    ($work:expr) => {
        #[unsafe(no_mangle)]
        extern "C" fn main() -> ! {
            $crate::begin();
            $work;
            $crate::end()
        }
    };
}

pub fn begin() {
    // SAFETY: as in `mark`.
    unsafe { DDRB.write_volatile(0x3F) }
}

pub fn end() -> ! {
    loop {
        mark(u8::MAX);
    }
}

pub type Bus = Gpio<Pin<32>, Pin<16>, (Pin<1>, Pin<2>, Pin<4>, Pin<8>)>;

#[inline(always)]
pub fn driver() -> Host<Bus, Delay> {
    Hd44780::new(Gpio::new(Pin, Pin, (Pin, Pin, Pin, Pin)), Delay, Timing::NOMINAL, Geometry::C20X4)
}

pub struct Pin<const MASK: u8>;

impl<const MASK: u8> Pin<MASK> {
    #[inline(always)]
    pub fn set(high: bool) {
        // SAFETY: as in `mark`, and no interrupt is enabled.
        unsafe { PORTB.write_volatile(if high { PORTB.read_volatile() | MASK } else { PORTB.read_volatile() & !MASK }) }
    }
}

impl<const MASK: u8> ErrorType for Pin<MASK> {
    type Error = Infallible;
}

impl<const MASK: u8> OutputPin for Pin<MASK> {
    #[inline]
    fn set_low(&mut self) -> Result<(), Infallible> {
        Self::set(false);
        Ok(())
    }

    #[inline]
    fn set_high(&mut self) -> Result<(), Infallible> {
        Self::set(true);
        Ok(())
    }
}

/// Puts the low four bits on D4 to D7.
#[inline(always)]
pub fn put_nibble(bits: u8) {
    Pin::<1>::set(bits & 1 != 0);
    Pin::<2>::set(bits & 2 != 0);
    Pin::<4>::set(bits & 4 != 0);
    Pin::<8>::set(bits & 8 != 0);
}

pub struct Delay;

fn spin(micros: u16) {
    if micros > 0 {
        // SAFETY: it only counts a register down, at four cycles a turn.
        unsafe { core::arch::asm!("1:", "sbiw {c}, 1", "brne 1b", c = inout(reg_iw) micros << 2 => _) }
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, nanos: u32) {
        self.delay_us(nanos.div_ceil(1_000));
    }

    fn delay_us(&mut self, micros: u32) {
        (0..micros >> 12).for_each(|_| spin(0x1000));
        spin((micros & 0xFFF) as u16);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        mark(Work::Untimed as u8);
    }
}
