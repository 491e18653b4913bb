use core::marker::PhantomData;

use charlcd_core::driver::{Dialect, Protocol, Sink, Start, Transparent};
use charlcd_core::{Capabilities, Costs, Lcd, Micros};
use e3000_proto::Invalid;
use e3000_proto::hd44780::{
    Address, CursorStyle, DisplayControl, FunctionSet, Geometry, Instruction, InstructionKind, Memory,
};

use crate::bus::{Enable, Register, Transfer, Width, Wiring};
use crate::link::{Read, Signal};
use crate::{Host, PanelWire, Timing};

/// No controller is done sooner, so polling starts only then.
const FIRST_POLL: Micros = Micros(25);
/// Selects character mode and turns the WS0010's own supply on.
const WS0010_POWER_ON: Instruction = Instruction::from_byte(0x17);

/// A bare panel on the bus `B`. [`new`](Self::new) gives the driver, whose methods [the crate's page](crate#methods)
/// lists.
#[derive(Debug)]
pub struct Hd44780<B> {
    timing: Timing,
    /// What a write and Clear take on this bus.
    write_time: Micros,
    clear_time: Micros,
    /// The controller's memory in two-line mode.
    two_lines: Memory,
    pub(crate) can_read: bool,
    pub(crate) has_backlight: bool,
    /// Cleared while the panel may be out of step, when its busy flag means nothing.
    pub(crate) polling: bool,
    /// On a panel with two controllers: the one with the cursor, the ones that take data, and the cursor's style.
    pub(crate) active: Enable,
    data_goes_to: Enable,
    control: DisplayControl,
    bus: PhantomData<fn(B)>,
}

impl<B> Clone for Hd44780<B> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<B: Wiring> Hd44780<B> {
    /// A driver for the panel. Nothing is sent until `init`.
    ///
    /// [`Timing::SAFE`] suits every LCD. A bus that polls the busy flag needs the timing only to start up.
    #[inline(always)]
    pub fn new<D>(bus: B, delay: D, timing: Timing, geometry: Geometry) -> Host<B, D> {
        let write_time = bus.write_time(timing.execution());
        let protocol = Self {
            timing: timing.less(B::LEAD_IN),
            write_time,
            clear_time: write_time.saturating_sub(timing.execution()) + timing.of(Instruction::CLEAR),
            two_lines: if timing.ws0010 { Memory::TWO_LONG_LINES } else { Memory::TWO_LINES },
            can_read: bus.can_read(),
            has_backlight: bus.has_backlight(),
            polling: true,
            active: Enable::First,
            data_goes_to: Enable::First,
            control: DisplayControl::empty(),
            bus: PhantomData,
        };
        Lcd::from_parts(protocol, PanelWire(bus), delay, geometry)
    }

    /// Brings the controller to the width of the bus from any state, with pulses that also carry `function`.
    #[inline(always)]
    fn wake(&mut self, function: FunctionSet, geometry: &Geometry, out: &mut impl Sink<Self>) -> Result<(), Invalid> {
        if geometry.has_two_controllers() != B::HAS_SECOND_ENABLE {
            return Err(Invalid::Unaddressable);
        }
        out.send(Signal::Prepare);
        out.wait(self.timing.power_on());
        let mut step = 0;
        while let Some((byte, wait)) = self.timing.wake_step(step, B::WIDTH) {
            send_and_wait(Transfer::single_pulse(byte | function.bits()), wait, out);
            step += 1;
        }
        self.instruction(Instruction::function_set(geometry.function()), out);
        if self.timing.ws0010 {
            self.instruction(WS0010_POWER_ON, out);
        }
        Ok(())
    }

    /// Writes an instruction, and waits for the controller.
    #[inline(never)]
    fn write(&self, enable: Enable, instruction: Instruction, out: &mut impl Sink<Self>) {
        self.execute(
            Transfer::new(Register::Instruction, enable, instruction.byte()),
            self.timing.of(instruction),
            out,
        );
    }

    #[inline(always)]
    fn execute(&self, transfer: Transfer, time: Micros, out: &mut impl Sink<Self>) {
        send_and_wait(transfer, self.blind_part(time), out);
        self.poll(transfer.enable(), out);
    }

    /// The part of a wait that goes by the clock.
    fn blind_part(&self, time: Micros) -> Micros {
        if B::POLLS_BUSY_FLAG && self.polling { FIRST_POLL.saturating_sub(B::LEAD_IN) } else { time }
    }

    fn poll(&self, enable: Enable, out: &mut impl Sink<Self>) {
        if !(B::POLLS_BUSY_FLAG && self.polling) {
            return;
        }
        // Two controllers must not drive the bus together.
        if enable.has_first() {
            out.ask(Read::UntilIdle(Enable::First));
        }
        if B::HAS_SECOND_ENABLE && enable.has_second() {
            out.ask(Read::UntilIdle(Enable::Second));
        }
    }

