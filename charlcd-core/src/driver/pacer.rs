use super::{Protocol, Sink};
use crate::Micros;

/// Keeps a module's receive buffer from overflowing, on a wire with no flow control.
///
/// It has two proofs that a byte fits, and waits only when both fail: few enough bytes were sent since the module
/// was last idle, or the work outstanding is too little to be spread over a full buffer.
#[derive(Clone, Copy, Debug)]
pub struct Pacer {
    backlog: Micros,
    byte_time: Micros,
    least_cost: Micros,
    /// The most work that cannot fill the buffer.
    safe_backlog: Micros,
    capacity: u8,
    room: u8,
    has_sent: bool,
}

impl Pacer {
    /// For an idle module that buffers `capacity` bytes and is budgeted at least `least_cost` for each, on a wire
    /// where a byte takes at least `byte_time`.
    pub const fn new(capacity: u8, byte_time: Micros, least_cost: Micros) -> Self {
        // One place is for the byte on its way, and one for the byte being carried out.
        let capacity = capacity.saturating_sub(2);
        let safe_backlog = Micros(least_cost.0.saturating_mul(capacity as u32));
        Self { backlog: Micros::ZERO, byte_time, least_cost, safe_backlog, capacity, room: capacity, has_sent: false }
    }

    /// The time that a byte takes on the wire.
    pub const fn byte_time(&self) -> Micros {
        self.byte_time
    }

    /// Sends a byte, after a wait if it might not fit.
    pub fn send<P: Protocol<Word = u8>>(&mut self, byte: u8, out: &mut impl Sink<P>) {
        if self.room == 0 {
            self.wait_until(self.safe_backlog, out);
        }
        out.send(byte);
        self.has_sent = true;
        self.elapse(self.byte_time);
        self.room = self.room.saturating_sub(1);
        self.charge(self.least_cost);
    }

    /// Adds work for the module, on top of the least cost of the bytes that asked for it.
    pub fn charge(&mut self, work: Micros) {
        self.backlog = self.backlog + work;
    }

    /// Assumes that the buffer is full, with this much work.
    pub const fn assume_full(&mut self, work: Micros) {
        self.backlog = work;
        self.room = 0;
    }

    /// Drops what was assumed of an earlier program's traffic. Work that this one has sent still counts.
    pub const fn trust_predecessor(&mut self) {
        if !self.has_sent {
            self.backlog = Micros::ZERO;
        }
    }

    /// Waits until the module has done everything.
    pub fn drain<P: Protocol>(&mut self, out: &mut impl Sink<P>) {
        self.wait_until(Micros::ZERO, out);
    }

    /// Counts time in which the module worked.
    pub fn elapse(&mut self, time: Micros) {
        self.backlog = self.backlog.saturating_sub(time);
        if self.backlog == Micros::ZERO {
            self.room = self.capacity;
        }
    }

    /// Waits until at most this much work is left.
    pub fn wait_until<P: Protocol>(&mut self, backlog: Micros, out: &mut impl Sink<P>) {
        let excess = self.backlog.saturating_sub(backlog);
        if excess > Micros::ZERO {
            out.wait(excess);
            self.elapse(excess);
        }
    }
}
