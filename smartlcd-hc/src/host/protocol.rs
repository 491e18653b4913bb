use charlcd_core::driver::{Dialect, Protocol, Sink, Start};
use charlcd_core::{Capabilities, I2cWire, Lcd, Micros, Serial};
use e3000_proto::hd44780::{
    Address, Direction, DisplayControl, Geometry, Glyph, Instruction, InstructionKind, Memory, Slot,
};
use e3000_proto::smartlcd::{Backlight, Baud, Button, Column, Command, ROW_ADDRESSES, Row};
use e3000_proto::{I2cAddress, Invalid};

use super::{AtHost, AtMode, I2cHost, I2cMode, Mode, budget};

/// A Hobby Components Smart LCD in [`I2cMode`] or [`AtMode`].
///
/// Its constructors give the driver, whose methods [the crate's page](crate#methods) lists.
#[derive(Clone, Debug)]
pub struct SmartLcd<M> {
    pub(super) mode: M,
    /// What is left of the time that the module may need before it listens.
    settling: Micros,
    rows: u8,
    /// The modes as last sent, which are sent again after a failure. There are none before the first start-up.
    control: Option<DisplayControl>,
    direction: Direction,
    pub(super) backlight: Option<Backlight>,
    pub(super) held: Option<Button>,
}

impl SmartLcd<I2cMode> {
    /// A driver for the module at `address`, usually [`DEFAULT_ADDRESS`](e3000_proto::smartlcd::DEFAULT_ADDRESS), on a
    /// bus of at most 100 kHz. Nothing is sent until the first call.
    pub const fn new_i2c<Bus, D>(bus: Bus, delay: D, address: I2cAddress, geometry: Geometry) -> I2cHost<Bus, D> {
        Lcd::from_parts(Self::new(I2cMode(()), geometry), I2cWire::new(bus, address), delay, geometry)
    }
}

impl SmartLcd<AtMode> {
    /// A driver for AT commands on a port that is set to `baud`, 8N1. Nothing is sent until the first call.
    ///
    /// It takes the wire to be transmit-only. Call `.with_replies()` to check each reply, and to read the keypad.
    pub const fn new_at<Port, D>(port: Port, delay: D, baud: Baud, geometry: Geometry) -> AtHost<Port, D> {
        Lcd::from_parts(Self::new(AtMode::new(baud), geometry), Serial::new(port), delay, geometry)
    }
}

impl<M: Mode> SmartLcd<M> {
    const fn new(mode: M, geometry: Geometry) -> Self {
        Self {
            mode,
            settling: budget::BOOT,
            rows: geometry.rows(),
            control: None,
            direction: Direction::LeftToRight,
            backlight: None,
            held: None,
        }
    }

    /// Sends a command that both modes have.
    #[inline(always)]
    fn send(&mut self, command: Command<'_>, out: &mut impl Sink<Self>) {
        let _ = self.mode.send(command, out);
    }

    pub(super) fn reset(&mut self, out: &mut impl Sink<Self>) {
        self.send(Command::Reset, out);
        (self.control, self.direction) = (Some(DisplayControl::ON), Direction::LeftToRight);
    }

    fn send_control(&mut self, changed: DisplayControl, control: DisplayControl, out: &mut impl Sink<Self>) {
        self.control = Some(control);
        if changed.contains(DisplayControl::ON) {
            self.send(Command::SetDisplay(control.contains(DisplayControl::ON)), out);
        }
        if changed.contains(DisplayControl::UNDERLINE) {
            self.send(Command::SetUnderline(control.contains(DisplayControl::UNDERLINE)), out);
        }
        if changed.contains(DisplayControl::BLINK) {
            self.send(Command::SetBlink(control.contains(DisplayControl::BLINK)), out);
        }
    }

    fn send_backlight(&mut self, out: &mut impl Sink<Self>) {
        if let Some(level) = self.backlight {
            self.send(Command::SetBacklight(level), out);
        }
    }

    fn send_direction(&mut self, direction: Direction, out: &mut impl Sink<Self>) {
        self.direction = direction;
        self.send(Command::SetDirection(direction), out);
    }
}

impl<M: Mode> Protocol for SmartLcd<M> {
    type Word = u8;
    type Question = M::Question;

