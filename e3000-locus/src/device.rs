//! Being a module.

pub use charlcd_core::device::{Device, Wake};
use charlcd_core::device::{Inbox, PanelWrite};
use charlcd_core::{Error, Instant, Micros};
use e3000_proto::e3000::{BUFFER_LEN, Baud, Command, Decoder, Delay};
use embedded_hal::delay::DelayNs;
use hd44780_parallel::PanelPort;
use hd44780_parallel::bus::Bus;

use crate::slots;

/// The logic of an E3000, on any bus of `hd44780-parallel`. It keeps the manual's times on GPIO; an expander is slower.
///
/// Like the real module it does not initialise the panel, beyond bringing the bus into step. If the echo is not wired,
/// call [`transmit`](Device::transmit) all the same and drop the byte.
#[derive(Debug)]
pub struct E3000Device<B, D> {
    panel: PanelPort<B, D>,
    decoder: Decoder,
    echo: Option<u8>,
    single: Delay,
    continuous: Delay,
    jumper: Baud,
    baud: Baud,
    inbox: Inbox<u8, BUFFER_LEN>,
}

impl<B: Bus, D: DelayNs> E3000Device<B, D> {
    /// A module just powered on. The delay times only pulses of a microsecond.
    pub const fn new(bus: B, delay: D, jumper: Baud) -> Self {
        Self {
            panel: PanelPort::new(bus, delay),
            decoder: Decoder::new(),
            echo: None,
            single: Delay::NONE,
            continuous: Delay::NONE,
            jumper,
            baud: jumper,
            inbox: Inbox::new(),
        }
    }

    /// Takes a change of the baud jumper, which counts from the next reset.
    pub const fn set_jumper(&mut self, jumper: Baud) {
        self.jumper = jumper;
    }

    /// Takes a pulse on the reset input. The panel keeps its picture.
    pub fn hard_reset(&mut self) {
        self.echo = None;
        self.reset();
    }

    /// Gives back the bus and the delay.
    pub fn release(self) -> (B, D) {
        self.panel.release()
    }

    fn reset(&mut self) {
        self.inbox.clear();
        self.decoder = Decoder::new();
        (self.single, self.continuous, self.baud) = (Delay::NONE, Delay::NONE, self.jumper);
        self.panel.resynchronise();
    }

    fn write(&mut self, write: PanelWrite, slot: Micros, now: Instant) -> Result<(), Error<B::Error>> {
        let single = core::mem::take(&mut self.single);
        self.panel.write(write, if single == Delay::NONE { slot } else { slots::of_delay(single) }, now)
    }

    fn execute(&mut self, command: Command, now: Instant) -> Result<(), Error<B::Error>> {
        match command {
            Command::Data(code) | Command::PrefixedData(code) | Command::GlyphRow(code) => {
                self.write(PanelWrite::Data(code), slots::of_data(self.continuous), now)?;
            }
            Command::Instruction(instruction) => {
                let slot = slots::of_instruction(instruction, self.continuous);
                self.write(PanelWrite::Instruction(instruction), slot, now)?;
            }
            Command::SetSingleDelay(delay) => self.single = delay,
            Command::SetContinuousDelay(delay) => self.continuous = delay,
            Command::IndependentDelay(delay) => self.panel.hold(slots::of_delay(delay), now),
            Command::Reset => self.reset(),
            Command::EndGlyphs | Command::Reserved0D | Command::Reserved0E => {}
        }
        Ok(())
    }
}

impl<B: Bus, D: DelayNs> Device for E3000Device<B, D> {
    type Error = Error<B::Error>;

    fn receive(&mut self, byte: u8) {
        self.inbox.push(byte);
    }

    fn poll(&mut self, now: Instant) -> Result<Wake, Self::Error> {
        if let Some(left) = self.panel.poll(now)? {
            return Ok(Wake::After(left));
        }
        if self.echo.is_some() {
            return Ok(Wake::OnEvent);
        }
        let Some(byte) = self.inbox.pop() else { return Ok(Wake::OnEvent) };
        self.echo = Some(byte);
        if let Some(command) = self.decoder.feed(byte) {
            self.execute(command, now)?;
        }
        Ok(Wake::NOW)
    }

    fn transmit(&mut self) -> Option<u8> {
        self.echo.take()
    }

    fn bits_per_second(&self) -> u32 {
        self.baud.bits_per_second()
    }

    fn is_busy(&self) -> bool {
        self.panel.is_busy() || !self.inbox.is_empty()
    }

    fn dropped(&self) -> u16 {
        self.inbox.dropped()
    }
}
