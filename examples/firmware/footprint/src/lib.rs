//! Hardware that costs next to nothing but that the compiler cannot see through. These programs are linked and
//! measured, never run.
#![no_std]

mod buses;
mod pins;

use core::pin::pin;
use core::task::{Context, Poll, Waker};

pub use buses::{Eeprom, Failed, I2c, Spi, Uart};
use charlcd_core::driver::{Dialect, Link};
use charlcd_core::prelude::*;
use charlcd_core::{Lcd, Polled};
pub use pins::{AnyPin, Delay, Pin};

pub const TEXT: &str = "Hello, world!";

const REGISTERS: *mut u32 = 0x4000_0000 as _;

#[inline(always)]
pub fn write_register(index: usize, value: u32) {
    // SAFETY: the address is that of a peripheral, and no Rust object's.
    unsafe { REGISTERS.wrapping_add(index).write_volatile(value) }
}

#[inline(always)]
pub fn read_register(index: usize) -> u32 {
    // SAFETY: as above.
    unsafe { REGISTERS.wrapping_add(index).read_volatile() }
}

/// Leaves the size of `value` in the symbol table, at no cost in code.
#[inline(always)]
pub fn note_ram<T>(_value: &T) {
    // SAFETY: it emits no instruction.
    unsafe { core::arch::asm!(".set driver_ram, {}", const size_of::<T>(), options(nomem, nostack)) }
}

/// The work that is measured: start, clear, move the cursor and write 13 characters.
#[inline(always)]
pub fn hello<D: CharDisplay>(lcd: &mut D) -> Result<(), Error<D::BusError>> {
    lcd.init()?;
    lcd.clear()?;
    lcd.set_cursor(1, 0)?;
    lcd.write_codes(TEXT.as_bytes())
}

pub async fn hello_async<D: AsyncCharDisplay>(mut lcd: D) -> Result<(), Error<D::BusError>> {
    lcd.init().await?;
    lcd.clear().await?;
    lcd.set_cursor(1, 0).await?;
    lcd.write_codes(TEXT.as_bytes()).await
}

#[inline(always)]
pub fn run_blocking<D: CharDisplay>(mut lcd: D) -> bool {
    note_ram(&lcd);
    hello(&mut lcd).is_ok()
}

#[inline(always)]
pub fn run_async<D: AsyncCharDisplay>(lcd: D) -> bool {
    let future = hello_async(lcd);
    note_ram(&future);
    block_on(future).is_ok()
}

#[inline(always)]
pub fn run_nb<P: Dialect, L: Link<P, Delay>>(mut lcd: Lcd<P, Polled<P, L, Delay, 128>>) -> bool {
    note_ram(&lcd);
    hello(&mut lcd).is_ok() && nb::block!(lcd.poll(Instant(read_register(0)))).is_ok()
}

pub fn block_on<F: Future>(future: F) -> F::Output {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(output) = future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return output;
        }
    }
}

/// Suspends until a peripheral is ready.
async fn ready() {
    core::future::poll_fn(|_| if read_register(1) == 0 { Poll::Pending } else { Poll::Ready(()) }).await;
}

/// Defines the entry point, which reports whether `$work` succeeded.
#[macro_export]
macro_rules! program {
    ($work:expr) => {
        #[unsafe(no_mangle)]
        extern "C" fn _start() -> ! {
            let succeeded: bool = $work;
            loop {
                $crate::write_register(0, succeeded.into());
            }
        }
    };
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    #[cfg(feature = "forbid-panics")]
    {
        unsafe extern "C" {
            safe fn a_panic_is_reachable();
        }
        a_panic_is_reachable();
    }
    loop {
        write_register(0, 2);
    }
}
