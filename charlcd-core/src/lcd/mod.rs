//! The type that every driver's constructor returns.

mod calls;
mod configure;
mod format;
mod idle;

use e3000_proto::hd44780::{Geometry, Rom, RomTable};

use crate::driver::{Link, Protocol, State};
use crate::{Blocking, Error, Instant, Micros, Polled};

/// A display that speaks the protocol `P`, with the runner `R`.
///
/// Its methods come from [`CharDisplay`](crate::CharDisplay) or [`AsyncCharDisplay`](crate::AsyncCharDisplay), and
/// from the driver's own traits; the driver's `prelude` imports them all. `write!` works without an import, and
/// returns the driver's own error.
#[derive(Debug)]
#[repr(C)] // The state goes before any buffer, as in `State`.
pub struct Lcd<P, R> {
    pub(crate) state: State<P>,
    pub(crate) runner: R,
}

impl<P, L, D> Lcd<P, Blocking<L, D>> {
    /// For a driver's constructor. Nothing is sent.
    #[inline(always)] // The driver is then built in place, with no `memcpy`.
    pub const fn from_parts(protocol: P, link: L, delay: D, geometry: Geometry) -> Self {
        Self { state: State::new(protocol, geometry), runner: Blocking { link, delay } }
    }
}

impl<P, R> Lcd<P, R> {
    /// Names the panel's character set, which is [`Rom::A00`] otherwise.
    #[must_use]
    #[inline(always)]
    pub const fn with_rom(mut self, rom: Rom) -> Self {
        self.state.set_rom(rom, rom.table());
        self
    }

    /// Gives the table of a character set that [`Rom`] lacks.
    #[must_use]
    #[inline(always)]
    pub const fn with_rom_table(mut self, table: &'static RomTable) -> Self {
        self.state.set_rom(self.state.rom(), table);
        self
    }
}

impl<P: Protocol, R> Lcd<P, R> {
    /// For a driver's options: changes its protocol, without sending anything.
    #[must_use]
    #[inline(always)]
    pub fn with_protocol(mut self, change: impl FnOnce(&mut P)) -> Self {
        change(&mut self.state.protocol);
        self
    }

    /// Tells the driver that this much time has passed since its last call returned.
    ///
    /// Blocking and async drivers have no clock, so they assume that none has. Knowing better, they may skip a wait
    /// for a serial module's backlog. The `nb` runner does this by itself.
    pub fn elapse(&mut self, time: Micros) {
        self.state.protocol.elapse(time);
    }

    /// Tells the driver that another program may have left a command half sent, as a failed call of its own does.
    pub fn assume_interrupted(&mut self) {
        self.state.interrupted();
    }
}

impl<P: Protocol, L: Link<P, D>, D, const N: usize> Lcd<P, Polled<P, L, D, N>> {
    /// Carries out what is due of the queued calls, and returns `Ok` once none is left.
    ///
    /// It writes as much as an `embedded-hal-nb` port takes, or else makes one short transaction. It never waits,
    /// unless the port does. While a reply is awaited, poll often enough that the port's receiver does not overrun.
    ///
    /// # Errors
    /// The failure of a queued call. The rest of the queue is dropped with it, so the picture must be drawn again.
    pub fn poll(&mut self, now: Instant) -> nb::Result<(), Error<L::Error>> {
        self.runner.poll(&mut self.state, now).map_err(Error::into_nb)
    }
}
