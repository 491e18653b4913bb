use e3000_proto::hd44780::{Address, Direction, Geometry};

/// A visible cell, as a segment of the geometry and an offset in it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    pub segment: u8,
    pub offset: u8,
}

impl Cell {
    pub(super) const ORIGIN: Self = Self { segment: 0, offset: 0 };

    pub(super) fn address(self, geometry: &Geometry) -> Address {
        geometry.segment_start(self.segment).plus(self.offset)
    }

    /// The next cell in reading order, or against it.
    pub(super) fn step(self, geometry: &Geometry, direction: Direction) -> Self {
        let (offset, wrapped) = turn(self.offset, geometry.segment_len(), direction);
        let segment = if wrapped { turn(self.segment, geometry.segments(), direction).0 } else { self.segment };
        Self { segment, offset }
    }

    /// The cells from here to the edge of the segment, this one included.
    pub(super) fn room(self, geometry: &Geometry, direction: Direction) -> u8 {
        match direction {
            Direction::LeftToRight => geometry.segment_len().saturating_sub(self.offset),
            Direction::RightToLeft => self.offset.saturating_add(1),
        }
    }
}

/// One step of a counter from 0 to below `len`, and whether it wrapped.
fn turn(value: u8, len: u8, direction: Direction) -> (u8, bool) {
    let (next, restart) = match direction {
        Direction::LeftToRight => (value.wrapping_add(1), 0),
        Direction::RightToLeft => (value.wrapping_sub(1), len.wrapping_sub(1)),
    };
    if next < len { (next, false) } else { (restart, true) }
}
