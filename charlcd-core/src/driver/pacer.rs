use super::{Protocol, Sink};
use crate::Micros;

/// What a serial port may still hold when its `flush` returns: a FIFO of 32, and the byte being shifted out.
const UNSENT_BYTES: u8 = 33;

/// Keeps a module's receive buffer from overflowing, on a wire with no flow control.
///
/// It has two proofs that a byte fits, and waits only when both fail: few enough bytes were sent since the module
/// was last idle, or the work outstanding is too little to be spread over a full buffer. It allows for a module whose
/// clock is 3% slow, and for a port whose `flush` returns before its FIFO is empty.
#[derive(Clone, Copy, Debug)]
pub struct Pacer {
    capacity: u8,
    room: u8,
    has_sent: bool,
    most_unsent_bytes: u8,
    backlog: Micros,
    /// How long the port may need for the bytes that it has taken. A wait counts only from then on.
    unsent: Micros,
    byte_time: Micros,
    /// On a slow clock.
    least_cost: Micros,
}

impl Pacer {
    /// For an idle module that buffers `capacity` bytes and is budgeted at least `least_cost` for each, on a serial
    /// wire where a byte takes at least `byte_time`.
    pub const fn new(capacity: u8, byte_time: Micros, least_cost: Micros) -> Self {
        // One place is for the byte on its way, and one for the byte being carried out.
        let capacity = capacity.saturating_sub(2);
        Self {
            capacity,
            room: capacity,
            has_sent: false,
            backlog: Micros::ZERO,
            unsent: Micros::ZERO,
            most_unsent_bytes: UNSENT_BYTES,
            byte_time,
            least_cost: least_cost.on_a_slow_clock(),
        }
    }

    /// For a wire such as I2C, on which a write is over when it returns.
    #[must_use]
    pub const fn without_fifo(self) -> Self {
        Self { most_unsent_bytes: 0, ..self }
    }

    /// The time that a byte takes on the wire.
    pub const fn byte_time(&self) -> Micros {
        self.byte_time
    }

    /// Sends a byte, after a wait if it might not fit.
    pub fn send<P: Protocol<Word = u8>>(&mut self, byte: u8, out: &mut impl Sink<P>) {
        if self.room == 0 {
            // Less work than this cannot fill the buffer.
            self.keep_within(Micros(self.least_cost.0.wrapping_mul(self.capacity.into())), out);
        }
        out.send(byte);
        self.has_sent = true;
        self.unsent = Micros(self.unsent.0.wrapping_add(self.longest_byte_time().0)).min(self.most_unsent());
        self.work_off(self.byte_time);
        self.room = self.room.saturating_sub(1);
        self.backlog = self.backlog + self.least_cost;
    }

    /// Adds work for the module, on top of the least cost of the bytes that asked for it.
    pub fn charge(&mut self, work: Micros) {
        self.backlog = self.backlog + work.on_a_slow_clock();
    }

    /// Assumes that the module has at least this much work, whatever it was sent.
    pub fn assume_at_least(&mut self, work: Micros) {
        self.backlog = self.backlog.max(work);
    }

    /// Assumes that the buffer is full, with this much work, and so is the port.
    pub const fn assume_full(&mut self, work: Micros) {
        (self.backlog, self.unsent, self.room) = (work, self.most_unsent(), 0);
    }

    /// Drops what was assumed of an earlier program's traffic. Work that this one has sent still counts.
    pub const fn trust_predecessor(&mut self) {
        if !self.has_sent {
            self.backlog = Micros::ZERO;
        }
    }

    /// Waits until the module has done everything.
    pub fn drain<P: Protocol>(&mut self, out: &mut impl Sink<P>) {
        self.keep_within(Micros::ZERO, out);
    }

    /// Waits until the module has done everything, if more than this much work is left.
    ///
    /// Each wait must first outlast the port's FIFO, so one long wait costs less than many short ones.
    #[inline(never)]
    pub fn keep_within<P: Protocol>(&mut self, backlog: Micros, out: &mut impl Sink<P>) {
        if self.backlog > backlog {
            out.wait(self.backlog + self.unsent);
            (self.backlog, self.unsent, self.room) = (Micros::ZERO, Micros::ZERO, self.capacity);
        }
    }

    /// Waits until at most this much work is left.
    pub fn wait_until<P: Protocol>(&mut self, backlog: Micros, out: &mut impl Sink<P>) {
        if self.backlog > backlog {
            let time = self.backlog.saturating_sub(backlog) + self.unsent;
            out.wait(time);
            self.elapse(time);
        }
    }

    /// Counts time in which the host sent nothing.
    pub fn elapse(&mut self, time: Micros) {
        self.work_off(time.saturating_sub(self.unsent));
        self.unsent = self.unsent.saturating_sub(time);
    }

    /// The byte time is rounded down.
    const fn longest_byte_time(&self) -> Micros {
        Micros(self.byte_time.0.wrapping_add(1))
    }

    const fn most_unsent(&self) -> Micros {
        Micros(self.longest_byte_time().0.wrapping_mul(self.most_unsent_bytes as u32))
    }

    fn work_off(&mut self, time: Micros) {
        self.backlog = self.backlog.saturating_sub(time);
        if self.backlog == Micros::ZERO {
            self.room = self.capacity;
        }
    }
}
