//! Holds a device side back to the least that a manual promises.

use std::collections::VecDeque;
use std::fmt;
use std::ops::{Deref, DerefMut};

use charlcd_core::device::{Device, I2cDevice, Wake};
use charlcd_core::{Instant, Micros};
use e3000_proto::I2cAddress;

use super::manuals::{Manual, Pace};
use crate::Clock;
use crate::uart::byte_nanos;

/// How many nanoseconds the module takes for a hundred.
const SLOW_HUNDRED: u64 = 103;

fn slow(nanos: u64) -> u64 {
    (nanos * SLOW_HUNDRED).div_ceil(100)
}

fn slow_nanos(time: Micros) -> u64 {
    slow(u64::from(time.0) * 1_000)
}

/// A device that takes the longest time that its manual allows, is deaf while it boots, has a clock 3% slow, and sends
/// every reply that the manual prints. It dereferences to the device.
pub struct WorstCase<D> {
    device: D,
    manual: Box<dyn Manual>,
    clock: Clock,
    /// The waits that the device was spared, because the manual's were taken instead.
    skipped: Micros,
    inbox: VecDeque<u8>,
    dropped: u16,
    /// The byte whose time is running.
    in_hand: Option<(u8, Pace)>,
    outbox: VecDeque<u8>,
    deaf_until: u64,
    busy_until: u64,
    transmitting_until: u64,
}

impl<D: Device> WorstCase<D> {
    pub(super) fn new(device: D, manual: impl Manual + 'static, clock: &Clock) -> Self {
        Self {
            deaf_until: clock.nanos() + slow_nanos(manual.boot()),
            device,
            manual: Box::new(manual),
            clock: clock.clone(),
            skipped: Micros::ZERO,
            inbox: VecDeque::new(),
            dropped: 0,
            in_hand: None,
            outbox: VecDeque::new(),
            busy_until: 0,
            transmitting_until: 0,
        }
    }

    fn is_deaf(&self) -> bool {
        self.clock.nanos() < self.deaf_until
    }

    fn poll_device(&mut self) -> Result<Wake, D::Error> {
        let own_micros = self.clock.nanos() / (SLOW_HUNDRED * 10);
        self.device.poll(Instant(own_micros as u32) + self.skipped)
    }

    /// Takes the next byte if the device is ready for it, and hands it over once its time is up.
    fn work(&mut self) -> Result<bool, D::Error> {
        let now = self.clock.nanos();
        if self.in_hand.is_none() && !self.device.is_busy() && self.outbox.is_empty() {
            self.in_hand = self.inbox.pop_front().map(|byte| (byte, self.manual.pace(byte)));
            if let Some((_, Pace::Slow(time) | Pace::Stores(time))) = self.in_hand {
                self.busy_until = now + slow_nanos(time);
            }
        }
        let Some((byte, pace)) = self.in_hand.take_if(|_| now >= self.busy_until) else { return Ok(false) };
        self.device.receive(byte);
        match pace {
            Pace::Restarts(deaf) => {
                self.inbox.clear();
                self.deaf_until = now + slow_nanos(deaf);
            }
            Pace::Stores(_) => {
                while let (Wake::After(time), true) = (self.poll_device()?, self.device.is_busy()) {
                    self.skipped = Micros(self.skipped.0.wrapping_add(time.0));
                }
            }
            Pace::Usual | Pace::Slow(_) => {}
        }
        Ok(true)
    }
}

impl<D: Device> Device for WorstCase<D> {
    type Error = D::Error;

    fn receive(&mut self, byte: u8) {
        if self.is_deaf() {
            return;
        }
        // One place is taken by the byte in hand.
        if self.inbox.len() + 1 < self.manual.buffer_len() {
            self.inbox.push_back(byte);
        } else {
            self.dropped = self.dropped.saturating_add(1);
        }
    }

    fn poll(&mut self, _: Instant) -> Result<Wake, D::Error> {
        let mut wake = self.poll_device()?;
        if self.work()? {
            wake = self.poll_device()?;
        }
        let now = self.clock.nanos();
        let wake = match wake {
            Wake::After(time) => Wake::After(Micros(slow(time.0.into()) as u32)),
            _ if self.in_hand.is_none()
                && !self.inbox.is_empty()
                && !self.device.is_busy()
                && self.outbox.is_empty() =>
            {
                Wake::NOW
            }
            Wake::OnEvent => Wake::OnEvent,
        };
        let ends = [self.deaf_until, self.busy_until, self.transmitting_until].into_iter().filter(|&end| end > now);
        let in_hand = self.in_hand.filter(|_| self.busy_until <= now).map(|_| now);
        Ok(wake.or_sooner(ends.chain(in_hand).min().map(|end| Micros((end - now).div_ceil(1_000) as u32))))
    }

    fn transmit(&mut self) -> Option<u8> {
        let now = self.clock.nanos();
        if now < self.transmitting_until {
            return None;
        }
        let byte_time = slow(byte_nanos(self.device.bits_per_second()));
        let byte = self.outbox.pop_front().or_else(|| {
            let byte = self.device.transmit()?;
            self.outbox.extend(self.manual.sent_after(byte));
            Some(byte)
        })?;
        // A transmitter that is kept fed leaves no gaps, whatever the steps of this simulation.
        let is_kept_fed = now < self.transmitting_until + byte_time / 8;
        self.transmitting_until = if is_kept_fed { self.transmitting_until } else { now } + byte_time;
        Some(byte)
    }

    fn bits_per_second(&self) -> u32 {
        self.device.bits_per_second()
    }

    fn is_busy(&self) -> bool {
        let has_bytes = self.in_hand.is_some() || !self.inbox.is_empty() || !self.outbox.is_empty();
        has_bytes || self.is_deaf() || self.clock.nanos() < self.transmitting_until || self.device.is_busy()
    }

    fn dropped(&self) -> u16 {
        self.dropped.saturating_add(self.device.dropped())
    }
}

impl<D: I2cDevice> I2cDevice for WorstCase<D> {
    fn i2c_address(&self) -> Option<I2cAddress> {
        self.device.i2c_address().filter(|_| !self.is_deaf())
    }

    fn i2c_receive(&mut self, byte: u8) {
        let Some(deaf) = self.manual.deaf_after_new_address() else { return self.receive(byte) };
        let before = self.device.i2c_address();
        self.device.i2c_receive(byte);
        if self.device.i2c_address() != before {
            self.deaf_until = self.clock.nanos() + slow_nanos(deaf);
        }
    }

    fn i2c_transmit(&mut self) -> u8 {
        self.device.i2c_transmit()
    }

    fn i2c_end(&mut self) {
        self.device.i2c_end();
    }
}

impl<D> Deref for WorstCase<D> {
    type Target = D;

    fn deref(&self) -> &D {
        &self.device
    }
}

impl<D> DerefMut for WorstCase<D> {
    fn deref_mut(&mut self) -> &mut D {
        &mut self.device
    }
}

impl<D: fmt::Debug> fmt::Debug for WorstCase<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WorstCase").field("device", &self.device).finish_non_exhaustive()
    }
}
