use charlcd_core::driver::{Dialect, Pacer, Protocol, Sink, Start, Transparent};
use charlcd_core::{Capabilities, Costs, Lcd, Micros, Serial};
use e3000_proto::Invalid;
use e3000_proto::e3000::{BUFFER_LEN, Baud, Command, Delay};
use e3000_proto::hd44780::{FunctionSet, Geometry, Instruction, InstructionKind, Shift};

use super::Host;
use super::echo::Echo;
use crate::slots;

/// The panel's own reset, which the module does not wait for.
const POWER_ON: Micros = Micros::from_millis(50).on_a_slow_clock();
/// The manual asks for more than 10 ms.
const RESET: Micros = Micros::from_millis(11);
/// A full buffer of characters at the longest continuous delay, as noise can leave it.
const WORST_BACKLOG: Micros = Micros::from_millis(350);
/// Clear behind the longest single delay.
const LONGEST_SLOT: Micros = Micros(5_250).on_a_slow_clock();
/// What the manual adds to Clear and Home for an early HD44780A.
const EARLY_CONTROLLER_DELAY: Delay = Delay::from_tens_of_micros(100);

/// A Locus E3000 or E3002. [`new`](Self::new) gives the driver, whose methods [the crate's page](crate#methods) lists.
#[derive(Clone, Debug)]
pub struct E3000 {
    pub(super) has_early_controller: bool,
    single: Delay,
    continuous: Delay,
    in_glyph_memory: bool,
    /// The byte whose echo is checked while the next is on its way.
    unechoed: Option<u8>,
    pacer: Pacer,
}

impl E3000 {
    /// A driver for the module on a port that is set to `baud`, 8N1. Nothing is sent until `init`.
    ///
    /// The first `init` waits 350 ms for whatever may be in the module's buffer; `elapse` can shorten that
    /// to the 52 ms of a power-on.
    pub const fn new<Port, D>(port: Port, delay: D, baud: Baud, geometry: Geometry) -> Host<Port, D> {
        // The echo makes every byte take at least a byte time in the module too.
        let byte_time = Micros::per_serial_byte(baud.bits_per_second());
        let mut pacer = Pacer::new(BUFFER_LEN as u8, byte_time, byte_time);
        pacer.assume_full(WORST_BACKLOG);
        let protocol = Self {
            pacer,
            has_early_controller: false,
            single: Delay::NONE,
            continuous: Delay::NONE,
            in_glyph_memory: false,
            unechoed: None,
        };
        Lcd::from_parts(protocol, Serial::new(port), delay, geometry)
    }

    /// Sends a command that keeps the module for `slot`.
    #[inline(always)]
    fn send(&mut self, command: Command, slot: Micros, out: &mut impl Sink<Self>) {
        self.send_bytes(&command.encode(), slot, out);
    }

    fn send_bytes(&mut self, bytes: &[u8], slot: Micros, out: &mut impl Sink<Self>) {
        for &byte in bytes {
            if out.receives() {
                // At most two bytes are ever unechoed, so the buffer needs no counting.
                out.send(byte);
                self.unechoed.replace(byte).into_iter().for_each(|earlier| out.ask(Echo::Of(earlier)));
            } else {
                self.pacer.send(byte, out);
            }
        }
        if !out.receives() {
            self.pacer.charge(slot.saturating_sub(self.pacer.byte_time()));
        }
    }

    /// The manual has a single delay both replace the slot and add to it. Budget for the sum.
    fn with_single_delay(&mut self, slot: Micros) -> Micros {
        slot + slots::of_delay(core::mem::take(&mut self.single))
    }

    #[inline(always)]
    fn leave_glyph_memory(&mut self, out: &mut impl Sink<Self>) {
        if core::mem::take(&mut self.in_glyph_memory) {
            self.send(Command::EndGlyphs, Micros::ZERO, out);
        }
    }

    pub(super) fn delay(&mut self, command: Command, out: &mut impl Sink<Self>) -> Result<(), Invalid> {
        // There every byte is a row, and leaving would lose the address.
        if self.in_glyph_memory {
            return Err(Invalid::Unsupported);
        }
        let mut slot = Micros::ZERO;
        match command {
            Command::SetSingleDelay(delay) => self.single = delay,
            Command::SetContinuousDelay(delay) => self.continuous = delay,
            Command::IndependentDelay(delay) => slot = slots::of_delay(delay),
            _ => return Err(Invalid::Unsupported),
        }
        self.send(command, slot, out);
        Ok(())
    }

    /// The manual's sequence, which leaves the picture.
    #[inline(always)]
    fn set_panel_up(&mut self, geometry: &Geometry, out: &mut impl Sink<Self>) {
        const PAUSE: Delay = Delay::from_tens_of_micros(u8::MAX);
        let function = Instruction::function_set(geometry.function() | FunctionSet::EIGHT_BITS);
        self.instruction(function, out);
        self.send(Command::IndependentDelay(PAUSE), slots::of_delay(PAUSE), out);
        self.instruction(function, out);
        self.instruction(function, out);
        self.instruction(Instruction::shift(Shift::empty()), out);
    }

