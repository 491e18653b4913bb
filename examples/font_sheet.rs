//! Saves every letter of the built-in fonts as one picture, and prints its rows as text.
//!
//! `cargo run --example font_sheet` writes `docs/images/font.png`, or the file that you name.

use std::error::Error;
use std::fs::File;

use charlcd_screen::font::{self, Letter};
use charlcd_sim::{Clock, Panel, PanelSpec};

const PICTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/images/font.png");
const COLS: usize = 32;

fn main() -> Result<(), Box<dyn Error>> {
    // A panel shows only eight glyphs at a time, so the dots go straight into a snapshot.
    let mut sheet = Panel::new(&Clock::new(), PanelSpec::new(1, 1)).snapshot();
    sheet.display_on = true;
    sheet.dots.clear();
    for letters in font::ALL.iter().flat_map(|font| font.letters().chunks(COLS)) {
        println!("{}", letters.iter().map(Letter::character).collect::<String>());
        let mut row: Vec<_> = letters.iter().map(|letter| letter.glyph().rows().to_vec()).collect();
        row.resize(COLS, vec![0; 8]);
        sheet.dots.push(row);
    }
    let path = std::env::args_os().nth(1).unwrap_or(PICTURE.into());
    Ok(sheet.write_png(File::create(path)?)?)
}
