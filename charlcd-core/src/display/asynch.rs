use e3000_proto::hd44780::{CursorStyle, Direction, Glyph, Slot};

use super::{Capabilities, Operation};
#[cfg(doc)]
use crate::CharDisplay;
use crate::driver::Call;

/// The async twin of [`CharDisplay`], with the same methods and errors.
///
/// # Cancellation
/// A future that is dropped before its first poll has done nothing. One that is dropped later counts as a failure
/// on the wire: part of it may show, and the next call returns [`NeedsInit`](crate::Error::NeedsInit).
pub trait AsyncCharDisplay {
    /// The error of the port, bus or pins.
    type BusError;

    /// See [`CharDisplay::capabilities`].
    fn capabilities(&self) -> Capabilities;

    /// See [`CharDisplay::execute`].
    fn execute(&mut self, operation: Operation<'_>) -> impl Call<(), Self::BusError>;

    /// See [`CharDisplay::init`].
    #[inline(always)]
    fn init(&mut self) -> impl Call<(), Self::BusError> {
        self.execute(Operation::Init)
    }

    /// See [`CharDisplay::attach`].
    #[inline(always)]
    fn attach(&mut self) -> impl Call<(), Self::BusError> {
        self.execute(Operation::Attach)
    }

    /// See [`CharDisplay::recover`].
    #[inline(always)]
    fn recover(&mut self) -> impl Call<(), Self::BusError> {
        self.execute(Operation::Recover)
    }

    /// See [`CharDisplay::resynchronise`].
    #[inline(always)]
    fn resynchronise(&mut self) -> impl Call<(), Self::BusError> {
        self.execute(Operation::Resynchronise)
    }

    /// See [`CharDisplay::clear`].
    #[inline(always)]
    fn clear(&mut self) -> impl Call<(), Self::BusError> {
        self.execute(Operation::Clear)
    }

    /// See [`CharDisplay::set_cursor`].
    #[inline(always)]
    fn set_cursor(&mut self, row: u8, col: u8) -> impl Call<(), Self::BusError> {
        self.execute(Operation::SetCursor(row, col))
    }

    /// See [`CharDisplay::write_text`].
    #[inline(always)]
    fn write_text(&mut self, text: &str) -> impl Call<(), Self::BusError> {
        self.execute(Operation::WriteText(text))
    }

    /// See [`CharDisplay::write_codes`].
    #[inline(always)]
    fn write_codes(&mut self, codes: &[u8]) -> impl Call<(), Self::BusError> {
        self.execute(Operation::WriteCodes(codes))
    }

    /// See [`CharDisplay::write_at`].
    #[inline(always)]
    fn write_at(&mut self, row: u8, col: u8, codes: &[u8]) -> impl Call<(), Self::BusError> {
        self.execute(Operation::WriteAt(row, col, codes))
    }

    /// See [`CharDisplay::repeat`].
    #[inline(always)]
    fn repeat(&mut self, code: u8, count: u8) -> impl Call<(), Self::BusError> {
        self.execute(Operation::Repeat(code, count))
    }

    /// See [`CharDisplay::define_glyph`].
    #[inline(always)]
    fn define_glyph(&mut self, slot: Slot, glyph: Glyph) -> impl Call<(), Self::BusError> {
        self.execute(Operation::DefineGlyph(slot, glyph))
    }

    /// See [`CharDisplay::define_glyphs`].
    #[inline(always)]
    fn define_glyphs(&mut self, first: Slot, glyphs: &[Glyph]) -> impl Call<(), Self::BusError> {
        self.execute(Operation::DefineGlyphs(first, glyphs))
    }

    /// See [`CharDisplay::set_cursor_style`].
    #[inline(always)]
    fn set_cursor_style(&mut self, style: CursorStyle) -> impl Call<(), Self::BusError> {
        self.execute(Operation::SetCursorStyle(style))
    }

    /// See [`CharDisplay::set_display_on`].
    #[inline(always)]
    fn set_display_on(&mut self, on: bool) -> impl Call<(), Self::BusError> {
        self.execute(Operation::SetDisplayOn(on))
    }

    /// See [`CharDisplay::set_direction`].
    #[inline(always)]
    fn set_direction(&mut self, direction: Direction) -> impl Call<(), Self::BusError> {
        self.execute(Operation::SetDirection(direction))
    }
}