    /// Reads the byte at the counter of the active controller.
    pub(crate) fn read_data(&self, out: &mut impl Sink<Self>) {
        out.ask(Read::Byte(Register::Data, self.active));
        out.wait(self.blind_part(self.timing.execution()));
        self.poll(self.active, out);
    }

    /// Sets an address and reads it back.
    pub(crate) fn probe(&self, enable: Enable, address: u8, out: &mut impl Sink<Self>) {
        let instruction = Instruction::ddram_address(Address::new(address));
        self.write(enable, instruction, out);
        out.wait(self.timing.execution());
        out.ask(Read::Byte(Register::Instruction, enable));
    }

    /// Makes one of two controllers the active one, and moves a visible cursor over to it.
    fn activate(&mut self, enable: Enable, out: &mut impl Sink<Self>) {
        self.data_goes_to = enable;
        if core::mem::replace(&mut self.active, enable) != enable && self.control.cursor() != CursorStyle::Hidden {
            self.send_control(out);
        }
    }

    fn send_control(&self, out: &mut impl Sink<Self>) {
        let other = if self.active == Enable::First { Enable::Second } else { Enable::First };
        for (enable, control) in [(other, self.control.with_cursor(CursorStyle::Hidden)), (self.active, self.control)] {
            self.write(enable, Instruction::display_control(control), out);
        }
    }

    /// Sends an instruction to whichever of two controllers it concerns.
    fn route(&mut self, instruction: Instruction, out: &mut impl Sink<Self>) {
        let enable = match instruction.kind() {
            InstructionKind::DisplayControl(control) => {
                self.control = control;
                return self.send_control(out);
            }
            InstructionKind::Clear | InstructionKind::Home => {
                self.activate(Enable::First, out);
                Enable::Both
            }
            InstructionKind::CgramAddress(_) => {
                self.data_goes_to = Enable::Both;
                Enable::Both
            }
            InstructionKind::DdramAddress(_) => {
                self.activate(Enable::First, out);
                Enable::First
            }
            _ => Enable::Both,
        };
        self.write(enable, instruction, out);
    }
}

/// The one copy of the code that drives the bus.
#[inline(never)]
fn send_and_wait<B>(transfer: Transfer, wait: Micros, out: &mut impl Sink<Hd44780<B>>) {
    out.send(Signal::Write(transfer));
    out.wait(wait);
}

impl<B> Protocol for Hd44780<B> {
    type Word = Signal;
    type Question = Read;
}

impl<B: Wiring> Transparent for Hd44780<B> {}

impl<B: Wiring> Dialect for Hd44780<B> {
    #[inline(always)]
    fn capabilities(&self, geometry: Geometry) -> Capabilities {
        Capabilities::new(geometry, Costs::new(self.write_time, self.write_time, self.clear_time))
    }

    fn memory(&self, geometry: &Geometry) -> Memory {
        if geometry.function().contains(FunctionSet::TWO_LINES) { self.two_lines } else { Memory::ONE_LINE }
    }

    fn start(&mut self, _: Start, geometry: &Geometry, out: &mut impl Sink<Self>) -> Result<(), Invalid> {
        self.wake(FunctionSet::empty(), geometry, out)
    }

    fn resynchronise(&mut self, geometry: &Geometry, out: &mut impl Sink<Self>) -> Result<(), Invalid> {
        // With eight data lines the first pulse is a whole Function Set, which must keep the lines and the font.
        let is_whole = B::WIDTH == Width::EightBits && !self.timing.ws0010;
        self.wake(if is_whole { geometry.function() } else { FunctionSet::empty() }, geometry, out)
    }

    fn instruction(&mut self, instruction: Instruction, out: &mut impl Sink<Self>) {
        let instruction = B::WIDTH.impose(instruction);
        if B::HAS_SECOND_ENABLE {
            self.route(instruction, out);
        } else {
            self.write(Enable::First, instruction, out);
        }
    }

    fn data(&mut self, code: u8, out: &mut impl Sink<Self>) {
        let enable = if B::HAS_SECOND_ENABLE { self.data_goes_to } else { Enable::First };
        self.execute(Transfer::new(Register::Data, enable, code), self.timing.execution(), out);
    }

    fn seek(&mut self, address: Address, out: &mut impl Sink<Self>) {
        let second = B::HAS_SECOND_ENABLE && address.is_in_second_controller();
        let enable = if second { Enable::Second } else { Enable::First };
        if B::HAS_SECOND_ENABLE {
            self.activate(enable, out);
        }
        self.write(enable, Instruction::ddram_address(address), out);
    }
}
