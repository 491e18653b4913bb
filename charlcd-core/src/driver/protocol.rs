use e3000_proto::hd44780::{Address, Direction, DisplayControl, Geometry, Glyph, Instruction, Memory, Slot};
use e3000_proto::{I2cAddress, Invalid};

use super::{Needs, Question, State};
use crate::{Capabilities, Micros};

/// Takes the steps of a call. It never fails: the runner keeps the first error, and skips the steps after it.
pub trait Sink<P: Protocol> {
    /// Whether the wire can carry answers.
    fn receives(&self) -> bool;

    /// Sends one word, now or at the next flush.
    fn send(&mut self, word: P::Word);

    /// Sees that every word is on the wire. On I2C this ends the transaction.
    fn flush(&mut self);

    /// Flushes, then waits.
    fn wait(&mut self, time: Micros);

    /// Flushes, then listens until the question is settled.
    fn ask(&mut self, question: P::Question);

    /// Flushes, then talks to another I2C address.
    fn retarget(&mut self, address: I2cAddress);

    /// Flushes, then calls [`Protocol::set_mark`], unless a step has failed. So `protocol` knows after a failure
    /// which side of this point the wire is on.
    fn mark(&mut self, protocol: &mut P, mark: bool) {
        self.flush();
        protocol.set_mark(mark);
    }
}

/// The host's side of a wire format, with whatever it must remember between calls.
///
/// A runner may run a call on a clone and throw that away, or run it several times, so the steps must depend on
/// nothing but the protocol and the call's arguments.
pub trait Protocol: Clone {
    /// What the wire carries in one step.
    type Word: Copy;
    /// What the host can ask.
    type Question: Question<Self::Word>;

    /// Whether [`resume`](Self::resume) lets calls go on after a failure, without `init`.
    const RESUMES: bool = false;

    /// Brings the wire into step without changing the display.
    fn resume(&mut self, _out: &mut impl Sink<Self>) {}

    /// Ends a call: sends whatever is held back.
    fn finish(&mut self, _out: &mut impl Sink<Self>) {}

    /// Waits until the display has carried out all that it was sent.
    fn settle(&mut self, _out: &mut impl Sink<Self>) {}

    /// Records that the steps up to a [`Sink::mark`] were carried out.
    fn set_mark(&mut self, _mark: bool) {}

    /// Records that some of its steps were not carried out.
    fn interrupted(&mut self) {}

    /// Records that the wire has been idle for this long.
    fn elapse(&mut self, _time: Micros) {}
}

/// How much a start-up assumes. See the [`CharDisplay`](crate::CharDisplay) methods of the same names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Start {
    /// The last command was finished, and the picture must stay.
    Attach,
    /// A command may be half sent.
    Init,
    /// Anything may have happened.
    Recover,
}

/// A protocol that can say what an HD44780 understands.
pub trait Dialect: Protocol {
    /// The lowest and the highest ROM code that the wire can carry. It carries the glyphs, 00 to 0F, anyway.
    fn rom_codes(&self) -> (u8, u8) {
        (0x10, 0xFF)
    }

    /// The costs, and whatever else differs from [`Capabilities::new`].
    fn capabilities(&self, geometry: Geometry) -> Capabilities;

    /// How the display's memory is divided after start-up.
    fn memory(&self, geometry: &Geometry) -> Memory {
        Memory::of(geometry.function())
    }

    /// Brings wire and controller into step. The modes are set and the display is cleared afterwards.
    ///
    /// # Errors
    /// If the display cannot drive the geometry.
    fn start(&mut self, start: Start, geometry: &Geometry, out: &mut impl Sink<Self>) -> Result<(), Invalid>;

    /// Ends a start-up.
    fn started(&mut self, _geometry: &Geometry, _out: &mut impl Sink<Self>) {}

    /// Brings wire and controller into step, and sends the display's own settings again, without changing an intact
    /// picture. The modes are set afterwards.
    ///
    /// # Errors
    /// As for [`start`](Self::start).
    fn resynchronise(&mut self, geometry: &Geometry, out: &mut impl Sink<Self>) -> Result<(), Invalid> {
        self.start(Start::Attach, geometry, out)?;
        self.started(geometry, out);
        Ok(())
    }

    /// Sends an instruction.
    fn instruction(&mut self, instruction: Instruction, out: &mut impl Sink<Self>);

    /// Sends a character code or, after a glyph address, a row.
    fn data(&mut self, code: u8, out: &mut impl Sink<Self>);

    /// Turns the display or the cursor on or off.
    fn change_control(&mut self, _before: DisplayControl, control: DisplayControl, out: &mut impl Sink<Self>) {
        self.instruction(Instruction::display_control(control), out);
    }

    /// Moves the cursor.
    fn seek(&mut self, address: Address, out: &mut impl Sink<Self>) {
        self.instruction(Instruction::ddram_address(address), out);
    }

    /// Sends a code `count` times.
    fn repeat(&mut self, code: u8, count: u8, out: &mut impl Sink<Self>) {
        (0..count).for_each(|_| self.data(code, out));
    }

    /// Sends glyphs that are known to fit, while text runs in `direction`. The cursor is moved afterwards.
    fn glyphs(&mut self, first: Slot, glyphs: &[Glyph], direction: Direction, out: &mut impl Sink<Self>) {
        let count = glyphs.len() as u8 % 16 * 8;
        for sent in 0..count {
            // The direction governs glyph memory too, so from right to left the rows go last first.
            let row = if direction == Direction::LeftToRight { sent } else { count - 1 - sent };
            if sent == 0 {
                self.instruction(Instruction::cgram_address(first.code() * 8 + row), out);
            }
            if let Some(glyph) = glyphs.get(usize::from(row / 8)) {
                self.data(glyph.row(row), out);
            }
        }
    }
}

/// A dialect that passes every instruction to the panel, and so gets [`Instructions`](crate::Instructions).
pub trait Transparent: Dialect {}

/// A protocol that can show text, and so gets `write!`.
pub trait Text: Protocol {
    /// What text needs.
    const NEEDS: Needs = Needs::Cursor;

    /// Shows `text` at the cursor.
    fn write_text(state: &mut State<Self>, text: &str, out: &mut impl Sink<Self>);
}

impl<P: Dialect> Text for P {
    fn write_text(state: &mut State<Self>, text: &str, out: &mut impl Sink<Self>) {
        state.write_text(text, out);
    }
}
