//! What both programs need beyond the HAL.

#![no_std]

use embedded_hal::delay::DelayNs;
use panic_halt as _;

/// A delay that counts the CPU's cycles.
///
/// The HAL's timers round a delay down to whole microseconds, and the panel's pulses are shorter than one.
pub struct CycleDelay;

impl DelayNs for CycleDelay {
    #[inline]
    fn delay_ns(&mut self, nanos: u32) {
        // A cycle takes 62.5 ns at 16 MHz.
        cortex_m::asm::delay(nanos.div_ceil(62));
    }
}
