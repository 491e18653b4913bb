use e3000_proto::hd44780::{CursorStyle, Direction, Glyph, Slot};

use super::{Capabilities, Operation};
use crate::Error;

/// A character display with an addressable cursor. Rows and columns count from 0.
///
/// Text wraps: after a row's last cell comes the next row's first, and after the last row the first. To write into
/// the memory beyond the visible cells, use [`Instructions`](crate::Instructions).
///
/// # Errors
/// A request that cannot be met is refused with [`Error::Invalid`] before anything is sent. After any failure on
/// the wire, calls return [`Error::NeedsInit`] until [`init`](Self::init) or [`recover`](Self::recover) succeeds. Only
/// the Smart LCD, whose commands are framed, carries on by itself: there, text needs no more than a new cursor
/// position.
#[expect(clippy::missing_errors_doc, reason = "the trait documents them for all methods")]
pub trait CharDisplay {
    /// The error of the port, bus or pins.
    type BusError;

    /// What the display can show, and what that costs.
    fn capabilities(&self) -> Capabilities;

    /// Carries out one operation. All other methods call this.
    fn execute(&mut self, operation: Operation<'_>) -> Result<(), Error<Self::BusError>>;

    /// Brings the display into step from power-on or from the middle of any command, and leaves it blank and on,
    /// with a hidden cursor at the origin and text running left to right.
    #[inline]
    fn init(&mut self) -> Result<(), Error<Self::BusError>> {
        self.execute(Operation::Init)
    }

    /// Like [`init`](Self::init), but keeps the picture that an earlier program or a splash screen left. That
    /// program must have finished its last command.
    #[inline]
    fn attach(&mut self) -> Result<(), Error<Self::BusError>> {
        self.execute(Operation::Attach)
    }

    /// Like [`init`](Self::init), but assumes the worst: it also restarts a serial module, so that the panel behind
    /// it is brought back too, and sends the backlight level again. Glyphs may be lost.
    #[inline]
    fn recover(&mut self) -> Result<(), Error<Self::BusError>> {
        self.execute(Operation::Recover)
    }

    /// Brings the wire and the panel into step, sends the modes again, undoes any shift and moves the cursor to the
    /// origin. An intact picture stays as it is. It does not restart a serial module, or wait for one to boot.
    #[inline]
    fn resynchronise(&mut self) -> Result<(), Error<Self::BusError>> {
        self.execute(Operation::Resynchronise)
    }

    /// Blanks the display, undoes any shift and moves the cursor to the origin. The direction is kept.
    #[inline]
    fn clear(&mut self) -> Result<(), Error<Self::BusError>> {
        self.execute(Operation::Clear)
    }

    /// Moves the cursor to a visible cell.
    #[inline]
    fn set_cursor(&mut self, row: u8, col: u8) -> Result<(), Error<Self::BusError>> {
        self.execute(Operation::SetCursor(row, col))
    }

    /// Shows text, one cell for each `char`. What the ROM or the wire lacks shows as `?`, as do control characters
    /// such as `\n`.
    #[inline]
    fn write_text(&mut self, text: &str) -> Result<(), Error<Self::BusError>> {
        self.execute(Operation::WriteText(text))
    }

    /// Shows character codes as they are: 0 to 7 are the glyphs, and 8 to 15 the same again. For ASCII this takes
    /// less flash than [`write_text`](Self::write_text), since it needs no Unicode table.
    #[inline]
    fn write_codes(&mut self, codes: &[u8]) -> Result<(), Error<Self::BusError>> {
        self.execute(Operation::WriteCodes(codes))
    }

    /// Shows codes from a cell on, and sends the address only if the display's cursor is not there already.
    #[inline]
    fn write_at(&mut self, row: u8, col: u8, codes: &[u8]) -> Result<(), Error<Self::BusError>> {
        self.execute(Operation::WriteAt(row, col, codes))
    }

    /// Shows one code `count` times, with the module's repeat command if it has one.
    ///
    /// Unlike the other writes, this and [`write_at`](Self::write_at) leave a visible cursor beyond the end of a
    /// row that they fill, until the next write.
    #[inline]
    fn repeat(&mut self, code: u8, count: u8) -> Result<(), Error<Self::BusError>> {
        self.execute(Operation::Repeat(code, count))
    }

    /// Defines a glyph and keeps the cursor. Cells that show the slot change at once.
    #[inline]
    fn define_glyph(&mut self, slot: Slot, glyph: Glyph) -> Result<(), Error<Self::BusError>> {
        self.execute(Operation::DefineGlyph(slot, glyph))
    }

    /// Defines glyphs in consecutive slots, up to slot 7, and keeps the cursor.
    #[inline]
    fn define_glyphs(&mut self, first: Slot, glyphs: &[Glyph]) -> Result<(), Error<Self::BusError>> {
        self.execute(Operation::DefineGlyphs(first, glyphs))
    }

    /// Shows or hides the cursor.
    #[inline]
    fn set_cursor_style(&mut self, style: CursorStyle) -> Result<(), Error<Self::BusError>> {
        self.execute(Operation::SetCursorStyle(style))
    }

    /// Turns the picture on or off. The display keeps its text, and the backlight stays as it is.
    #[inline]
    fn set_display_on(&mut self, on: bool) -> Result<(), Error<Self::BusError>> {
        self.execute(Operation::SetDisplayOn(on))
    }

    /// Sets the way that text runs. From right to left it wraps backwards through the rows.
    #[inline]
    fn set_direction(&mut self, direction: Direction) -> Result<(), Error<Self::BusError>> {
        self.execute(Operation::SetDirection(direction))
    }
}

impl<D: CharDisplay + ?Sized> CharDisplay for &mut D {
    type BusError = D::BusError;

    #[inline(always)]
    fn capabilities(&self) -> Capabilities {
        D::capabilities(self)
    }

    #[inline(always)]
    fn execute(&mut self, operation: Operation<'_>) -> Result<(), Error<Self::BusError>> {
        D::execute(self, operation)
    }
}
