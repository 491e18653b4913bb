use std::fmt::{self, Write};

use charlcd_screen::font;
use slcd_melabs::DefaultGlyph;

use crate::{CharacterRom, Snapshot};

/// Dark dots on a green backlight.
const GLASS: &str = "\x1b[38;5;232;48;5;149m";
const PLAIN: &str = "\x1b[0m";

impl Snapshot {
    /// The rows as text, one `char` for each cell, whether the display is on or not.
    ///
    /// A glyph is named by the letter that this project draws that way, or else by the nearest block element. A
    /// look-alike, such as Cyrillic `е`, comes back as the ROM's character.
    pub fn text(&self) -> Vec<String> {
        let is_low = self.rom == CharacterRom::A02;
        let name = |(&code, dots): (&u8, &Vec<u8>)| match code {
            ..0x10 => letter(self.glyphs[usize::from(code % 8)], dots, is_low).unwrap_or_else(|| block(dots)),
            _ => self.rom.shape(code).character,
        };
        self.codes.iter().zip(&self.dots).map(|(codes, dots)| codes.iter().zip(dots).map(name).collect()).collect()
    }

    /// Like its `Display`, with the escape codes that give a terminal the colours of an LCD and show the cursor.
    pub fn to_ansi(&self) -> String {
        self.framed(|row, text| {
            let mut line = match self.glass() {
                Some([red, green, blue]) => format!("\x1b[38;5;232;48;2;{red};{green};{blue}m"),
                None => String::from(GLASS),
            };
            for (col, character) in (0..).zip(text.chars()) {
                let has_cursor = self.display_on && self.visible_cursors.contains(&(row, col));
                let style = if self.cursor.blink { 7 } else { 4 };
                let written = match has_cursor {
                    true => write!(line, "\x1b[{style}m{character}\x1b[{}m", style + 20),
                    false => write!(line, "{character}"),
                };
                written.expect("a string takes any text");
            }
            line + PLAIN
        })
    }

    fn framed(&self, style: impl Fn(u8, &str) -> String) -> String {
        let cols = self.codes[0].len();
        let edge = "─".repeat(cols);
        let mut frame = format!("┌{edge}┐\n");
        for (row, text) in (0..).zip(self.text()) {
            frame += &format!("│{}│\n", style(row, &if self.display_on { text } else { " ".repeat(cols) }));
        }
        frame + &format!("└{edge}┘")
    }
}

impl fmt::Display for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.framed(|_, text| text.to_owned()))
    }
}

fn letter(stored: [u8; 8], shown: &[u8], is_low: bool) -> Option<char> {
    let letters = font::ALL.iter().flat_map(|font| font.letters()).map(|letter| (letter.character(), letter.glyph()));
    let known = letters.chain("±½²³©µΩ°".chars().zip(DefaultGlyph::BITMAPS));
    // Beside the letters of ROM A02, a glyph stands one dot lower.
    let lowered = |mut rows: [u8; 8]| {
        rows.rotate_right(1);
        rows
    };
    let exact = known.clone().find(|(_, glyph)| glyph.rows() == stored);
    let (character, _) =
        known.clone().find(|(_, glyph)| is_low && stored[0] == 0 && lowered(glyph.rows()) == stored).or(exact)?;
    // A second controller or the tall font may show other dots than the first controller's slot.
    // No character stands for `⁻¹`, which the ROM's sheet names so too.
    shown.starts_with(&stored[..7]).then_some(if character == '\u{FDD0}' { '⁻' } else { character })
}

fn block(dots: &[u8]) -> char {
    let lit: Vec<usize> = (0..dots.len()).filter(|&row| dots[row] != 0).collect();
    let (Some(&top), Some(&bottom)) = (lit.first(), lit.last()) else { return ' ' };
    let is_uniform = lit.iter().all(|&row| dots[row] == dots[top]);
    let is_solid = bottom - top + 1 == lit.len();
    match (dots[top], top, bottom) {
        _ if !is_uniform => '▒',
        (0x1F, ..) if !is_solid => '═',
        (0x1F, 0..8, 6..) => ['█', '▇', '▆', '▅', '▄', '▃', '▂', '▁'][top],
        (0x1F, 0, ..2) => '▔',
        (0x1F, 0, _) => '▀',
        (0x1C, 1.., _) if is_solid => '▪',
        (0x10, 0, 6..) => '▎',
        (0x18, 0, 6..) => '▍',
        (0x1C, 0, 6..) => '▋',
        (0x1E, 0, 6..) => '▊',
        _ => '▒',
    }
}
