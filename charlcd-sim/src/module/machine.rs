//! The microcontroller of a module. It runs on a clock of its own, and catches up whenever someone looks.

use std::collections::VecDeque;

use charlcd_core::device::{Device, Wake};

use crate::uart::byte_nanos;
use crate::violation::Violations;
use crate::{Clock, Panel, Rule};

/// The time that one turn of the main loop takes.
const POLL_NANOS: u64 = 1_000;

/// A byte on a serial wire.
#[derive(Clone, Copy)]
pub(super) struct InFlight {
    pub arrives: u64,
    pub byte: u8,
    pub baud: u32,
}

pub(super) struct Machine<D> {
    pub clock: Clock,
    pub panel: Panel,
    pub device: D,
    pub incoming: VecDeque<InFlight>,
    pub outgoing: VecDeque<InFlight>,
    pub violations: Violations,
    pub replies: Option<Vec<u8>>,
    pub has_listener: bool,
    due: Option<u64>,
    transmitter_free_at: u64,
}

impl<D: Device> Machine<D> {
    pub(super) fn new(panel: Panel, device: D) -> Self {
        let clock = panel.clock().clone();
        Self {
            due: Some(clock.nanos()),
            clock,
            panel,
            device,
            incoming: VecDeque::new(),
            outgoing: VecDeque::new(),
            violations: Violations::default(),
            replies: None,
            has_listener: false,
            transmitter_free_at: 0,
        }
    }

    pub(super) fn next_event(&self) -> Option<u64> {
        self.due.into_iter().chain(self.incoming.front().map(|byte| byte.arrives)).min()
    }

    pub(super) fn is_busy(&self) -> bool {
        self.device.is_busy() || !self.incoming.is_empty() || self.clock.nanos() < self.transmitter_free_at
    }

    pub(super) fn run_until(&mut self, end: u64) {
        while let Some(at) = self.next_event().filter(|&at| at <= end) {
            self.clock.advance_to(at);
            while let Some(InFlight { byte, baud, .. }) = self.incoming.pop_front_if(|byte| byte.arrives <= at) {
                let is_readable = baud == self.device.bits_per_second();
                self.violations.require(is_readable, Rule::BaudMismatch, at);
                if is_readable {
                    self.interrupt(|device| device.receive(byte));
                }
            }
            self.turn();
        }
        self.clock.advance_to(end);
    }

    /// Does something to the device between two polls.
    pub(super) fn interrupt<T>(&mut self, action: impl FnOnce(&mut D) -> T) -> T {
        let dropped = self.device.dropped();
        let result = action(&mut self.device);
        self.violations.require(self.device.dropped() <= dropped, Rule::BufferOverflow, self.clock.nanos());
        self.due = Some(self.clock.nanos());
        result
    }

    pub(super) fn log_reply(&mut self, byte: u8) {
        self.replies.iter_mut().for_each(|replies| replies.push(byte));
    }

    /// Goes once round the main loop.
    pub(super) fn turn(&mut self) {
        let started = self.clock.nanos() / 1_000 * 1_000;
        // Firmware has nobody to tell of an error, so it carries on.
        let wake = self.device.poll(self.clock.instant()).unwrap_or(Wake::NOW);
        self.clock.advance_nanos(POLL_NANOS);
        let now = self.clock.nanos();
        let wanted = match wake {
            Wake::After(time) => Some(started + u64::from(time.0) * 1_000),
            Wake::OnEvent => None,
        };
        let for_transmitter =
            if now < self.transmitter_free_at { Some(self.transmitter_free_at) } else { self.transmit(now) };
        self.due = wanted.into_iter().chain(for_transmitter).min().map(|due| due.max(now));
    }

    fn transmit(&mut self, now: u64) -> Option<u64> {
        let baud = self.device.bits_per_second();
        let byte = self.device.transmit()?;
        self.transmitter_free_at = now + byte_nanos(baud);
        if self.has_listener {
            self.outgoing.push_back(InFlight { arrives: self.transmitter_free_at, byte, baud });
        }
        self.log_reply(byte);
        Some(now)
    }
}
