use e3000_proto::hd44780::{CursorStyle, Direction, Glyph, Slot};

use crate::driver::Needs;

/// Something that every display can do. Each is described at the [`CharDisplay`](crate::CharDisplay) method named.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Operation<'a> {
    /// `init`.
    Init,
    /// `attach`.
    Attach,
    /// `recover`.
    Recover,
    /// `clear`.
    Clear,
    /// `set_cursor`, with row and column.
    SetCursor(u8, u8),
    /// `write_text`.
    WriteText(&'a str),
    /// `write_codes`.
    WriteCodes(&'a [u8]),
    /// `write_at`, with row and column.
    WriteAt(u8, u8, &'a [u8]),
    /// `repeat`, with code and count.
    Repeat(u8, u8),
    /// `define_glyphs`.
    DefineGlyphs(Slot, &'a [Glyph]),
    /// `define_glyph`.
    DefineGlyph(Slot, Glyph),
    /// `set_cursor_style`.
    SetCursorStyle(CursorStyle),
    /// `set_display_on`.
    SetDisplayOn(bool),
    /// `set_direction`.
    SetDirection(Direction),
    /// `resynchronise`.
    Resynchronise,
}

impl Operation<'_> {
    #[inline(always)]
    pub(crate) const fn needs(&self) -> Needs {
        match self {
            Self::Init | Self::Attach | Self::Recover | Self::Resynchronise => Needs::Nothing,
            Self::WriteText(_) | Self::WriteCodes(_) | Self::Repeat(..) => Needs::Cursor,
            _ => Needs::Wire,
        }
    }
}
