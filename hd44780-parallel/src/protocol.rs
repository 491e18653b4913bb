use core::marker::PhantomData;

use charlcd_core::driver::{Dialect, Protocol, Sink, Start, Transparent};
use charlcd_core::{Capabilities, Costs, Lcd, Micros};
use e3000_proto::Invalid;
use e3000_proto::hd44780::{Address, CursorStyle, DisplayControl, Geometry, Instruction, InstructionKind, Memory};

use crate::bus::{Enable, Register, Transfer, Wiring};
use crate::link::{Read, Signal};
use crate::{Host, PanelWire, Timing};

/// No controller is done sooner, so polling starts only then.
const FIRST_POLL: Micros = Micros(25);
/// Selects character mode and turns the WS0010's own supply on.
const WS0010_POWER_ON: Instruction = Instruction::from_byte(0x17);

/// A bare panel on the bus `B`.
#[derive(Debug)]
pub struct Hd44780<B> {
    timing: Timing,
    write_time: Micros,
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
    pub fn new<D>(bus: B, delay: D, timing: Timing, geometry: Geometry) -> Host<B, D> {
        let protocol = Self {
            timing,
            write_time: bus.write_time(timing.execution()),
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

    fn write(&self, register: Register, enable: Enable, byte: u8, out: &mut impl Sink<Self>) {
        let time = match register {
            Register::Instruction => self.timing.of(Instruction::from_byte(byte)),
            Register::Data => self.timing.execution(),
        };
        transfer(Transfer::new(register, enable, byte), self.blind_part(time), out);
        self.poll(enable, out);
    }

    /// The part of a wait that goes by the clock.
    fn blind_part(&self, time: Micros) -> Micros {
        if B::POLLS_BUSY_FLAG && self.polling { FIRST_POLL } else { time }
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
        self.write(Register::Instruction, enable, instruction.byte(), out);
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
            self.write(Register::Instruction, enable, Instruction::display_control(control).byte(), out);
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
        self.write(Register::Instruction, enable, instruction.byte(), out);
    }
}

/// The one copy of the code that drives the bus.
#[inline(never)]
fn transfer<B>(transfer: Transfer, wait: Micros, out: &mut impl Sink<Hd44780<B>>) {
    out.send(Signal::Write(transfer));
    out.wait(wait);
}

impl<B> Protocol for Hd44780<B> {
    type Word = Signal;
    type Question = Read;
}

impl<B: Wiring> Transparent for Hd44780<B> {}

impl<B: Wiring> Dialect for Hd44780<B> {
    fn capabilities(&self, geometry: Geometry) -> Capabilities {
        let clear = self.write_time.saturating_sub(self.timing.execution()) + self.timing.of(Instruction::CLEAR);
        Capabilities::new(geometry, Costs::new(self.write_time, self.write_time, clear))
    }

    fn memory(&self, geometry: &Geometry) -> Memory {
        match Memory::of(geometry.function()) {
            Memory::TWO_LINES if self.timing.ws0010 => Memory::TWO_LONG_LINES,
            memory => memory,
        }
    }

    fn start(&mut self, _: Start, geometry: &Geometry, out: &mut impl Sink<Self>) -> Result<(), Invalid> {
        if geometry.has_two_controllers() != B::HAS_SECOND_ENABLE {
            return Err(Invalid::Unaddressable);
        }
        out.send(Signal::Prepare);
        out.wait(self.timing.power_on());
        let mut step = 0;
        while let Some((byte, wait)) = self.timing.wake_step(step, B::WIDTH) {
            transfer(Transfer::single_pulse(byte), wait, out);
            step += 1;
        }
        self.instruction(Instruction::function_set(geometry.function()), out);
        if self.timing.ws0010 {
            self.instruction(WS0010_POWER_ON, out);
        }
        Ok(())
    }

    fn instruction(&mut self, instruction: Instruction, out: &mut impl Sink<Self>) {
        let instruction = B::WIDTH.impose(instruction);
        if B::HAS_SECOND_ENABLE {
            self.route(instruction, out);
        } else {
            self.write(Register::Instruction, Enable::First, instruction.byte(), out);
        }
    }

    fn data(&mut self, code: u8, out: &mut impl Sink<Self>) {
        let enable = if B::HAS_SECOND_ENABLE { self.data_goes_to } else { Enable::First };
        self.write(Register::Data, enable, code, out);
    }

    fn seek(&mut self, address: Address, out: &mut impl Sink<Self>) {
        let second = B::HAS_SECOND_ENABLE && address.is_in_second_controller();
        let enable = if second { Enable::Second } else { Enable::First };
        if B::HAS_SECOND_ENABLE {
            self.activate(enable, out);
        }
        self.write(Register::Instruction, enable, Instruction::ddram_address(address).byte(), out);
    }
}
