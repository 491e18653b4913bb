//! Text as people write it.

use charlcd_screen::{Align, Marquee, Terminal};
use unicode_normalization::UnicodeNormalization;
use unicode_properties::{GeneralCategory as Category, UnicodeGeneralCategory};

use super::*;
use crate::support::rows;

fn shown_with(rom: Rom, text: &[&str]) -> Snapshot {
    let (mut rig, mut screen) = (Rig::started(Setup { rom, ..Setup::new(Kind::Gpio4) }), screen());
    (0..).zip(text).for_each(|(row, text)| screen.print(row, 0, text));
    screen.flush(rig.lcd.as_mut()).unwrap();
    rig.glass.snapshot()
}

/// One display that shows one text after another.
fn reader(rom: Rom) -> impl FnMut(&str) -> String {
    let (mut rig, mut screen) = (Rig::started(Setup { rom, ..Setup::new(Kind::Gpio4) }), screen());
    move |text| {
        screen.clear();
        screen.print(0, 0, text);
        screen.flush(rig.lcd.as_mut()).unwrap();
        rig.text().remove(0)
    }
}

const SAMPLES: [(&str, &str); 22] = [
    ("ラジオ・データ", "ﾗｼﾞｵ･ﾃﾞｰﾀ"),
    ("おんど", "ｵﾝﾄﾞ"),
    ("「テスト」", "｢ﾃｽﾄ｣"),
    ("テ\u{3099}ーは\u{309A}", "ﾃﾞｰﾊﾟ"),
    ("ＡＢＣ　１２３！", "ABC 123!"),
    ("21.5℃", "21.5°C"),
    ("21˚C 70℉", "21°C 70°F"),
    ("CO₂", "CO2"),
    ("5′3″", "5'3\""),
    ("Donʼt", "Don't"),
    ("m/s⁻¹", "m/s⁻"),
    ("10⁶ 10⁻⁴", "10⁶ 10⁻⁴"),
    ("a\u{2002}b\u{2003}c\u{2007}d\u{200A}e\u{3000}f", "a b c d e f"),
    ("1\u{2012}2\u{2015}3", "1-2-3"),
    ("Nhiệt độ, mưa", "Nhiêt đô, mua"),
    ("❤️|💙|", "♥|♥|"),
    ("👍🏽|👨‍👩‍👧|🇩🇪🇫🇷|", "?|?|??|"),
    ("1️⃣ ① ⑽", "1 1 (10)"),
    ("5㎞ 3㎂ ﬁn Ⅻ", "5km 3μA fin XII"),
    ("1⅕ ⅘", "1 1/5 4/5"),
    ("a≠b a≢b", "a≠b a?b"),
    ("ἀρχή", "αρχή"),
];

#[test]
fn each_sample_shows_the_same_however_it_is_drawn() {
    for (text, expected) in SAMPLES {
        let shown = text_of(|screen| {
            screen.print(0, 0, text);
            let mut field = screen.field(1, 0, 20, Align::Left);
            text.chars().for_each(|character| write!(field, "{character}"));
            drop(field);
            screen.draw(Marquee::new(2, 0, 20, text));
            let mut terminal = Terminal::new();
            writeln!(terminal.on(screen), "\n\n");
            text.chars().for_each(|character| write!(terminal.on(screen), "{character}"));
            assert_eq!(screen.width_of(text), expected.chars().count(), "{text}");
        });
        let same_shape = |text: &str| text.replace('µ', "μ").replace('ﾟ', "°").replace('·', "･");
        assert_eq!(
            shown.iter().map(|row| same_shape(row)).collect::<Vec<_>>(),
            [&same_shape(expected); 4].map(String::clone)
        );
    }
    let codes = shown_with(Rom::A00, &["ラジオ・パ⁻¹"]).codes.remove(0);
    assert_eq!(codes[..8], [0xD7, 0xBC, 0xDE, 0xB5, 0xA5, 0xCA, 0xDF, 0xE9]);
}

#[test]
fn two_cells_of_one_character_are_measured_as_two() {
    let shown = text_of(|screen| {
        write!(screen.field(0, 0, 6, Align::Right), "5℃");
        screen.draw(Marquee::new(1, 0, 3, "ガギ").step(1));
        assert_eq!(Marquee::new(1, 0, 3, "ガギ").period(screen), 7);
        write!(Terminal::new().on(screen), "\n\n{}℃", "x".repeat(19));
    });
    assert_eq!(shown, ["   5°C", "ﾞｷﾞ", "xxxxxxxxxxxxxxxxxxx", "°C"]);
}

