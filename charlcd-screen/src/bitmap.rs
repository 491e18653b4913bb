use e3000_proto::hd44780::Glyph;

/// A glyph in five bytes: its columns from the left, each with the top dot in bit 7.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bitmap(pub [u8; 5]);

impl Bitmap {
    pub(crate) const BLANK: Self = Self([0; 5]);

    pub(crate) const fn new(glyph: Glyph) -> Self {
        let mut columns = [0; 5];
        let mut row = 0;
        while row < 8 {
            let (mut dots, mut col) = (glyph.row(row), columns.len());
            while col > 0 {
                col -= 1;
                (columns[col], dots) = (columns[col] << 1 | dots & 1, dots >> 1);
            }
            row += 1;
        }
        Self(columns)
    }

    pub(crate) const fn glyph(&self) -> Glyph {
        self.cut_to(5)
    }

    /// One dot lower, unless that would push dots out.
    pub(crate) fn lowered(self) -> Self {
        if self.0.iter().any(|column| column & 1 == 1) { self } else { Self(self.0.map(|column| column >> 1)) }
    }

    /// Only its first columns.
    pub(crate) const fn cut_to(&self, width: u8) -> Glyph {
        let mut rows = [0; 8];
        let mut row = 0;
        while row < rows.len() {
            let (mut dots, mut col) = (0, 0);
            while col < self.0.len() {
                dots = dots << 1 | (col < width as usize && self.0[col] << row >= 0x80) as u8;
                col += 1;
            }
            rows[row] = dots;
            row += 1;
        }
        Glyph::new(rows)
    }
}
