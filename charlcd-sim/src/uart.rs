use std::cell::RefCell;
use std::collections::VecDeque;
use std::fmt;
use std::rc::Rc;

use embedded_hal_nb::serial;

use crate::glitch::Countdown;
use crate::task::pause;
use crate::{Clock, Glitch, InjectedError};

const MOST_SPINS: u32 = 1_000;

/// The far end of a serial wire. Times are in nanoseconds, and are those at which a byte is complete.
pub(crate) trait Peer {
    fn accept(&self, at: u64, byte: u8, baud: u32);
    /// Takes back the bytes that would be complete after this time.
    fn recall(&self, after: u64);
    /// The next byte that has come back by now.
    fn reply(&self, baud: u32) -> Option<u8>;
}

pub(crate) fn byte_nanos(baud: u32) -> u64 {
    10_000_000_000 / u64::from(baud.max(1))
}

/// What the `flush` of a [`Uart`] does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flush {
    /// It returns when the last byte has left.
    #[default]
    Exact,
    /// It returns while the FIFO is still full, as that of `embassy-rp`'s `BufferedUart` does.
    Early,
    /// It throws away what is in the FIFO, as that of `rppal` does.
    Discards,
}

/// The host's serial port, 8N1, from [`Module::uart`](crate::Module::uart). Clones share it.
///
/// It has the `embedded-io`, `embedded-io-async` and `embedded-hal-nb` traits. A write returns when the byte is in the
/// transmitter's FIFO, and takes one byte at a time. An `nb` write or flush takes no time, except in a loop that does
/// nothing else, such as `nb::block!`.
#[derive(Clone)]
pub struct Uart {
    clock: Clock,
    peer: Rc<dyn Peer>,
    state: Rc<RefCell<State>>,
}

struct State {
    baud: u32,
    flush: Flush,
    transmit_fifo: u64,
    receive_fifo: usize,
    /// When the last byte written will have left.
    idle_at: u64,
    received: VecDeque<u8>,
    has_overrun: bool,
    glitch: Countdown<Glitch>,
    reply_glitch: Countdown<Glitch>,
    /// How often it has said `WouldBlock` without time passing, and when that was.
    spins: (u32, u64),
    bytes: u64,
    log: Option<Vec<u8>>,
}

impl fmt::Debug for Uart {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Uart").field("baud", &self.state.borrow().baud).finish_non_exhaustive()
    }
}

impl Uart {
    pub(crate) fn new(clock: &Clock, peer: Rc<dyn Peer>, baud: u32) -> Self {
        let state = State {
            baud,
            flush: Flush::Exact,
            transmit_fifo: 16,
            receive_fifo: 256,
            idle_at: 0,
            received: VecDeque::new(),
            has_overrun: false,
            glitch: Countdown::default(),
            reply_glitch: Countdown::default(),
            spins: (0, 0),
            bytes: 0,
            log: None,
        };
        Self { clock: clock.clone(), peer, state: Rc::new(RefCell::new(state)) }
    }

    /// With FIFOs of other depths than 16 and 256 bytes. The smallest microcontrollers have one of each.
    #[must_use]
    pub fn with_fifos(self, transmit: u16, receive: u16) -> Self {
        let mut state = self.state.borrow_mut();
        (state.transmit_fifo, state.receive_fifo) = (transmit.max(1).into(), receive.max(1).into());
        drop(state);
        self
    }

    /// With a `flush` as some HALs have it. Give it a deep transmit FIFO too.
    #[must_use]
    pub fn with_flush(self, flush: Flush) -> Self {
        self.state.borrow_mut().flush = flush;
        self
    }

    /// Lets time pass until the last byte has left, whatever `flush` does.
    pub fn drain(&self) {
        self.clock.advance_to(self.state.borrow().idle_at);
    }

    /// Changes the rate.
    pub fn set_baud(&self, baud: u32) {
        self.collect();
        self.state.borrow_mut().baud = baud;
    }

    /// How many bytes have been written.
    pub fn bytes(&self) -> u64 {
        self.state.borrow().bytes
    }

    /// The bytes written since the last call. Recording starts with the first.
    pub fn take_log(&self) -> Vec<u8> {
        self.state.borrow_mut().log.replace(Vec::new()).unwrap_or_default()
    }

    /// Has a glitch hit one byte to the module, after this many have passed. `None` calls it off.
    pub fn inject(&self, glitch: Option<(usize, Glitch)>) {
        self.state.borrow_mut().glitch = Countdown(glitch);
    }

    /// The same for a byte from the module.
    pub fn inject_into_replies(&self, glitch: Option<(usize, Glitch)>) {
        self.collect();
        self.state.borrow_mut().reply_glitch = Countdown(glitch);
    }

    /// When the FIFO has room.
    fn room_at(&self) -> u64 {
        let state = self.state.borrow();
        state.idle_at.saturating_sub(state.transmit_fifo * byte_nanos(state.baud))
    }

