use e3000_proto::hd44780::{Direction, EntryMode, Instruction, Shift};

use crate::Error;
use crate::driver::{Call, Run, RunAsync, Transparent};

/// The HD44780's own instructions, on the displays that pass them through: all but the Smart LCD.
///
/// # Errors
/// As for [`CharDisplay`](crate::CharDisplay).
#[expect(clippy::missing_errors_doc, reason = "the trait documents them for all methods")]
pub trait Instructions<P: Transparent>: Run<P> {
    /// Sends any instruction, and follows its effect on the cursor and the modes.
    ///
    /// After an address is set this way, `write_codes` sends raw data: it runs on in display or glyph memory without
    /// wrapping, until `set_cursor`, `clear` or `home`.
    fn write_instruction(&mut self, instruction: Instruction) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| state.write_instruction(instruction, out))
    }

    /// Moves the cursor to the origin and undoes any display shift.
    fn home(&mut self) -> Result<(), Error<Self::BusError>> {
        self.write_instruction(Instruction::HOME)
    }

    /// Sets the direction, and whether the display shifts with each character. While it does, text does not wrap.
    fn set_entry_mode(&mut self, mode: EntryMode) -> Result<(), Error<Self::BusError>> {
        self.write_instruction(Instruction::entry_mode(mode))
    }

    /// Moves the cursor by one cell.
    fn shift_cursor(&mut self, direction: Direction) -> Result<(), Error<Self::BusError>> {
        self.write_instruction(shift(Shift::empty(), direction))
    }

    /// Moves the whole picture by one cell, and the cells' rows and columns with it. Each line turns within its own
    /// 40 cells, so rows 0 and 2 of a 20x4 run into each other.
    fn shift_display(&mut self, direction: Direction) -> Result<(), Error<Self::BusError>> {
        self.write_instruction(shift(Shift::DISPLAY, direction))
    }
}

impl<P: Transparent, T: Run<P>> Instructions<P> for T {}

/// The async twin of [`Instructions`]. Errors and cancellation are as for
/// [`AsyncCharDisplay`](crate::AsyncCharDisplay).
pub trait AsyncInstructions<P: Transparent>: RunAsync<P> {
    /// See [`Instructions::write_instruction`].
    fn write_instruction(&mut self, instruction: Instruction) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| state.write_instruction(instruction, out))
    }

    /// See [`Instructions::home`].
    fn home(&mut self) -> impl Call<(), Self::BusError> {
        self.write_instruction(Instruction::HOME)
    }

    /// See [`Instructions::set_entry_mode`].
    fn set_entry_mode(&mut self, mode: EntryMode) -> impl Call<(), Self::BusError> {
        self.write_instruction(Instruction::entry_mode(mode))
    }

    /// See [`Instructions::shift_cursor`].
    fn shift_cursor(&mut self, direction: Direction) -> impl Call<(), Self::BusError> {
        self.write_instruction(shift(Shift::empty(), direction))
    }

    /// See [`Instructions::shift_display`].
    fn shift_display(&mut self, direction: Direction) -> impl Call<(), Self::BusError> {
        self.write_instruction(shift(Shift::DISPLAY, direction))
    }
}

impl<P: Transparent, T: RunAsync<P>> AsyncInstructions<P> for T {}

fn shift(mut flags: Shift, direction: Direction) -> Instruction {
    flags.set(Shift::RIGHT, direction == Direction::LeftToRight);
    Instruction::shift(flags)
}