    pub(super) fn reset(&mut self, out: &mut impl Sink<Self>) {
        self.pacer.drain(out);
        self.pacer.send(Command::EndGlyphs.encode()[0], out);
        self.pacer.send(Command::Reset.encode()[0], out);
        // The first byte may be a character or an argument, and follow an echoed byte that is still at work.
        self.restarted(LONGEST_SLOT + LONGEST_SLOT + RESET, out);
    }

    pub(super) fn after_hard_reset(&mut self, out: &mut impl Sink<Self>) {
        // The reset has emptied the buffer.
        self.pacer.assume_full(Micros::ZERO);
        self.restarted(RESET, out);
    }

    /// Waits for the module to be idle and in its default state.
    fn restarted(&mut self, wait: Micros, out: &mut impl Sink<Self>) {
        self.pacer.assume_at_least(wait);
        self.pacer.drain(out);
        (self.single, self.continuous, self.in_glyph_memory) = (Delay::NONE, Delay::NONE, false);
        if out.receives() {
            self.unechoed = None;
            out.ask(Echo::Stale);
        }
    }
}

impl Protocol for E3000 {
    type Word = u8;
    type Question = Echo;

    fn finish(&mut self, out: &mut impl Sink<Self>) {
        if !out.receives() {
            // That is all that the next program's `attach` waits for.
            self.pacer.keep_within(POWER_ON, out);
        } else if let Some(byte) = self.unechoed.take() {
            out.ask(Echo::Of(byte));
        }
    }

    fn settle(&mut self, out: &mut impl Sink<Self>) {
        if out.receives() {
            // A command is echoed as it starts.
            self.pacer.assume_at_least(LONGEST_SLOT);
        }
        self.pacer.drain(out);
    }

    fn interrupted(&mut self) {
        self.pacer.assume_full(WORST_BACKLOG);
    }

    fn elapse(&mut self, time: Micros) {
        self.pacer.elapse(time);
    }
}

impl Transparent for E3000 {}

impl Dialect for E3000 {
    #[inline(always)]
    fn capabilities(&self, geometry: Geometry) -> Capabilities {
        let byte = self.pacer.byte_time();
        let cell = byte.max(slots::of_data(self.continuous));
        Capabilities::new(geometry, Costs::new(cell, byte + cell, byte + slots::SLOW))
    }

    #[inline(always)]
    fn start(&mut self, start: Start, geometry: &Geometry, out: &mut impl Sink<Self>) -> Result<(), Invalid> {
        if geometry.has_two_controllers() {
            return Err(Invalid::Unaddressable);
        }
        if start == Start::Attach {
            self.pacer.trust_predecessor();
            self.leave_glyph_memory(out);
            self.finish(out);
            self.restarted(POWER_ON, out);
            self.delay(Command::SetContinuousDelay(Delay::NONE), out)?;
        } else {
            // The power may have come on just now, even if the driver has been in use.
            self.pacer.assume_at_least(if start == Start::Recover { WORST_BACKLOG } else { POWER_ON });
            self.reset(out);
        }
        self.set_panel_up(geometry, out);
        Ok(())
    }

    fn resynchronise(&mut self, geometry: &Geometry, out: &mut impl Sink<Self>) -> Result<(), Invalid> {
        if geometry.has_two_controllers() {
            return Err(Invalid::Unaddressable);
        }
        if out.receives() {
            // Echoes that are still to come would be taken for those of the next bytes.
            self.settle(out);
            self.unechoed = None;
            out.ask(Echo::Stale);
        }
        // An idle module enters glyph memory and leaves it at once. From any other state this ends in idle too.
        self.in_glyph_memory = false;
        self.instruction(Instruction::cgram_address(0), out);
        self.leave_glyph_memory(out);
        self.delay(Command::SetContinuousDelay(self.continuous), out)?;
        self.set_panel_up(geometry, out);
        Ok(())
    }

    fn instruction(&mut self, instruction: Instruction, out: &mut impl Sink<Self>) {
        self.leave_glyph_memory(out);
        self.in_glyph_memory = matches!(instruction.kind(), InstructionKind::CgramAddress(_));
        let slot = self.with_single_delay(slots::of_instruction(instruction, self.continuous));
        self.send(Command::Instruction(instruction), slot, out);
        if self.has_early_controller && instruction.is_slow() {
            self.send(Command::IndependentDelay(EARLY_CONTROLLER_DELAY), slots::of_delay(EARLY_CONTROLLER_DELAY), out);
        }
    }

    fn data(&mut self, code: u8, out: &mut impl Sink<Self>) {
        let slot = self.with_single_delay(slots::of_data(self.continuous));
        self.send(if self.in_glyph_memory { Command::GlyphRow(code) } else { Command::Data(code) }, slot, out);
    }
}
