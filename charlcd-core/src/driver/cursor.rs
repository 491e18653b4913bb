use e3000_proto::Invalid;
use e3000_proto::hd44780::{Address, Direction, Geometry, Memory};

/// Where the next character belongs, and where the controller would put it.
///
/// The two differ at the end of a row, since rows are not in order in display memory. The seek that joins them is
/// put off until a character needs it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor {
    pub geometry: Geometry,
    pub memory: Memory,
    /// The controller's address counter, if it is known and in display memory.
    pub counter: Option<Address>,
    /// Whether text wraps through the visible cells. If not, it runs on wherever the counter goes.
    pub wraps: bool,
    /// The next cell, while text wraps.
    segment: u8,
    offset: u8,
}

impl Cursor {
    pub(super) const fn unknown(geometry: Geometry) -> Self {
        Self { geometry, memory: Memory::TWO_LINES, counter: None, wraps: false, segment: 0, offset: 0 }
    }

    pub(super) const fn go_home(&mut self) {
        (self.counter, self.wraps, self.segment, self.offset) = (Some(Address::ORIGIN), true, 0, 0);
    }

    pub(super) fn aim(&mut self, row: u8, col: u8) -> Result<(), Invalid> {
        (self.segment, self.offset) = self.geometry.locate(row, col)?;
        self.wraps = true;
        Ok(())
    }

    /// The address of the next cell, while text wraps.
    #[inline(always)]
    pub(super) fn target(&self) -> Option<Address> {
        self.wraps.then(|| self.geometry.segment_start(self.segment).plus(self.offset))
    }

    /// How many cells lie at consecutive addresses from here on. It is at least 1.
    pub(super) fn room(&self, direction: Direction) -> u8 {
        let len = self.geometry.segment_len();
        let behind = match direction {
            _ if !self.wraps => 0,
            Direction::LeftToRight => self.offset,
            Direction::RightToLeft => len.wrapping_sub(self.offset).wrapping_sub(1),
        };
        len.saturating_sub(behind).max(1)
    }

    /// Moves on by one cell, as the controller does after a character.
    #[inline(always)]
    pub(super) fn advance(&mut self, direction: Direction) {
        if let Some(counter) = &mut self.counter {
            *counter = self.memory.step(*counter, direction);
        }
        if count(&mut self.offset, self.geometry.segment_len(), direction) {
            count(&mut self.segment, self.geometry.segments(), direction);
        }
    }
}

/// Steps a counter that runs from 0 to below `len`, and tells whether it wrapped.
#[inline(always)]
fn count(value: &mut u8, len: u8, direction: Direction) -> bool {
    let step: u8 = if direction == Direction::LeftToRight { 1 } else { u8::MAX };
    let next = value.wrapping_add(step);
    let wrapped = next >= len;
    *value = if wrapped { next.wrapping_sub(step.wrapping_mul(len)) } else { next };
    wrapped
}
