use std::time::Duration;

use charlcd_core::driver::{Link, Protocol};
use charlcd_core::{Error, Lcd, Polled};
use charlcd_sim::Clock;

/// Polls until the queue is empty, at uneven times.
pub fn pump<P: Protocol, L: Link<P, D>, D, const N: usize>(
    lcd: &mut Lcd<P, Polled<P, L, D, N>>,
    clock: &Clock,
) -> Result<(), Error<L::Error>> {
    for turn in 0u64.. {
        match lcd.poll(clock.instant()) {
            Err(nb::Error::WouldBlock) => clock.advance(Duration::from_nanos((700 + turn * 130).min(70_000))),
            Err(nb::Error::Other(error)) => return Err(error),
            Ok(()) => break,
        }
    }
    Ok(())
}