#[test]
fn all_kana_reach_rom_a00() {
    let mut read = reader(Rom::A00);
    for kana in ('ぁ'..='ゖ').chain('ァ'..='ー').chain('｡'..='ﾟ') {
        let shown = read(&kana.to_string());
        assert!(
            !shown.is_empty() && shown.chars().all(|cell| matches!(cell, '｡'..='ﾟ' | '°' | '·' | '。')),
            "{kana}: {shown}"
        );
        assert_eq!(read(&kana.nfd().to_string()), shown, "{kana}");
        let widened: String = shown.replace('°', "ﾟ").replace('·', "･").nfkc().collect();
        assert!(!('ァ'..='ヴ').contains(&kana) || "ヮヰヱ".contains(kana) || widened == kana.to_string(), "{kana}");
    }
}

#[test]
fn whole_blocks_show_as_their_plain_forms() {
    let mut read = reader(Rom::A00);
    for (wide, plain) in ('！'..='～').zip('!'..='~') {
        assert_eq!(read(&wide.to_string()), plain.to_string());
    }
    for character in '\u{A0}'..='\u{FFFF}' {
        match character.general_category() {
            Category::SpaceSeparator => assert_eq!(read(&format!("a{character}b")), "a b", "{character:?}"),
            Category::DashPunctuation if character != '〜' => {
                assert_eq!(read(&character.to_string()), "-", "{character:?}")
            }
            _ => {}
        }
    }
    for quote in ('‘'..='‟').chain(['‹', '›', '′', '″']) {
        assert!(["'", "\"", ",", "<", ">"].contains(&read(&quote.to_string()).as_str()), "{quote}");
    }
    for (low, digit) in ('₀'..='₉').zip('0'..='9') {
        assert_eq!(read(&low.to_string()), digit.to_string());
    }
}

#[test]
fn a_precomposed_letter_shows_as_its_decomposed_form() {
    let mut read = reader(Rom::A00);
    for letter in ('À'..='ɏ').chain('Ά'..='ӿ').chain('Ḁ'..='ῼ').filter(|letter| letter.is_alphabetic()) {
        let parts = letter.nfd().to_string();
        // Three archaic letters have a base that is itself a variant form.
        if parts.chars().count() > 1 && !"ϓϔẛ".contains(letter) {
            assert_eq!(read(&letter.to_string()), read(&parts), "{letter}");
        }
    }
}

#[test]
fn every_emoji_takes_one_cell() {
    let tones = |emoji: &'static emojis::Emoji| emoji.skin_tones().into_iter().flatten().chain([emoji]);
    let screen = screen();
    for emoji in emojis::iter().flat_map(tones).map(|emoji| emoji.as_str()) {
        // These two are punctuation.
        let cells = if emoji.starts_with(['‼', '⁉']) { 2 } else { 1 };
        assert_eq!(screen.width_of(&emoji.repeat(2)), cells * 2, "{emoji}");
    }
}

#[test]
fn a_font_of_ones_own_goes_before_any_folding() {
    use charlcd_screen::font::{Font, Letter};
    static OWN: Font = Font::new(&[Letter::new('℃', 'C', "#...."), Letter::new('ệ', 'e', ".#...")]);
    static FONTS: [&Font; 2] = [&font::UNICODE, &OWN];
    let (mut rig, mut screen) = (Rig::started(Setup::new(Kind::Gpio4)), Screen::<20, 4>::new().with_fonts(&FONTS));
    screen.print(0, 0, "℃ệ℉");
    screen.flush(rig.lcd.as_mut()).unwrap();
    let shown = rig.glass.snapshot();
    assert_eq!((&shown.codes[0][..4], shown.glyphs[0][0], shown.glyphs[1][0]), (&b"\0\x01\xDFF"[..], 0x10, 0x08));
}

const WEATHER: [&str; 4] = ["Температура воздуха", "Влажность 45%", "Давление 750 мм", "Ветер южный, дождь"];

#[test]
fn slots_go_first_to_the_letters_with_no_look_alike() {
    let shown = rows(&shown_with(Rom::A00, &WEATHER));
    assert_eq!(shown, ["TeMпepaTypa Boздyxa", "BлaжHocTb 45%", "дaBлeHиe 750 MM", "BeTep южHыи, дoждb"]);
    // A02 has most of the capitals, which leaves its slots to the commonest small letters.
    let shown = rows(&shown_with(Rom::A02, &WEATHER));
    assert_eq!(shown, ["TeмПepaтypa вoЗдyxa", "Bлaжнocть 45%", "ДaвлeнИe 750 мм", "Beтep ЮжнЫЙ, дoждь"]);
}

