//! The program that is measured: twelve calls in three functions, which get the driver by pointer. In one `main` the
//! compiler would fold a driver's state away, as it cannot in real firmware.

mod asynch;
mod blocking;
mod menu;
mod screen;

pub use asynch::run_async;
pub use blocking::{Driver, run_blocking, run_nb, run_peer, run_with_unicode};
pub use menu::run_menu;
pub use screen::run_screen;

use crate::read_register;

const BELL: [u8; 8] = [4, 14, 14, 14, 31, 0, 4, 0];
const ARROW: [u8; 8] = [8, 12, 14, 15, 14, 12, 8, 0];
static ITEMS: [&str; 4] = ["Start", "Stop", "Settings", "About"];

fn input() -> u8 {
    read_register(12) as u8
}

fn reading() -> u16 {
    read_register(13) as u16
}

fn item() -> &'static str {
    ITEMS[usize::from(input()) % 4]
}

/// The same for every driver, and with no division.
#[inline(never)]
fn decimal(mut number: u16, digits: &mut [u8; 4]) -> &str {
    for (digit, power) in digits.iter_mut().zip(&[1000, 100, 10, 1]) {
        *digit = b'0';
        while number >= *power && *digit < b'9' {
            number -= *power;
            *digit += 1;
        }
    }
    // SAFETY: they are ASCII digits.
    unsafe { core::str::from_utf8_unchecked(digits) }
}
