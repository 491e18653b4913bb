use charlcd_screen::font::{Font, Letter};
use charlcd_screen::{Align, Bar, Terminal};
use charlcd_sim::Executed;

use super::*;

#[test]
fn three_languages_show_on_rom_a00() {
    let codes = |text| shown_on(Kind::Gpio4, |screen| screen.print(0, 0, text)).codes.remove(0);
    assert_eq!(codes("Grüße aus Łódź"), b"Gr\xF5\xE2e aus \0\x01d\x02      ");
    assert_eq!(codes("Привет, мир"), b"\0p\x01\x02e\x03, \x04\x01p         ");
    assert_eq!(codes("21.5°C ±2% 3€"), b"21.5\xDFC \x002% 3\x01       ");
    for text in ["Grüße aus Łódź", "21.5°C ±2% 3€", "äöü°µ\\~"] {
        assert_eq!(text_of(|screen| screen.print(0, 0, text))[0], text);
    }
    let shown = shown_on(Kind::Gpio4, |screen| screen.print(0, 0, "\\"));
    assert_eq!(shown.dots[0][0], [0x10, 0x08, 0x08, 0x04, 0x02, 0x02, 0x01, 0x00]);
}

#[test]
fn a_code_that_the_wire_cannot_carry_becomes_a_glyph() {
    let shown = shown_on(AT, |screen| screen.print(0, 0, "ä°→"));
    assert_eq!((&shown.codes[0][..3], shown.text()[0].trim_end()), (&[0, 1, 0x7E][..], "ä°→"));
}

#[test]
fn without_a_font_a_letter_falls_back_to_its_base_and_then_to_a_question_mark() {
    let mut rig = Rig::started(Setup::new(Kind::Gpio4));
    let mut screen = Screen::<20, 4>::new();
    screen.print(0, 0, "Łódź ä șЁ Ж😀\n.");
    screen.flush(rig.lcd.as_mut()).unwrap();
    assert_eq!(rig.text()[0], "Lodz ä sE ???.");
}

#[test]
fn the_fonts_cover_their_alphabets() {
    let all =
        ('!'..='~').chain('¡'..='ſ').chain('Ѐ'..='џ').chain('Α'..='Ρ').chain('Σ'..='ώ').chain("ΆΈΉΊΌΎΏΐ€←↑→↓".chars());
    for character in all.filter(|&character| character != '\u{AD}') {
        let has_letter = font::ALL
            .iter()
            .flat_map(|font| font.letters())
            .any(|letter| letter.character() == character && letter.glyph() != Glyph::BLANK);
        assert!(has_letter || Rom::A00.code(character).is_some_and(|code| code < 0x7F), "{character}");
    }
}

#[test]
fn a_letter_and_its_accent_take_one_cell_however_they_arrive() {
    let composed = "äŐźйάș!";
    let decomposed = "a\u{308}O\u{30B}z\u{301}и\u{306}α\u{301}s\u{326}\u{200D}!\u{301}";
    let expected = shown_on(Kind::Gpio4, |screen| screen.print(0, 0, composed));
    assert_eq!(shown_on(Kind::Gpio4, |screen| screen.print(0, 0, decomposed)), expected);
    let in_pieces = shown_on(Kind::Gpio4, |screen| {
        let mut field = screen.field(0, 0, 7, Align::Left);
        decomposed.chars().for_each(|character| write!(field, "{character}"));
    });
    assert_eq!(in_pieces, expected);
    assert_eq!(shown_on(Kind::Gpio4, |screen| Terminal::new().on(screen).write_text(decomposed)), expected);
}

#[test]
fn applications_add_glyphs_by_font_and_by_bitmap() {
    static BELL: Font = Font::new(&[Letter::new('\u{E000}', '!', "..#.. .###. .###. ##### ..#..")]);
    static FONTS: [&Font; 1] = [&BELL];
    let mut rig = Rig::started(Setup::new(Kind::Gpio4));
    let mut screen = Screen::<20, 4>::new().with_fonts(&FONTS);
    (0..9).for_each(|col| screen.put_glyph(0, col, [col + 1; 8].into()));
    screen.put_glyph(0, 9, [1; 8].into());
    screen.print(1, 0, "\u{E000}");
    screen.flush(rig.lcd.as_mut()).unwrap();
    assert_eq!(
        (&rig.glass.snapshot().codes[0][..10], rig.text()[1].as_str()),
        (&b"\0\x01\x02\x03\x04\x05\x06\x07?\0"[..], "!")
    );

    screen.put_glyph(0, 1, [30; 8].into());
    screen.print(0, 2, " ");
    screen.flush(rig.lcd.as_mut()).unwrap();
    let shown = rig.glass.snapshot();
    assert_eq!([&shown.dots[0][1], &shown.dots[1][0]], [&[30; 8], &[4, 14, 14, 31, 4, 0, 0, 0]]);
}

