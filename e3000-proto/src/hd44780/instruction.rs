use bitflags::bitflags;

use super::Address;

/// The flags of Entry Mode Set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct EntryMode(u8);

/// The flags of Display Control.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct DisplayControl(u8);

/// The flags of Cursor or Display Shift. With none, the cursor moves left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Shift(u8);

/// The flags of Function Set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FunctionSet(u8);

bitflags! {
    impl EntryMode: u8 {
        /// The address counts up after each character, not down.
        const INCREMENT = 0x02;
        /// The display shifts with each character, so that the cursor stands still.
        const SHIFT = 0x01;
    }

    impl DisplayControl: u8 {
        /// The display shows its memory.
        const ON = 0x04;
        /// The cursor's cell is underlined.
        const UNDERLINE = 0x02;
        /// The cursor's cell blinks.
        const BLINK = 0x01;
    }

    impl Shift: u8 {
        /// The whole picture moves, not the cursor.
        const DISPLAY = 0x08;
        /// To the right, not to the left.
        const RIGHT = 0x04;
    }

    impl FunctionSet: u8 {
        /// Eight data lines, not four.
        const EIGHT_BITS = 0x10;
        /// Two lines of 40 cells, not one of 80.
        const TWO_LINES = 0x08;
        /// Characters of 5x10 dots, in one-line mode only.
        const FONT_5X10 = 0x04;
    }
}

/// The way that text runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// Each character follows to the right of the last.
    #[default]
    LeftToRight,
    /// Each character follows to the left of the last.
    RightToLeft,
}

impl From<Direction> for EntryMode {
    fn from(direction: Direction) -> Self {
        match direction {
            Direction::LeftToRight => Self::INCREMENT,
            Direction::RightToLeft => Self::empty(),
        }
    }
}

impl EntryMode {
    /// The way that text runs in this mode.
    pub const fn direction(self) -> Direction {
        if self.contains(Self::INCREMENT) { Direction::LeftToRight } else { Direction::RightToLeft }
    }
}

/// How the cursor shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum CursorStyle {
    /// Not at all.
    #[default]
    Hidden,
    /// As a line under its cell.
    Underline,
    /// As a blinking block.
    Blink,
    /// As both.
    UnderlineAndBlink,
}

impl DisplayControl {
    /// These flags with the cursor's replaced.
    #[must_use]
    pub const fn with_cursor(self, style: CursorStyle) -> Self {
        self.intersection(Self::ON).union(match style {
            CursorStyle::Hidden => Self::empty(),
            CursorStyle::Underline => Self::UNDERLINE,
            CursorStyle::Blink => Self::BLINK,
            CursorStyle::UnderlineAndBlink => Self::UNDERLINE.union(Self::BLINK),
        })
    }

    /// The style that the cursor's flags stand for.
    pub const fn cursor(self) -> CursorStyle {
        match (self.contains(Self::UNDERLINE), self.contains(Self::BLINK)) {
            (false, false) => CursorStyle::Hidden,
            (true, false) => CursorStyle::Underline,
            (false, true) => CursorStyle::Blink,
            (true, true) => CursorStyle::UnderlineAndBlink,
        }
    }
}

/// One instruction byte. Bits that the HD44780 ignores are kept, because its clones use them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Instruction(u8);

/// What an [`Instruction`] means to an HD44780.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum InstructionKind {
    /// The byte 0, which is no instruction.
    Nothing,
    /// See [`Instruction::CLEAR`].
    Clear,
    /// See [`Instruction::HOME`].
    Home,
    /// See [`Instruction::entry_mode`].
    EntryMode(EntryMode),
    /// See [`Instruction::display_control`].
    DisplayControl(DisplayControl),
    /// See [`Instruction::shift`].
    Shift(Shift),
    /// See [`Instruction::function_set`].
    FunctionSet(FunctionSet),
    /// See [`Instruction::cgram_address`].
    CgramAddress(u8),
    /// See [`Instruction::ddram_address`].
    DdramAddress(Address),
}

impl Instruction {
    /// Blanks the display, goes home and makes text run left to right.
    pub const CLEAR: Self = Self(0x01);
    /// Goes to address 0 and undoes any display shift.
    pub const HOME: Self = Self(0x02);

    /// Sets what happens after each character.
    pub const fn entry_mode(flags: EntryMode) -> Self {
        Self(0x04 | flags.bits() & 0x03)
    }

    /// Turns the display and the cursor on or off.
    pub const fn display_control(flags: DisplayControl) -> Self {
        Self(0x08 | flags.bits() & 0x07)
    }

    /// Moves the cursor or the picture by one cell.
    pub const fn shift(flags: Shift) -> Self {
        Self(0x10 | flags.bits() & 0x0C)
    }

    /// Sets the bus width, the lines and the font.
    pub const fn function_set(flags: FunctionSet) -> Self {
        Self(0x20 | flags.bits() & 0x1C)
    }

    /// Points at a row of glyph memory, eight to a glyph. Rows wrap at 64.
    pub const fn cgram_address(row: u8) -> Self {
        Self(0x40 | row & 0x3F)
    }

    /// Points at a cell of display memory.
    pub const fn ddram_address(address: Address) -> Self {
        Self(0x80 | address.get())
    }

    /// Any byte, such as one of a clone's own instructions.
    pub const fn from_byte(byte: u8) -> Self {
        Self(byte)
    }

    /// The byte on the bus.
    pub const fn byte(self) -> u8 {
        self.0
    }

    /// Whether this is Clear or Home, which take 40 times as long as the rest.
    pub const fn is_slow(self) -> bool {
        matches!(self.0, 0x01..=0x03)
    }

    /// Decodes the byte.
    pub const fn kind(self) -> InstructionKind {
        use InstructionKind as Kind;
        let byte = self.0;
        match byte {
            0x00 => Kind::Nothing,
            0x01 => Kind::Clear,
            0x02..=0x03 => Kind::Home,
            0x04..=0x07 => Kind::EntryMode(EntryMode::from_bits_truncate(byte)),
            0x08..=0x0F => Kind::DisplayControl(DisplayControl::from_bits_truncate(byte)),
            0x10..=0x1F => Kind::Shift(Shift::from_bits_truncate(byte)),
            0x20..=0x3F => Kind::FunctionSet(FunctionSet::from_bits_truncate(byte)),
            0x40..=0x7F => Kind::CgramAddress(byte & 0x3F),
            0x80..=0xFF => Kind::DdramAddress(Address::new(byte)),
        }
    }
}

impl core::fmt::Debug for Instruction {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{:#04x}", self.0)
    }
}
