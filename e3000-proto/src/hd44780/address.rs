use super::{Direction, FunctionSet};

const SECOND_CONTROLLER: u8 = 0x80;

/// A place in display memory and, on a panel with two controllers, which of them holds it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Address(u8);

impl Address {
    /// Where Clear and Home leave the cursor.
    pub const ORIGIN: Self = Self(0);

    /// The low seven bits of `address`, in the first controller.
    pub const fn new(address: u8) -> Self {
        Self(address & !SECOND_CONTROLLER)
    }

    /// The same place in the second controller.
    #[must_use]
    pub const fn in_second_controller(self) -> Self {
        Self(self.0 | SECOND_CONTROLLER)
    }

    /// Whether the second controller holds this place.
    pub const fn is_in_second_controller(self) -> bool {
        self.0 & SECOND_CONTROLLER != 0
    }

    /// The seven bits that the controller counts.
    pub const fn get(self) -> u8 {
        self.0 & !SECOND_CONTROLLER
    }

    /// The place `cells` further along the same line.
    #[must_use]
    pub const fn plus(self, cells: u8) -> Self {
        Self(self.0.wrapping_add(cells))
    }
}

/// The addresses at which a panel's segments start.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Starts(pub [Address; 4], pub super::WordAligned);

impl core::fmt::Debug for Starts {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{:02x?}", self.0.map(|start| start.0))
    }
}

/// How display memory is divided into lines, which decides where the address counter jumps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Memory {
    last_of_line: u8,
    line_bit: u8,
}

impl Memory {
    /// 00 to 4F.
    pub const ONE_LINE: Self = Self { last_of_line: 0x4F, line_bit: 0 };
    /// 00 to 27 and 40 to 67, each running into the other.
    pub const TWO_LINES: Self = Self { last_of_line: 0x27, line_bit: 0x40 };
    /// The WS0010's two lines of 64 cells.
    pub const TWO_LONG_LINES: Self = Self { last_of_line: 0x3F, line_bit: 0x40 };

    /// The layout that Function Set selects on an HD44780.
    pub const fn of(function: FunctionSet) -> Self {
        if function.contains(FunctionSet::TWO_LINES) { Self::TWO_LINES } else { Self::ONE_LINE }
    }

    /// Where the counter stands after a character at `address`.
    pub const fn step(self, address: Address, direction: Direction) -> Address {
        let offset = address.get() & !self.line_bit;
        let other_line = (address.0 ^ offset) ^ self.line_bit;
        Address(match direction {
            Direction::LeftToRight if offset >= self.last_of_line => other_line,
            Direction::LeftToRight => address.0.wrapping_add(1),
            Direction::RightToLeft if offset == 0 => other_line.wrapping_add(self.last_of_line),
            Direction::RightToLeft => address.0.wrapping_sub(1),
        })
    }
}
