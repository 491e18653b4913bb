use core::fmt;

use super::address::Starts;
use super::{Address, FunctionSet};
use crate::Invalid;

const LINE_CELLS: u8 = 40;

/// The size of a panel and where its cells lie in display memory.
///
/// The cells, in reading order, fall into *segments* of equal length whose addresses are consecutive. A segment is
/// a row, except on a [split](Self::split) panel, whose one row has two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Geometry {
    starts: Starts,
    cols: u8,
    rows: u8,
    segment_len: u8,
    function: FunctionSet,
}

impl Geometry {
    /// 8 columns, 1 row.
    pub const C8X1: Self = Self::standard(8, 1);
    /// 8 columns, 2 rows.
    pub const C8X2: Self = Self::standard(8, 2);
    /// 16 columns, 1 row, wired as 8x2 like most. If the right half stays blank, use [`Self::C16X1_LINEAR`].
    pub const C16X1: Self = Self { cols: 16, rows: 1, ..Self::C8X2 };
    /// 16 columns, 1 row, at consecutive addresses.
    pub const C16X1_LINEAR: Self = Self::standard(16, 1);
    /// 16 columns, 2 rows.
    pub const C16X2: Self = Self::standard(16, 2);
    /// 16 columns, 4 rows.
    pub const C16X4: Self = Self::standard(16, 4);
    /// 20 columns, 2 rows.
    pub const C20X2: Self = Self::standard(20, 2);
    /// 20 columns, 4 rows.
    pub const C20X4: Self = Self::standard(20, 4);
    /// 24 columns, 2 rows.
    pub const C24X2: Self = Self::standard(24, 2);
    /// 40 columns, 2 rows.
    pub const C40X2: Self = Self::standard(40, 2);
    /// 40 columns, 4 rows: two controllers, each with an enable line.
    pub const C40X4: Self = Self::standard(40, 4);

    const fn standard(cols: u8, rows: u8) -> Self {
        let (first, second) = (Address::ORIGIN, Address::new(0x40));
        let starts = if cols > LINE_CELLS / 2 {
            [first, second, first.in_second_controller(), second.in_second_controller()]
        } else {
            [first, second, first.plus(cols), second.plus(cols)]
        };
        let function = if rows == 1 { FunctionSet::empty() } else { FunctionSet::TWO_LINES };
        Self { starts: Starts(starts, []), cols, rows, segment_len: cols, function }
    }

    /// The usual panel of this size. More than two rows of more than 20 columns take two controllers.
    ///
    /// # Errors
    /// [`Invalid::Geometry`] unless it has 1 to 40 columns and 1 to 4 rows.
    pub const fn new(cols: u8, rows: u8) -> Result<Self, Invalid> {
        match (cols, rows) {
            (16, 1) => Ok(Self::C16X1),
            (1..=LINE_CELLS, 1..=4) => Ok(Self::standard(cols, rows)),
            _ => Err(Invalid::Geometry),
        }
    }

    /// One row that is wired as two halves, at 00 and at 40, like most 16x1 panels. Try it if the right half stays
    /// blank.
    ///
    /// # Errors
    /// [`Invalid::Geometry`] unless `cols` is even and from 2 to 40.
    pub const fn split(cols: u8) -> Result<Self, Invalid> {
        match cols {
            2..=LINE_CELLS if cols.is_multiple_of(2) => Ok(Self { cols, rows: 1, ..Self::standard(cols / 2, 2) }),
            _ => Err(Invalid::Geometry),
        }
    }

