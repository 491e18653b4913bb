use super::CharacterRom;
use super::bus::Bus;

/// What a panel shows at one moment. It prints as text in a frame.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Snapshot {
    /// The character codes under the visible cells, row by row. A row that the controller does not drive is blank.
    pub codes: Vec<Vec<u8>>,
    /// The first controller's glyph memory: eight glyphs of eight rows of five bits.
    pub glyphs: [[u8; 8]; 8],
    /// The cursor.
    pub cursor: Cursor,
    /// Whether the display is on. If not, nothing of the rest is to be seen.
    pub display_on: bool,
    /// Each cell's rows of dots, without the cursor: eight, or eleven in the 5x10 font.
    pub dots: Vec<Vec<Vec<u8>>>,
    /// The cells that show a cursor. Only a mistake on a panel with two controllers makes more than one.
    pub visible_cursors: Vec<(u8, u8)>,
    /// The red, green and blue of a backlight that has colours, on its chip's own scale.
    pub colour: Option<[u8; 3]>,
    /// The contrast, on a controller that has a command for it.
    pub contrast: Option<u8>,
    pub(crate) rom: CharacterRom,
}

/// Where the cursor is, and how it shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cursor {
    /// Its row and column, unless it is off the screen or in glyph memory.
    pub position: Option<(u8, u8)>,
    /// Whether it is underlined.
    pub underline: bool,
    /// Whether it blinks.
    pub blink: bool,
}

impl Snapshot {
    pub(super) fn of(bus: &Bus) -> Self {
        let spec = &bus.spec;
        let shows_cursor = |index: usize| bus.controllers[index].underline || bus.controllers[index].blink;
        let with_cursor = (0..bus.controllers.len()).find(|&index| shows_cursor(index)).unwrap_or(0);
        let first = &bus.controllers[0];
        let mut snapshot = Self {
            codes: vec![Vec::new(); spec.rows.into()],
            glyphs: std::array::from_fn(|slot| std::array::from_fn(|row| first.cgram[slot * 8 + row] % 32)),
            cursor: Cursor {
                position: None,
                underline: bus.controllers[with_cursor].underline,
                blink: bus.controllers[with_cursor].blink,
            },
            display_on: bus.controllers.iter().all(|controller| controller.display_on && controller.is_lit),
            dots: vec![Vec::new(); spec.rows.into()],
            visible_cursors: Vec::new(),
            colour: bus.colour,
            contrast: first.native.contrast,
            rom: first.native.rom.unwrap_or(spec.rom),
        };
        for (row, col) in (0..spec.rows).flat_map(|row| (0..spec.cols).map(move |col| (row, col))) {
            let (index, unshifted) = spec.place(row, col);
            let controller = &bus.controllers[index];
            let address = controller.visible_address(unshifted);
            let code = address.map_or(b' ', |address| controller.ddram[usize::from(address)]);
            let height = if controller.tall_font { 11 } else { 8 };
            let mut dots = match usize::from(code) {
                code @ ..16 if controller.tall_font => controller.cgram[code / 2 % 4 * 16..][..height].to_vec(),
                code @ ..16 => controller.cgram[code % 8 * 8..][..height].to_vec(),
                _ => snapshot.rom.shape(code).rows.to_vec(),
            };
            dots.iter_mut().for_each(|row| *row %= 32);
            dots.truncate(if spec.glyph_rows < 8 { spec.glyph_rows.into() } else { height });
            dots.resize(height, 0);
            snapshot.codes[usize::from(row)].push(code);
            snapshot.dots[usize::from(row)].push(dots);
            if address == Some(controller.counter) && !controller.in_cgram {
                if index == with_cursor {
                    snapshot.cursor.position = Some((row, col));
                }
                if shows_cursor(index) {
                    snapshot.visible_cursors.push((row, col));
                }
            }
        }
        snapshot
    }
}
