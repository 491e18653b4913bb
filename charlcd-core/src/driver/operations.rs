//! The steps of the portable operations, for every dialect.

use e3000_proto::Invalid;
use e3000_proto::hd44780::{
    CursorStyle, DisplayControl, EntryMode, Glyph, Instruction, InstructionKind, Rom, RomTable, Slot,
};

use super::{Dialect, Portion, Sink, Start, State, Whole};
use crate::Operation;

/// The code of one kind of operation, for the portion `W` of its text and the sink `S`.
pub(crate) type Handler<P, W, S> = fn(&mut State<P>, &Operation<'_>, &mut W, &mut S) -> Result<(), Invalid>;

/// A `match` whose arms are functions. The second group needs each pattern twice: to be chosen, and for its arguments.
macro_rules! choose_handler {
    ($operation:expr, |$state:ident, $portion:ident, $out:ident| {
        $($name:path => $call:expr,)*
    } {
        $($pattern:pat => $body:expr,)*
    }) => {{
        #[allow(unused_variables, reason = "most arms use only some")]
        match *$operation {
            $($name => |$state, _, _, $out| {
                $call;
                Ok(())
            },)*
            $($pattern => |$state, operation, $portion, $out| {
                if let $pattern = *operation {
                    $body;
                }
                Ok(())
            },)*
        }
    }};
}

impl<P: Dialect> State<P> {
    /// Makes the steps of a portable operation.
    ///
    /// # Errors
    /// If the operation is refused.
    #[inline(always)]
    pub fn apply(&mut self, operation: Operation<'_>, out: &mut impl Sink<P>) -> Result<(), Invalid> {
        Self::handler(&operation)(self, &operation, &mut Whole, out)
    }

    /// Inlined, the choice is made where the program names the operation. So it links only the handlers that it uses,
    /// and one copy of the runner calls them all.
    #[inline(always)]
    pub(crate) fn handler<W: Portion, S: Sink<P>>(operation: &Operation<'_>) -> Handler<P, W, S> {
        choose_handler!(operation, |state, portion, out| {
            Operation::Init => state.start(Start::Init, out)?,
            Operation::Attach => state.start(Start::Attach, out)?,
            Operation::Recover => state.start(Start::Recover, out)?,
            Operation::Resynchronise => state.resynchronise(out)?,
            Operation::Clear => state.clear(out),
        } {
            Operation::SetCursor(row, col) => state.set_cursor(row, col, out)?,
            Operation::WriteText(text) => state.write_text(portion.of_text(text), out),
            Operation::WriteCodes(codes) => state.write_codes(codes, portion, out)?,
            Operation::WriteAt(row, col, codes) => state.write_at(row, col, codes, portion, out)?,
            Operation::Repeat(code, count) => state.repeat(code, count, out)?,
            Operation::DefineGlyph(slot, ref glyph) => state.define_glyphs(slot, core::slice::from_ref(glyph), out)?,
            Operation::DefineGlyphs(first, glyphs) => state.define_glyphs(first, glyphs, out)?,
            Operation::SetCursorStyle(style) => state.set_control(state.control.with_cursor(style), out),
            Operation::SetDisplayOn(on) => state.set_display_on(on, out),
            Operation::SetDirection(direction) => state.set_entry(direction.into(), out),
        })
    }

    /// See [`Instructions::write_instruction`](crate::Instructions::write_instruction).
    ///
    /// # Errors
    /// None; the result lets it stand as a whole call.
    pub fn write_instruction(&mut self, instruction: Instruction, out: &mut impl Sink<P>) -> Result<(), Invalid> {
        if let InstructionKind::Shift(_) = instruction.kind() {
            self.catch_up(out);
        }
        self.protocol.instruction(instruction, out);
        self.follow(instruction);
        self.show_cursor(out);
        Ok(())
    }

    /// Lets `visit` use the controller's counter while it counts up, then puts counter and direction back.
    pub fn borrow_counter<S: Sink<P>>(&mut self, out: &mut S, visit: impl FnOnce(&mut P, &mut S)) {
        let reversed = self.entry != EntryMode::INCREMENT;
        if reversed {
            self.protocol.instruction(Instruction::entry_mode(EntryMode::INCREMENT), out);
        }
        visit(&mut self.protocol, out);
        if reversed {
            self.set_entry(self.entry, out);
        }
        self.return_counter(out);
    }

    /// Moves the controller's counter to where the next character belongs, if it is elsewhere.
    pub fn catch_up(&mut self, out: &mut impl Sink<P>) {
        if let Some(address) = self.cursor.target()
            && self.cursor.counter.replace(address) != Some(address)
        {
            self.protocol.seek(address, out);
        }
    }

    fn start(&mut self, start: Start, out: &mut impl Sink<P>) -> Result<(), Invalid> {
        self.protocol.start(start, &self.cursor.geometry, out)?;
        self.cursor.memory = self.protocol.memory(&self.cursor.geometry);
        (self.control, self.in_step) = (DisplayControl::ON, true);
        self.protocol.instruction(Instruction::display_control(DisplayControl::ON), out);
        self.set_entry(EntryMode::INCREMENT, out);
        if start == Start::Attach {
            self.protocol.instruction(Instruction::HOME, out);
            self.cursor.go_home();
        } else {
            self.clear(out);
        }
        self.protocol.started(&self.cursor.geometry, out);
        Ok(())
    }

    fn resynchronise(&mut self, out: &mut impl Sink<P>) -> Result<(), Invalid> {
        self.protocol.resynchronise(&self.cursor.geometry, out)?;
        (self.cursor.memory, self.in_step) = (self.protocol.memory(&self.cursor.geometry), true);
        self.protocol.instruction(Instruction::display_control(self.control), out);
        self.set_entry(self.entry, out);
        self.protocol.instruction(Instruction::HOME, out);
        self.cursor.go_home();
        Ok(())
    }

    fn clear(&mut self, out: &mut impl Sink<P>) {
        self.protocol.instruction(Instruction::CLEAR, out);
        self.cursor.go_home();
        if !self.entry.contains(EntryMode::INCREMENT) {
            self.set_entry(self.entry, out);
        }
    }

    fn set_cursor(&mut self, row: u8, col: u8, out: &mut impl Sink<P>) -> Result<(), Invalid> {
        self.aim(row, col)?;
        self.cursor.counter = None;
        self.catch_up(out);
        Ok(())
    }

    pub(crate) fn write_text(&mut self, text: &str, out: &mut impl Sink<P>) {
        for character in text.chars() {
            let code = match u8::try_from(character) {
                Ok(ascii) if RomTable::is_common(ascii) => Some(ascii),
                _ => self.rom_table().code(character),
            };
            self.put(code.filter(|&code| self.carries(code)).unwrap_or(Rom::REPLACEMENT), out);
        }
        self.show_cursor(out);
    }

    fn write_codes(&mut self, codes: &[u8], portion: &mut impl Portion, out: &mut impl Sink<P>) -> Result<(), Invalid> {
        if portion.is_first() {
            self.check(codes)?;
        }
        portion.of_codes(codes).iter().for_each(|&code| self.put(code, out));
        self.show_cursor(out);
        Ok(())
    }

    fn write_at(
        &mut self,
        row: u8,
        col: u8,
        codes: &[u8],
        portion: &mut impl Portion,
        out: &mut impl Sink<P>,
    ) -> Result<(), Invalid> {
        if portion.is_first() {
            self.check(codes)?;
            self.aim(row, col)?;
            self.catch_up(out);
        }
        portion.of_codes(codes).iter().for_each(|&code| self.put(code, out));
        Ok(())
    }

    fn repeat(&mut self, code: u8, mut count: u8, out: &mut impl Sink<P>) -> Result<(), Invalid> {
        self.check(&[code])?;
        while count > 0 {
            self.catch_up(out);
            let run = self.cursor.room(self.entry.direction()).min(count);
            self.protocol.repeat(code, run, out);
            (0..run).for_each(|_| self.advance());
            count -= run;
        }
        Ok(())
    }

    fn define_glyphs(&mut self, first: Slot, glyphs: &[Glyph], out: &mut impl Sink<P>) -> Result<(), Invalid> {
        if self.glyph_slots() == 0 {
            return Err(Invalid::Unsupported);
        } else if usize::from(first.code() % 8) + glyphs.len() > 8 {
            return Err(Invalid::Range { min: 0, max: 7 });
        }
        self.protocol.glyphs(first, glyphs, self.entry.direction(), out);
        self.return_counter(out);
        Ok(())
    }

    fn set_display_on(&mut self, on: bool, out: &mut impl Sink<P>) {
        let mut control = self.control;
        control.set(DisplayControl::ON, on);
        self.set_control(control, out);
    }

    fn set_control(&mut self, control: DisplayControl, out: &mut impl Sink<P>) {
        let before = core::mem::replace(&mut self.control, control);
        self.show_cursor(out);
        self.protocol.change_control(before, control, out);
    }

    fn set_entry(&mut self, entry: EntryMode, out: &mut impl Sink<P>) {
        self.entry = entry;
        self.protocol.instruction(Instruction::entry_mode(entry), out);
    }

    fn carries(&self, code: u8) -> bool {
        let (first, last) = self.protocol.rom_codes();
        Slot::shown_by(code).is_some() || (first..=last).contains(&code)
    }

    fn check(&self, codes: &[u8]) -> Result<(), Invalid> {
        if codes.iter().all(|&code| self.carries(code)) { Ok(()) } else { Err(Invalid::Code) }
    }

    /// The jump at the end of a row is put off until the next character, unless someone can see the cursor.
    #[inline(always)]
    fn show_cursor(&mut self, out: &mut impl Sink<P>) {
        if self.control.cursor() != CursorStyle::Hidden {
            self.catch_up(out);
        }
    }

    fn put(&mut self, code: u8, out: &mut impl Sink<P>) {
        self.catch_up(out);
        self.protocol.data(code, out);
        self.advance();
    }

    /// Follows the controller past a character.
    fn advance(&mut self) {
        if self.entry.contains(EntryMode::SHIFT) {
            self.cursor.wraps = false;
        }
        self.cursor.advance(self.entry.direction());
    }

    /// With no known place to return to, the origin at least keeps text out of glyph memory.
    fn return_counter(&mut self, out: &mut impl Sink<P>) {
        let address = self.cursor.target().or(self.cursor.counter).unwrap_or_default();
        self.cursor.counter = Some(address);
        self.protocol.seek(address, out);
    }
}