#[test]
fn a_letter_without_a_slot_takes_the_glyph_of_its_base() {
    assert_eq!(rows(&shown_with(Rom::A00, &["λφψξζδ η ενεργή"]))[0], "λφψξζδ η εvεργη");
}

#[test]
fn a_loaded_look_alike_gives_way_to_a_letter_that_has_none() {
    let mut read = reader(Rom::A00);
    assert_eq!(read("вкмнтьéè"), "вкмнтьéè");
    assert_eq!(read("вкмнтьéè жя"), "вкмнтьee жя");
    assert_eq!(read("вкмнтьéè"), "вкмнтьéè");
}

#[test]
fn no_letter_changes_shape_while_a_marquee_moves_it() {
    let texts = [
        "Съешь же ещё этих мягких французских булок, да выпей чаю",
        "Ξεσκεπάζω την ψυχοφθόρα βδελυγμία",
        "Příliš žluťoučký kůň úpěl ďábelské ódy",
    ];
    for (text, is_redrawn, stride) in
        texts.into_iter().flat_map(|text| [(text, true, 1), (text, false, 1), (text, true, 2)])
    {
        let (mut rig, mut screen) = (Rig::started(Setup::new(Kind::Gpio4)), screen());
        let mut last: Option<Snapshot> = None;
        for step in (0..130).step_by(stride) {
            if is_redrawn {
                screen.clear();
            }
            screen.print(0, 0, "Новости дня");
            screen.draw(Marquee::new(1, 0, 20, text).step(step));
            match step % 7 {
                3 => {
                    while screen.flush_for(rig.lcd.as_mut(), Micros(300)).unwrap() != charlcd_screen::Progress::Done {}
                }
                _ => screen.flush(rig.lcd.as_mut()).unwrap(),
            }
            if step % 10 == 4 {
                screen.refresh(rig.lcd.as_mut()).unwrap();
            }
            let shown = rig.glass.snapshot();
            if let Some(last) = last.replace(shown.clone()) {
                let is_steady = last.dots[1][stride..] == shown.dots[1][..20 - stride] && last.dots[0] == shown.dots[0];
                assert!(is_steady, "step {step}\n{last}\n{shown}");
            }
        }
    }
}

const LANGUAGES: [(&str, [&str; 4]); 10] = [
    (
        "Zwölf Boxkämpfer jagen Viktor quer über den großen Sylter Deich",
        ["Außen −3,5 °C", "Öltank 62 % Übrig", "Tür geöffnet", "Ärger: „Störung“"],
    ),
    (
        "Voix ambiguë d’un cœur qui, au zéphyr, préfère les jattes de kiwis",
        ["Extérieur 12 °C", "Fenêtre « ouverte »", "État : à l’arrêt", "Ça coûte 3,20 €"],
    ),
    (
        "Pchnąć w tę łódź jeża lub ośm skrzyń fig",
        ["Wilgotność 45%", "Ciśnienie 1013 hPa", "Źródło: Łódź", "Żarówka wyłączona"],
    ),
    (
        "Příliš žluťoučký kůň úpěl ďábelské ódy",
        ["Teplota 21,5 °C", "Čerpadlo běží", "Úroveň nádrže 62 %", "Šťastný nový den"],
    ),
    (
        "Pijamalı hasta yağız şoföre çabucak güvendi",
        ["Sıcaklık 21,5 °C", "İç nem %45", "Yağış: Şiddetli", "Çıkış Öğleden sonra"],
    ),
    (
        "Do bạch kim rất quý nên sẽ dùng để lắp vô xương",
        ["Nhiệt độ 31°C", "Độ ẩm 78%", "Áp suất 1009 hPa", "Trời mưa, gió nhẹ"],
    ),
    ("Съешь же ещё этих мягких французских булок, да выпей чаю", WEATHER),
    (
        "Чуєш їх, доцю, га? Кумедна ж ти, прощайся без ґольфів!",
        ["Температура повітря", "Вологість 45%", "Їжа є, м’ята ґанок", "Вітер південний"],
    ),
    ("Ξεσκεπάζω την ψυχοφθόρα βδελυγμία", ["Θερμοκρασία 21°C", "Υγρασία 45%", "Αντλία ενεργή", "Άνεμος νότιος"]),
    (
        "いろはにほへと ちりぬるを わかよたれそ つねならむ うゐのおくやま けふこえて あさきゆめみし ゑひもせす",
        ["おんど ２１．５℃", "しつど 45％", "ポンプ うんてんちゅう", "「データ」ほぞん。"],
    ),
];