    const RESUMES: bool = true;

    fn resume(&mut self, out: &mut impl Sink<Self>) {
        out.wait(core::mem::take(&mut self.settling));
        self.mode.resume(out);
        if let Some(control) = self.control {
            self.send_control(DisplayControl::all(), control, out);
            self.send_direction(self.direction, out);
        }
    }

    fn finish(&mut self, out: &mut impl Sink<Self>) {
        self.mode.finish(out);
    }

    fn interrupted(&mut self) {
        self.settling = budget::BOOT;
    }

    fn elapse(&mut self, time: Micros) {
        self.settling = self.settling.saturating_sub(time);
    }
}

impl<M: Mode> Dialect for SmartLcd<M> {
    fn rom_codes(&self) -> (u8, u8) {
        M::ROM_CODES
    }

    #[inline(always)]
    fn capabilities(&self, geometry: Geometry) -> Capabilities {
        let mut capabilities = Capabilities::new(geometry, self.mode.costs());
        capabilities.glyph_rows = 7;
        capabilities
    }

    /// The module sets the panel up by itself.
    fn memory(&self, _: &Geometry) -> Memory {
        Memory::TWO_LINES
    }

    #[inline(always)]
    fn start(&mut self, start: Start, geometry: &Geometry, out: &mut impl Sink<Self>) -> Result<(), Invalid> {
        geometry.require_plain()?;
        if self.control.take().is_some() {
            // Nothing has failed, but noise or a power cut may have gone unnoticed.
            self.interrupted();
            self.resume(out);
        }
        if start == Start::Recover {
            self.reset(out);
            self.send_backlight(out);
        }
        Ok(())
    }

    fn resynchronise(&mut self, geometry: &Geometry, out: &mut impl Sink<Self>) -> Result<(), Invalid> {
        geometry.require_plain()?;
        // A new driver has just done so.
        if self.control.is_some() {
            self.mode.resume(out);
        }
        self.send_backlight(out);
        Ok(())
    }

    #[inline(always)]
    fn instruction(&mut self, instruction: Instruction, out: &mut impl Sink<Self>) {
        match instruction.kind() {
            InstructionKind::Clear => self.send(Command::Clear, out),
            InstructionKind::Home => self.seek(Address::ORIGIN, out),
            InstructionKind::EntryMode(entry) => self.send_direction(entry.direction(), out),
            InstructionKind::DisplayControl(control) => self.send_control(DisplayControl::all(), control, out),
            // The portable operations use no other.
            _ => {}
        }
    }

    fn change_control(&mut self, before: DisplayControl, control: DisplayControl, out: &mut impl Sink<Self>) {
        let changed = if self.control.is_some() { before ^ control } else { DisplayControl::all() };
        self.send_control(changed, control, out);
    }

    fn data(&mut self, code: u8, out: &mut impl Sink<Self>) {
        match Slot::shown_by(code) {
            Some(slot) => self.send(Command::PrintGlyph(slot), out),
            None => self.mode.print(code, out),
        }
    }

    /// The module's rows are those of a 20x4, and its columns run on, so any address is a column of one of them.
    fn seek(&mut self, address: Address, out: &mut impl Sink<Self>) {
        let rows = (0..self.rows.max(2)).zip(ROW_ADDRESSES);
        let places = rows.filter_map(|(row, start)| Some((address.get().checked_sub(start)?, row)));
        let (col, row) = places.min().unwrap_or_default();
        self.send(Command::SetCursor(Row::clamped(row), Column::clamped(col)), out);
    }

    /// The manual does not say whether the module turns the rows round when text runs right to left.
    fn glyphs(&mut self, first: Slot, glyphs: &[Glyph], direction: Direction, out: &mut impl Sink<Self>) {
        let reversed = direction == Direction::RightToLeft;
        if reversed {
            self.send_direction(Direction::LeftToRight, out);
        }
        for (slot, &glyph) in Slot::ALL.into_iter().skip(first.code().into()).zip(glyphs) {
            self.send(Command::DefineGlyph(slot, glyph), out);
        }
        if reversed {
            self.send_direction(direction, out);
        }
    }
}
