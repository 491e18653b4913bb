//! Makes the tables of `font::UNICODE` from Unicode's data, and fails if the committed ones differ.
//!
//! To write them anew: `UPDATE_TABLES=1 cargo test -p charlcd-tests --test unicode_tables`.

use std::collections::{BTreeMap, BTreeSet};

use charlcd_screen::font;
use e3000_proto::hd44780::Rom;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::compose;
use unicode_properties::{GeneralCategory as Category, UnicodeGeneralCategory};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../charlcd-screen/src/font/unicode/tables.rs");

/// Characters that pass for another, though Unicode does not say so. Each group ends in what it shows as.
const LOOK_ALIKES: &str = "˚∘◦° ′ʹʼʻʽˈ‵´' ″ʺ˝‶\" ‹〈⟨˂< ›〉⟩˃> ⁄∕/ ∖\\ ∗⁎* ∣│┃| ∶: ˆ^ ∼˜⁓〜~ ˗⁃─━➖- ➕+ ✕✖✗✘❌× ⋅∙‧· ‣●⚫• ♡❤❣♥ ∑Σ ∆Δ \
    ∏Π ↲⏎↩↵ ■◼⬛█ ►▸▷▶ ◄◂◁◀ ▴△▲ ▾▽▼ ✔☑✅✓ ⬅⇐← ➡➔⇒→ ⬆⇑↑ ⬇⇓↓ ❗! ❓? ẞß 『｢ 』｣ 【〔[ 】〕] 《« 》» \
    ゛\u{3099}ﾞ ゜\u{309A}ﾟ ヮﾜ ヵｶ ヶｹ ヰｲ ヱｴ";

/// Leaves out the enclosed and squared words of East Asian type, but for the units.
fn may_take_more_cells(character: char) -> bool {
    !matches!(character, '\u{2E80}'..='\u{2FFF}' | '\u{3130}'..='\u{33FF}' | '\u{FB50}'..='\u{FDFF}')
        || ('\u{3371}'..='\u{33DF}').contains(&character)
}

struct Tables {
    /// What ROM A00 or a font has.
    shown: BTreeSet<char>,
    alike: BTreeMap<char, char>,
}

impl Tables {
    fn new() -> Self {
        let letters = font::ALL.iter().flat_map(|font| font.letters()).map(|letter| letter.character());
        let shown =
            letters.chain((' '..='~').chain(all()).filter(|&character| Rom::A00.code(character).is_some())).collect();
        let half_width = ('\u{FF61}'..='\u{FF9F}').flat_map(|half| half.nfkd().map(move |full| (full, half)));
        let listed = LOOK_ALIKES
            .split_whitespace()
            .flat_map(|group| group.chars().rev().skip(1).map(|character| (character, group.chars().last().unwrap())));
        Self { shown, alike: half_width.chain(listed).collect() }
    }

    /// What a character shows as, if anything.
    fn fold(&self, character: char) -> Option<String> {
        let alike = match (self.alike.get(&character), character.general_category()) {
            (Some(&alike), _) => alike,
            _ if self.shown.contains(&character) => character,
            (_, Category::SpaceSeparator) => ' ',
            (_, Category::DashPunctuation) => '-',
            _ if "‛".contains(character) => '\'',
            _ if "‟〝〞〟".contains(character) => '"',
            _ if ('ぁ'..='ゖ').contains(&character) => {
                return self.fold(char::from_u32(u32::from(character) + 0x60)?);
            }
            _ => return self.fold_parts(character),
        };
        Some(alike.into())
    }

    /// A letter keeps each of its marks that leads to a letter with a shape.
    fn fold_parts(&self, character: char) -> Option<String> {
        let mut cells = String::new();
        for part in character.nfkd().filter(|&part| part != character) {
            if part.general_category() != Category::NonspacingMark || self.alike.contains_key(&part) {
                cells += &self.fold(part)?;
                continue;
            }
            // A stroke through a sign negates it, and an accent by itself is no space.
            let last = cells.pop().filter(|last| last.is_alphabetic())?;
            cells.push(compose(last, part).filter(|whole| self.shown.contains(whole)).unwrap_or(last));
        }
        Some(cells).filter(|cells| !cells.is_empty())
    }
}