    fn send(&self, byte: u8) -> Result<(), InjectedError> {
        self.clock.advance_to(self.room_at());
        self.collect();
        let state = &mut *self.state.borrow_mut();
        let arriving = state.glitch.pass(byte)?;
        state.idle_at = state.idle_at.max(self.clock.nanos()) + byte_nanos(state.baud);
        arriving.for_each(|byte| self.peer.accept(state.idle_at, byte, state.baud));
        state.bytes += 1;
        state.log.iter_mut().for_each(|log| log.push(byte));
        Ok(())
    }

    /// A caller that only spins would never see the time come, so in the end it is let pass.
    fn would_block_until(&self, ready: u64) -> nb::Result<(), InjectedError> {
        let now = self.clock.nanos();
        if now >= ready {
            return Ok(());
        }
        let (spins, at) = &mut self.state.borrow_mut().spins;
        (*spins, *at) = (if *at == now { *spins + 1 } else { 0 }, now);
        if *spins > MOST_SPINS {
            self.clock.advance_to(ready);
        }
        Err(nb::Error::WouldBlock)
    }

    /// Starts a flush, and tells when it returns.
    fn flushed_at(&self) -> u64 {
        let now = self.clock.nanos();
        let state = &mut *self.state.borrow_mut();
        match state.flush {
            Flush::Exact => return state.idle_at,
            Flush::Early => {}
            Flush::Discards => {
                // The byte that is being shifted out still arrives.
                let byte_time = byte_nanos(state.baud);
                state.idle_at -= state.idle_at.saturating_sub(now + 1) / byte_time * byte_time;
                self.peer.recall(state.idle_at);
            }
        }
        now
    }

    /// Moves what has come back into the FIFO, and tells whether there is anything to read.
    fn collect(&self) -> bool {
        let state = &mut *self.state.borrow_mut();
        while let Some(byte) = self.peer.reply(state.baud) {
            let arrived = state.reply_glitch.pass(byte).inspect_err(|_| state.has_overrun = true);
            state.received.extend(arrived.into_iter().flatten());
            state.has_overrun |= state.received.len() > state.receive_fifo;
            state.received.truncate(state.receive_fifo);
        }
        state.has_overrun || !state.received.is_empty()
    }

    fn receive(&self) -> nb::Result<u8, InjectedError> {
        self.collect();
        let state = &mut *self.state.borrow_mut();
        if std::mem::take(&mut state.has_overrun) {
            return Err(nb::Error::Other(InjectedError::Overrun));
        }
        state.received.pop_front().ok_or(nb::Error::WouldBlock)
    }

    /// For the reads that take a buffer. Where a real port would block for ever, this one reads 0 bytes.
    fn receive_into(&self, buffer: &mut [u8]) -> Result<usize, InjectedError> {
        let Some(first) = buffer.first_mut() else { return Ok(0) };
        match self.receive() {
            Ok(byte) => *first = byte,
            Err(nb::Error::WouldBlock) => return Ok(0),
            Err(nb::Error::Other(error)) => return Err(error),
        }
        Ok(1)
    }
}

impl embedded_io::ErrorType for Uart {
    type Error = InjectedError;
}

impl embedded_io::Write for Uart {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, InjectedError> {
        bytes.first().map_or(Ok(0), |&byte| self.send(byte).map(|()| 1))
    }

    fn flush(&mut self) -> Result<(), InjectedError> {
        self.clock.advance_to(self.flushed_at());
        Ok(())
    }
}

impl embedded_io::ReadReady for Uart {
    fn read_ready(&mut self) -> Result<bool, InjectedError> {
        Ok(self.collect())
    }
}

impl embedded_io::Read for Uart {
    /// Waits up to ten simulated seconds for a byte, and then reads none.
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, InjectedError> {
        let deadline = self.clock.nanos() + 10_000_000_000;
        while !self.collect() && self.clock.nanos() < deadline {
            self.clock.advance_nanos(10_000);
        }
        self.receive_into(buffer)
    }
}

impl embedded_io_async::Write for Uart {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, InjectedError> {
        pause().await;
        embedded_io::Write::write(self, bytes)
    }

    async fn flush(&mut self) -> Result<(), InjectedError> {
        pause().await;
        embedded_io::Write::flush(self)
    }
}

impl embedded_io_async::Read for Uart {
    /// Time passes only if the read is raced against a [`Delay`](crate::Delay).
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, InjectedError> {
        while !self.collect() {
            self.clock.note_waiting_read();
            pause().await;
        }
        self.receive_into(buffer)
    }
}

impl serial::ErrorType for Uart {
    type Error = InjectedError;
}

impl serial::Write for Uart {
    fn write(&mut self, byte: u8) -> nb::Result<(), InjectedError> {
        self.would_block_until(self.room_at())?;
        Ok(self.send(byte)?)
    }

    fn flush(&mut self) -> nb::Result<(), InjectedError> {
        self.would_block_until(self.flushed_at())
    }
}

impl serial::Read for Uart {
    fn read(&mut self) -> nb::Result<u8, InjectedError> {
        self.receive()
    }
}