/// With `PICTURES` set to a folder, it also saves them there to be looked at.
#[test]
fn ten_languages_show_without_a_question_mark() {
    for (number, (pangram, status)) in LANGUAGES.into_iter().enumerate() {
        let pangram = shown_on(Kind::Gpio4, |screen| Terminal::new().on(screen).write_text(&pangram.replace('?', "")));
        for (name, shown) in [("pangram", pangram), ("status", shown_with(Rom::A00, &status))] {
            assert!(!shown.text().concat().contains(['?', '▒']), "\n{shown}");
            if let Some(folder) = std::env::var_os("PICTURES") {
                let path = std::path::Path::new(&folder).join(format!("{number}-{name}.png"));
                shown.write_png(std::fs::File::create(path).unwrap()).unwrap();
            }
        }
    }
}

#[test]
fn the_roms_have_these_signs() {
    assert_eq!(shown_with(Rom::A00, &["■Θ£"]).codes[0][..3], [0xFF, 0xF2, 0]);
    assert_eq!(shown_with(Rom::A00, &["ДЖИЛЦШЮЯ£"]).codes[0][8], 0xED);
    assert_eq!(shown_with(Rom::A02, &["♡∑↲ΦФØ"]).codes[0][..6], [0x9D, 0x94, 0x17, 0xD8, 0xD8, 0]);
    assert_eq!(shown_with(Rom::Cyrillic, &["Бя№°Ь█~"]).codes[0][..7], [0xA0, 0xC7, 0xCC, 0xEF, 0x62, 0xFF, 0]);
    assert_eq!(
        shown_with(Rom::European0B, &["\\~éß°Ωλ█"]).codes[0][..8],
        [0x5C, 0x7E, 0x82, 0xE0, 0xB2, 0xDE, 0xE9, 0]
    );
}

#[test]
fn glyphs_stand_on_the_same_line_as_the_letters_of_each_rom() {
    for (rom, base_line) in [(Rom::A00, 6), (Rom::A02, 7), (Rom::Cyrillic, 6), (Rom::European0B, 6)] {
        let shown = shown_with(rom, &["Lł"]);
        assert_eq!(rows(&shown)[0], "Lł");
        assert_eq!([0, 1].map(|col| shown.dots[0][col].iter().rposition(|&row| row != 0)), [Some(base_line); 2]);
    }
}

#[test]
fn the_cyrillic_rom_has_all_of_russian() {
    let letters: Vec<char> = ('А'..='я').chain(['Ё', 'ё']).collect();
    let text: Vec<String> = letters.chunks(20).map(String::from_iter).collect();
    let shown = shown_with(Rom::Cyrillic, &text.iter().map(String::as_str).collect::<Vec<_>>());
    assert!(shown.codes.concat().iter().all(|&code| code >= 0x20));
    let latin = |letter| "АВЕКМНОРСТХЬаеорсух".chars().zip("ABEKMHOPCTXbaeopcyx".chars()).find(|pair| pair.0 == letter);
    let expected: String = letters.iter().map(|&letter| latin(letter).map_or(letter, |pair| pair.1)).collect();
    assert_eq!(rows(&shown).concat(), expected);
}

#[test]
fn a_table_of_ones_own_serves_the_driver_and_the_screen() {
    use hd44780_parallel::prelude::*;
    static TABLE: RomTable = RomTable::new(&[('ж', 0xB6), ('א', 0xA0)]);
    let clock = charlcd_sim::Clock::new();
    let panel = charlcd_sim::Panel::new(&clock, charlcd_sim::PanelSpec::new(20, 4));
    let mut lcd = Hd44780::new(panel.gpio4(), clock.delay(), Timing::SAFE, Geometry::C20X4).with_rom_table(&TABLE);
    let mut screen = screen();
    screen.print(0, 0, "жאä");
    screen.flush(&mut lcd).and_then(|()| lcd.set_cursor(0, 3)).and_then(|()| lcd.write_text("жAä")).unwrap();
    assert_eq!(panel.snapshot().codes[0][..6], [0xB6, 0xA0, 0, 0xB6, b'A', b'?']);
}
