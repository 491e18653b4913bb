use crate::Bounded;

/// A row, from 0. The manual counts lines from 1.
pub type Row = Bounded<0, 3>;
/// A column, from 0. The manual counts positions from 1.
pub type Column = Bounded<0, 39>;
/// The number of rows.
pub type Rows = Bounded<1, 4>;
/// The number of columns.
pub type Columns = Bounded<1, 40>;
/// The length of a horizontal graph in bars, three to a cell.
pub type HorizontalLength = Bounded<1, 120>;
/// The height of a vertical graph in bars, eight to a cell.
pub type VerticalLength = Bounded<1, 32>;
/// Where a stored string starts. The one at 0 is the splash screen.
pub type StringAddress = Bounded<0, 239>;

/// The end at which a horizontal graph starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Side {
    /// It grows to the right.
    Left,
    /// It grows to the left.
    Right,
}

/// The way that a vertical graph grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Growth {
    /// From the bottom.
    Up,
    /// From the top.
    Down,
}

/// What carriage return and line feed do. With no flag, each does only its own job.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NewlineMode(u8);

bitflags::bitflags! {
    impl NewlineMode: u8 {
        /// Carriage return starts a new line. Line feed is ignored unless it does so too.
        const CR_STARTS_LINE = 0x01;
        /// Line feed starts a new line. Carriage return is ignored unless it does so too.
        const LF_STARTS_LINE = 0x02;
        /// On the last row the picture scrolls up, instead of the cursor going to the top.
        const SCROLL = 0x04;
    }
}
