//! The steps of a bare panel, and the link that hands them to a bus.

use charlcd_core::driver::{Answer, AsyncLink, Link, Listener, Question, Verdict, Wire};
use charlcd_core::{Error, Fault, Micros};
use embedded_hal::delay::DelayNs;

use crate::Hd44780;
use crate::bus::{AsyncBus, Bus, Enable, Register, Transfer};

const BUSY: u8 = 0x80;
/// Polls that follow each other at once. They outlast any instruction but Clear and Home.
const QUICK_POLLS: u16 = 32;
/// With the gap between them, the rest give the controller 25 ms: four times the slowest Clear.
const POLLS: u16 = QUICK_POLLS + 1_250;
const POLL_GAP: Micros = Micros(20);

#[derive(Clone, Copy, Debug)]
pub enum Signal {
    Prepare,
    Backlight(bool),
    Write(Transfer),
}

#[derive(Clone, Copy, Debug)]
pub enum Read {
    UntilIdle(Enable),
    Byte(Register, Enable),
}

impl Read {
    fn lines(self) -> (Register, Enable) {
        match self {
            Self::UntilIdle(enable) => (Register::Instruction, enable),
            Self::Byte(register, enable) => (register, enable),
        }
    }
}

impl Question<Signal> for Read {
    fn hear(self, byte: Option<u8>, listener: &mut Listener, answer: &mut Answer) -> Verdict<Signal> {
        let Some(byte) = byte else { return Verdict::Failed(Fault::Silent) };
        match self {
            Self::Byte(..) => {
                answer.push(byte);
                Verdict::Settled
            }
            Self::UntilIdle(_) if byte & BUSY == 0 => Verdict::Settled,
            Self::UntilIdle(_) => match listener.count() {
                ..QUICK_POLLS => Verdict::Again(Micros::ZERO),
                QUICK_POLLS..POLLS => Verdict::Again(POLL_GAP),
                _ => Verdict::Failed(Fault::StillBusy),
            },
        }
    }
}

/// The link to a panel on the bus `B`.
#[derive(Debug)]
pub struct PanelWire<B>(pub(crate) B);

impl<B> Wire for PanelWire<B> {
    type Port = B;

    fn into_port(self) -> B {
        self.0
    }

    fn port_mut(&mut self) -> &mut B {
        &mut self.0
    }
}

impl<B: Bus, D: DelayNs> Link<Hd44780<B>, D> for PanelWire<B> {
    type Error = B::Error;

    const RECEIVES: bool = true;

    #[inline(always)]
    fn send(&mut self, signal: Signal, delay: &mut D) -> Result<(), Error<B::Error>> {
        match signal {
            Signal::Prepare => self.0.prepare(delay),
            Signal::Backlight(on) => self.0.set_backlight(on),
            Signal::Write(transfer) => self.0.write(transfer, delay),
        }
    }

    fn flush(&mut self) -> Result<(), Error<B::Error>> {
        self.0.flush()
    }

    fn receive(&mut self, read: Read, delay: &mut D) -> Result<Option<u8>, Error<B::Error>> {
        let (register, enable) = read.lines();
        self.0.read(register, enable, delay).map(Some)
    }

    fn absorb(&mut self, time: Micros) -> bool {
        self.0.absorb(time)
    }
}

impl<B: AsyncBus<D>, D> AsyncLink<Hd44780<B>, D> for PanelWire<B> {
    type Error = B::Error;

    const RECEIVES: bool = true;
    const RECEIVES_IN_COMMANDS: bool = B::POLLS_BUSY_FLAG;
    const GATHERS: bool = B::GATHERS;

    fn gather(&mut self, signal: Signal) -> bool {
        self.0.gather(signal)
    }

    async fn send(&mut self, signal: Signal, delay: &mut D) -> Result<(), Error<B::Error>> {
        match signal {
            Signal::Prepare => self.0.prepare(delay).await,
            Signal::Backlight(on) => self.0.set_backlight(on).await,
            Signal::Write(transfer) => self.0.write(transfer, delay).await,
        }
    }

    fn flush(&mut self) -> impl Future<Output = Result<(), Error<B::Error>>> {
        self.0.flush()
    }

    async fn receive(&mut self, read: Read, delay: &mut D) -> Result<Option<u8>, Error<B::Error>> {
        let (register, enable) = read.lines();
        self.0.read(register, enable, delay).await.map(Some)
    }

    fn absorb(&mut self, time: Micros) -> bool {
        self.0.absorb(time)
    }
}