/// Follows the panel's writes, and fails if a glyph changes under a cell that shows it.
pub(super) fn assert_no_shown_glyph_changes(before: &Snapshot, counter: u8, writes: &[Executed]) {
    let mut ddram = [b' '; 128];
    for (row, start) in before.codes.iter().zip([0x00, 0x40, 0x14, 0x54]) {
        ddram[start..start + 20].copy_from_slice(row);
    }
    let (mut counter, mut in_cgram) = (usize::from(counter), false);
    for &write in writes {
        match write {
            Executed::Instruction(0x01) => (ddram, counter, in_cgram) = ([b' '; 128], 0, false),
            Executed::Instruction(byte @ 0x40..) => {
                (counter, in_cgram) = (usize::from(byte % if byte < 0x80 { 0x40 } else { 0x80 }), byte < 0x80)
            }
            Executed::Instruction(_) => {}
            Executed::Data(_) if in_cgram => {
                assert!(!ddram.contains(&(counter as u8 / 8)), "slot {} changed while it was shown", counter / 8);
                counter += 1;
            }
            Executed::Data(code) => {
                ddram[counter] = code;
                counter = match counter {
                    0x27 => 0x40,
                    0x67 => 0,
                    _ => counter + 1,
                };
            }
        }
    }
}

#[test]
fn nine_missing_letters_then_eight_others_and_a_bar() {
    let (mut rig, mut screen) = (Rig::started(Setup::new(Kind::Gpio4)), screen());
    for (text, dots, expected) in [
        ("ąćęłńóśźż", 0, ["ąćęłńóśźz", ""]),
        ("žàáâčďéěň", 0, ["žàáâčďéěn", ""]),
        ("žàáâčďéě", 13, ["žàáâčďéě", "███"]),
        ("ůàáâčďé", 13, ["ůàáâčďé", "██▋"]),
        ("ąůàáâčďé", 13, ["aůàáâčďé", "██▋"]),
    ] {
        screen.clear();
        screen.print(0, 0, text);
        screen.draw(Bar::new(1, 0, 20).dots(dots));
        rig.lcd.set_cursor(0, 0).unwrap();
        let before = (rig.glass.panel().take_log(), rig.glass.snapshot()).1;
        screen.flush(rig.lcd.as_mut()).unwrap();
        assert_eq!(rig.text()[..2], expected);
        assert_no_shown_glyph_changes(&before, 0, &rig.glass.panel().take_log());
    }
}

#[test]
fn every_letter_of_the_built_in_fonts_is_found() {
    let (mut rig, mut screen) = (Rig::started(Setup::new(Kind::Gpio4)), screen());
    for letter in font::ALL.iter().flat_map(|font| font.letters()) {
        if Rom::A00.code(letter.character()).is_none() {
            screen.print(0, 0, &letter.character().to_string());
            screen.flush(rig.lcd.as_mut()).unwrap();
            assert_eq!(rig.glass.snapshot().dots[0][0], letter.glyph().rows(), "{}", letter.character());
        }
    }
}

#[test]
fn without_a_font_accents_still_reach_the_letters_of_the_rom() {
    for (rom, text, codes) in
        [(Rom::A00, "a\u{308}n\u{303}z\u{301}", b"\xE1\xEEz"), (Rom::A02, "y\u{308}И\u{306}е\u{308}", b"\xFF\x85\xEB")]
    {
        let (mut rig, mut screen) = (Rig::started(Setup { rom, ..Setup::new(Kind::Gpio4) }), Screen::<20, 4>::new());
        screen.print(0, 0, text);
        screen.flush(rig.lcd.as_mut()).unwrap();
        assert_eq!(rig.glass.snapshot().codes[0][..3], *codes);
    }
}
