//! Choosing the runner and the kind of port, and taking the parts back.

use e3000_proto::I2cAddress;

use super::Lcd;
use crate::driver::{Parts, Protocol, Wire};
use crate::{Async, Blocking, Duplex, I2cWire, IoPort, NbPort, Polled, Serial, TransmitOnly};

impl<P: Protocol, L, D> Lcd<P, Blocking<L, D>> {
    /// Uses the async traits of the port and the delay.
    #[inline(always)]
    pub fn into_async(self) -> Lcd<P, Async<L, D>> {
        let Blocking { link, delay } = self.runner;
        Lcd { state: self.state, runner: Async { link, delay } }
    }

    /// Queues calls instead of waiting for them; see [`Polled`].
    ///
    /// The queue holds `N` steps of four bytes each. A character or a glyph's row takes one to four, so 128 hold any
    /// call but a long text or repeat, or more than three glyphs at once. Only a bare panel uses the delay, for pulses
    /// of a microsecond; a serial module can be given `()`.
    #[inline(always)]
    pub fn into_nb<const N: usize>(self) -> Lcd<P, Polled<P, L, D, N>> {
        let Blocking { link, delay } = self.runner;
        Lcd { state: self.state, runner: Polled::new(link, delay) }
    }

    fn map_link<M>(self, convert: impl FnOnce(L) -> M) -> Lcd<P, Blocking<M, D>> {
        let Blocking { link, delay } = self.runner;
        Lcd { state: self.state, runner: Blocking { link: convert(link), delay } }
    }
}

impl<P: Protocol, Port, Wiring, D> Lcd<P, Blocking<Serial<Port, IoPort, Wiring>, D>> {
    /// Uses the port's `embedded-hal-nb` traits instead of `embedded-io`. `linux-embedded-hal` has only those, and
    /// the `nb` runner needs them in order not to block.
    pub fn with_nb_port(self) -> Lcd<P, Blocking<Serial<Port, NbPort, Wiring>, D>> {
        self.map_link(|link| Serial::new(link.port))
    }
}

impl<P: Protocol, Port, Traits, D> Lcd<P, Blocking<Serial<Port, Traits, TransmitOnly>, D>> {
    /// Reads what the module sends back: the E3000's echo, or the Smart LCD's replies.
    ///
    /// Every read has a deadline, so an `embedded-io` port needs `ReadReady`. An async port must keep the bytes that
    /// arrive between reads, as a buffered one does.
    pub fn with_replies(self) -> Lcd<P, Blocking<Serial<Port, Traits, Duplex>, D>> {
        self.map_link(|link| Serial::new(link.port))
    }
}

impl<P, R: Parts<Link: Wire>> Lcd<P, R> {
    /// Gives back the port or bus, and the delay.
    pub fn release(self) -> (<R::Link as Wire>::Port, R::Delay) {
        let (link, delay) = self.runner.into_parts();
        (link.into_port(), delay)
    }

    /// The port or bus, for example to change its baud rate. What is sent behind the driver's back puts it out of
    /// step.
    pub fn port_mut(&mut self) -> &mut <R::Link as Wire>::Port {
        self.runner.link_mut().port_mut()
    }
}

impl<P: Protocol, Bus, R: Parts<Link = I2cWire<Bus>>> Lcd<P, R> {
    /// Looks for the module at another address from now on, without sending anything. Call `init` next.
    pub fn retarget(&mut self, address: I2cAddress) {
        self.runner.link_mut().address = address;
        self.state.interrupted();
    }
}

impl<Port, Traits, Wiring> Wire for Serial<Port, Traits, Wiring> {
    type Port = Port;

    fn into_port(self) -> Port {
        self.port
    }

    fn port_mut(&mut self) -> &mut Port {
        &mut self.port
    }
}

impl<Bus> Wire for I2cWire<Bus> {
    type Port = Bus;

    fn into_port(self) -> Bus {
        self.bus
    }

    fn port_mut(&mut self) -> &mut Bus {
        &mut self.bus
    }
}

impl<L, D> Parts for Blocking<L, D> {
    type Link = L;
    type Delay = D;

    fn into_parts(self) -> (L, D) {
        (self.link, self.delay)
    }

    fn link_mut(&mut self) -> &mut L {
        &mut self.link
    }
}

impl<L, D> Parts for Async<L, D> {
    type Link = L;
    type Delay = D;

    fn into_parts(self) -> (L, D) {
        (self.link, self.delay)
    }

    fn link_mut(&mut self) -> &mut L {
        &mut self.link
    }
}

impl<P: Protocol, L, D, const N: usize> Parts for Polled<P, L, D, N> {
    type Link = L;
    type Delay = D;

    fn into_parts(self) -> (L, D) {
        (self.link, self.delay)
    }

    fn link_mut(&mut self) -> &mut L {
        &mut self.link
    }
}
