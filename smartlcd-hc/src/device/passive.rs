use charlcd_core::device::Mirror;
use e3000_proto::hd44780::{Geometry, Instruction};
use e3000_proto::smartlcd::passive::Code;

const TAB_STOP: u8 = 4;

/// The terminal of passive mode.
#[derive(Debug)]
pub(super) struct Terminal {
    geometry: Geometry,
    row: u8,
    /// Up to one past the last, where the next character wraps.
    col: u8,
}

impl Terminal {
    pub(super) const fn new(geometry: Geometry) -> Self {
        Self { geometry, row: 0, col: 0 }
    }

    pub(super) fn clear(&mut self, mirror: &mut Mirror) {
        mirror.instruction(Instruction::CLEAR);
        self.home();
    }

    pub(super) const fn home(&mut self) {
        (self.row, self.col) = (0, 0);
    }

    pub(super) fn show(&mut self, code: Code, mirror: &mut Mirror) {
        match code {
            Code::Text(code) => {
                if self.col >= self.geometry.cols() {
                    self.col = 0;
                    self.line_feed(mirror);
                }
                mirror.set_cell(self.cell(mirror), code);
                self.col += 1;
            }
            Code::Backspace => self.col = self.col.saturating_sub(1),
            Code::Delete if self.col > 0 => {
                self.col -= 1;
                mirror.set_cell(self.cell(mirror), b' ');
            }
            Code::Tab => self.col = (self.col + 1).next_multiple_of(TAB_STOP).min(self.geometry.cols()),
            Code::LineFeed => self.line_feed(mirror),
            Code::CarriageReturn => self.col = 0,
            Code::FormFeed => self.clear(mirror),
            Code::Bell | Code::Delete => {}
        }
        mirror.move_to(self.cell(mirror));
    }

    fn cell(&self, mirror: &Mirror) -> u8 {
        let col = self.col.min(self.geometry.cols().saturating_sub(1));
        mirror.cell_at(self.geometry.address(self.row, col).unwrap_or_default()) + (self.col - col)
    }

    fn line_feed(&mut self, mirror: &mut Mirror) {
        if self.row + 1 < self.geometry.rows() {
            self.row += 1;
            return;
        }
        // A single row in two segments takes two turns to empty.
        for _ in self.geometry.rows() - 1..self.geometry.segments() {
            let mut starts = [0; 4];
            for (segment, start) in (0..).zip(&mut starts) {
                *start = mirror.cell_at(self.geometry.segment_start(segment));
            }
            let segments = (0..self.geometry.segments()).map(|segment| starts[usize::from(segment) % starts.len()]);
            mirror.scroll(segments, self.geometry.segment_len());
        }
    }
}
