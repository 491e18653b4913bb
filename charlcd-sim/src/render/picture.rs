use std::io;

use crate::Snapshot;

const DOT: usize = 5;
/// From one dot to the next, with the gap between them.
const PITCH: usize = DOT + 1;
const BEZEL: usize = 12;
const MARGIN: usize = BEZEL + 3 * PITCH;

#[derive(Clone, Copy)]
enum Shade {
    Bezel,
    Glass,
    Clear,
    Dark,
}

/// In the order of [`Shade`].
const PALETTE: [[u8; 3]; 4] = [[0x1C, 0x1E, 0x20], [0x9F, 0xC9, 0x3C], [0x92, 0xBB, 0x35], [0x16, 0x2A, 0x12]];

impl Snapshot {
    /// Writes a PNG that looks like the glass, dot by dot. A blinking cursor is drawn while it is dark.
    ///
    /// # Errors
    /// If the writer fails, or if [`dots`](Self::dots) was edited to be empty or ragged.
    pub fn write_png(&self, writer: impl io::Write) -> io::Result<()> {
        let dot_rows = self.dots.iter().flatten().next().map_or(0, Vec::len);
        let is_regular =
            |row: &Vec<Vec<u8>>| row.len() == self.dots[0].len() && row.iter().all(|cell| cell.len() == dot_rows);
        if dot_rows == 0 || !self.dots.iter().all(is_regular) {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "the snapshot's dots are empty or ragged"));
        }
        let (cell_width, cell_height) = (6 * PITCH, (dot_rows + 1) * PITCH);
        let width = 2 * MARGIN + self.dots[0].len() * cell_width - PITCH;
        let height = 2 * MARGIN + self.dots.len() * cell_height - PITCH;
        let mut pixels = vec![Shade::Bezel as u8; width * height];
        let mut fill = |left: usize, top: usize, across: usize, down: usize, shade: Shade| {
            (top..top + down).for_each(|y| pixels[y * width + left..][..across].fill(shade as u8));
        };
        fill(BEZEL, BEZEL, width - 2 * BEZEL, height - 2 * BEZEL, Shade::Glass);
        for (row, col) in (0..self.dots.len()).flat_map(|row| (0..self.dots[0].len()).map(move |col| (row, col))) {
            for (y, dots) in self.seen(row, col).into_iter().enumerate() {
                for x in 0..5 {
                    let shade = if dots << x & 0x10 == 0 { Shade::Clear } else { Shade::Dark };
                    fill(
                        MARGIN + col * cell_width + x * PITCH,
                        MARGIN + row * cell_height + y * PITCH,
                        DOT,
                        DOT,
                        shade,
                    );
                }
            }
        }

        let mut encoder = png::Encoder::new(writer, width as u32, height as u32);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(self.palette().as_flattened().to_vec());
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&pixels)?;
        Ok(writer.finish()?)
    }

    /// The colour of the glass, if the backlight has colours. An unlit one is grey.
    pub(super) fn glass(&self) -> Option<[u8; 3]> {
        self.colour.map(|colour| colour.map(|level| 0x58 + (u16::from(level) * 0xA0 / 0xFF) as u8))
    }

    fn palette(&self) -> [[u8; 3]; 4] {
        let tinted =
            |glass: [u8; 3]| [PALETTE[0], glass, glass.map(|level| level - level / 14), glass.map(|level| level / 8)];
        self.glass().map_or(PALETTE, tinted)
    }

    /// A cell's dots with the cursor's.
    fn seen(&self, row: usize, col: usize) -> Vec<u8> {
        let mut dots = self.dots[row][col].clone();
        let cursor_row = dots.len() - 1;
        if !self.display_on {
            dots.fill(0);
        } else if self.visible_cursors.contains(&(row as u8, col as u8)) {
            dots[if self.cursor.blink { 0 } else { cursor_row }..].fill(0x1F);
        }
        dots
    }
}
