use e3000_proto::hd44780::{Address, Direction, Geometry, Memory};

/// Cells at consecutive addresses.
#[derive(Clone, Copy)]
#[cfg_attr(not(target_arch = "avr"), repr(align(4)))] // Whole words are copied without `memcpy`.
pub(crate) struct Segment {
    /// The first, and the one after the last, in reading order.
    pub first: u8,
    pub end: u8,
    /// Whether the cursor runs on into it, from the segment before or from address 0.
    pub is_reached: bool,
}

/// A display's segments, in the order of its memory. The ones that it lacks are empty.
pub(crate) struct Layout(pub [Segment; 4]);

impl Layout {
    pub(crate) const EMPTY: Self = Self([Segment { first: 0, end: 0, is_reached: false }; 4]);

    #[cfg_attr(not(target_arch = "avr"), inline(never))]
    pub(crate) fn fill(&mut self, geometry: &Geometry, memory: Memory) {
        let (count, len) = (geometry.segments(), geometry.segment_len());
        let mut first = 0u8;
        for index in 0..count {
            let start = geometry.segment_start(index);
            // A segment that starts here runs on into this one.
            let neighbour = memory.step(start, Direction::RightToLeft).plus(1u8.wrapping_sub(len));
            let (mut rank, mut is_reached) = (0, start == Address::ORIGIN);
            for other in 0..count {
                let other = geometry.segment_start(other);
                if other < start {
                    rank += 1;
                    if other == neighbour {
                        is_reached = true;
                    }
                }
            }
            let end = first.wrapping_add(len);
            (self.0[rank % 4], first) = (Segment { first, end, is_reached }, end);
        }
    }

    /// The cell before this one in memory.
    #[inline(never)]
    pub(super) fn before(&self, cell: u8) -> u8 {
        let mut end = cell;
        for segment in &self.0 {
            if segment.first == cell {
                return end.wrapping_sub(1);
            }
            end = segment.end;
        }
        cell.wrapping_sub(1)
    }
}