fn all() -> impl Iterator<Item = char> {
    '\u{A0}'..='\u{FFFF}'
}

/// Formatting characters, and the marks that go with any script.
fn takes_no_cell(character: char) -> bool {
    let is_shared = matches!(character, '\u{483}'..='\u{489}' | '\u{1AB0}'..='\u{1AFF}' | '\u{1DC0}'..='\u{1DFF}')
        || matches!(character, '\u{20D0}'..='\u{20FF}' | '\u{FE20}'..='\u{FE2F}');
    match character.general_category() {
        Category::Format => character >= '\u{180E}' || character == '\u{61C}',
        Category::NonspacingMark | Category::EnclosingMark => is_shared,
        _ => false,
    }
}

/// The bytes that `unpack` reads.
fn pack(cells: &str) -> Option<[u8; 4]> {
    let pack_one = |cell| match cell {
        '°' => Some(1),
        'μ' => Some(2),
        'Ω' => Some(3),
        ' '..='~' => Some(cell as u8),
        '\u{FF61}'..='\u{FF9F}' => Some((u32::from(cell) - 0xFEC0) as u8),
        _ => None,
    };
    let mut bytes = cells.chars().map(pack_one).collect::<Option<Vec<u8>>>()?;
    bytes.resize(bytes.len().max(4), 0);
    bytes.try_into().ok()
}

fn table(comment: &str, name: &str, entry: &str, entries: &[String], a_line: usize) -> String {
    let lines: String = entries.chunks(a_line).map(|line| format!("    {},\n", line.join(", "))).collect();
    format!("\n/// {comment}\npub(super) const {name}: [{entry}; {}] = [\n{lines}];\n", entries.len())
}

#[test]
fn the_tables_follow_unicode() {
    let tables = Tables::new();
    let (mut one, mut more) = (Vec::new(), Vec::new());
    let roms = [Rom::A00, Rom::A02, Rom::Cyrillic, Rom::European0B];
    for character in all().filter(|&character| !takes_no_cell(character) && !('！'..='～').contains(&character)) {
        let Some(cells) = tables.fold(character).filter(|cells| *cells != character.to_string()) else { continue };
        let point = u32::from(character);
        if let [cell] = cells.chars().collect::<Vec<_>>()[..] {
            one.push(format!("[0x{point:04X}, 0x{:04X}]", u32::from(cell)));
        } else if let Some(bytes) = pack(&cells).filter(|_| may_take_more_cells(character)) {
            // The Cyrillic ROM has a numeral two, but no other to go with it.
            assert!(character == 'Ⅱ' || roms.iter().all(|rom| rom.code(character).is_none()), "{character}");
            more.push(format!("(0x{point:04X}, *b\"{}\")", bytes.escape_ascii()));
        }
    }
    let none: Vec<u32> = all().filter(|&character| takes_no_cell(character)).map(u32::from).collect();
    let runs = none.chunk_by(|first, next| first + 1 == *next);
    let none: Vec<_> = runs.map(|run| format!("[0x{:04X}, 0x{:04X}]", run[0], run[run.len() - 1])).collect();

    let source = "//! Made from Unicode's data by `tests/unicode_tables.rs`.\n".to_owned()
        + &table("The first and the last of each range that takes no cell.", "NO_CELL", "[u16; 2]", &none, 6)
        + &table("A character, and the one that shows for it.", "ONE_CELL", "[u16; 2]", &one, 6)
        + &table("A character, and the two to four that show for it.", "MORE_CELLS", "(u16, [u8; 4])", &more, 3);
    if std::env::var_os("UPDATE_TABLES").is_some() {
        std::fs::write(PATH, &source).unwrap();
    }
    assert!(std::fs::read_to_string(PATH).unwrap() == source, "the tables are out of date; see the top of this file");
}