    /// A panel in two-line mode whose rows start at the given addresses.
    ///
    /// # Errors
    /// [`Invalid::Geometry`] for a size that [`Self::new`] refuses, and for rows that overlap or do not lie within
    /// 00 to 27 or 40 to 67.
    pub fn with_row_addresses(cols: u8, row_addresses: &[u8]) -> Result<Self, Invalid> {
        let rows = u8::try_from(row_addresses.len()).unwrap_or(u8::MAX);
        Self::new(cols, rows)?;
        let mut starts = [Address::ORIGIN; 4];
        for (start, &address) in starts.iter_mut().zip(row_addresses) {
            let in_memory = address & !0x40 <= LINE_CELLS - cols;
            let near = row_addresses.iter().filter(|other| other.abs_diff(address) < cols);
            if !in_memory || near.count() > 1 {
                return Err(Invalid::Geometry);
            }
            *start = Address::new(address);
        }
        Ok(Self { starts: Starts(starts, []), function: FunctionSet::TWO_LINES, ..Self::standard(cols, rows) })
    }

    /// A panel whose controller has four lines, at 00, 20, 40 and 60, as a US2066 has.
    ///
    /// # Errors
    /// [`Invalid::Geometry`] unless it has 1 to 20 columns and 1 to 4 rows.
    pub const fn in_four_lines(cols: u8, rows: u8) -> Result<Self, Invalid> {
        let starts = Starts([Address::new(0x00), Address::new(0x20), Address::new(0x40), Address::new(0x60)], []);
        match (cols, rows) {
            (1..=20, 1..=4) => Ok(Self { starts, function: FunctionSet::TWO_LINES, ..Self::standard(cols, rows) }),
            _ => Err(Invalid::Geometry),
        }
    }

    /// The same panel with characters of 5x10 dots.
    ///
    /// # Errors
    /// [`Invalid::Geometry`] unless the panel has a single line.
    pub const fn with_font_5x10(self) -> Result<Self, Invalid> {
        if self.function.contains(FunctionSet::TWO_LINES) {
            return Err(Invalid::Geometry);
        }
        Ok(Self { function: FunctionSet::FONT_5X10, ..self })
    }

    /// The visible columns.
    pub const fn cols(&self) -> u8 {
        self.cols
    }

    /// The visible rows.
    pub const fn rows(&self) -> u8 {
        self.rows
    }

    /// The lines and the font that the controller must be set to.
    pub const fn function(&self) -> FunctionSet {
        self.function
    }

    /// Whether the panel needs a second enable line.
    pub const fn has_two_controllers(&self) -> bool {
        self.rows > 2 && self.segment_start(2).is_in_second_controller()
    }

    /// For a display that sets its one controller up by itself.
    ///
    /// # Errors
    /// [`Invalid::Unaddressable`] if the panel has two controllers or the 5x10 font.
    #[inline(always)]
    #[doc(hidden)] // For the sibling crates.
    pub const fn require_plain(&self) -> Result<(), Invalid> {
        let is_plain = !self.has_two_controllers() && !self.function.contains(FunctionSet::FONT_5X10);
        if is_plain { Ok(()) } else { Err(Invalid::Unaddressable) }
    }

    /// How many segments there are.
    pub const fn segments(&self) -> u8 {
        if self.segment_len < self.cols { 2 } else { self.rows }
    }

    /// The cells in each segment.
    pub const fn segment_len(&self) -> u8 {
        self.segment_len
    }

    /// The address of a segment's first cell. `segment` is taken modulo 4.
    pub const fn segment_start(&self, segment: u8) -> Address {
        self.starts.0[segment as usize % 4]
    }

    /// The segment that holds a cell, and the cell's offset in it.
    ///
    /// # Errors
    /// [`Invalid::Position`] if the cell is not on the panel.
    pub const fn locate(&self, row: u8, col: u8) -> Result<(u8, u8), Invalid> {
        if row >= self.rows || col >= self.cols {
            return Err(Invalid::Position);
        }
        Ok(match col.checked_sub(self.segment_len) {
            Some(offset) => (row + 1, offset),
            None => (row, col),
        })
    }

    /// The address of a cell.
    ///
    /// # Errors
    /// [`Invalid::Position`] if the cell is not on the panel.
    pub fn address(&self, row: u8, col: u8) -> Result<Address, Invalid> {
        let (segment, offset) = self.locate(row, col)?;
        Ok(self.segment_start(segment).plus(offset))
    }
}

impl fmt::Display for Geometry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.cols, self.rows)
    }
}
