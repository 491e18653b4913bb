use charlcd_menu::Key::{Anticlockwise, Back, Clockwise, Down, Left, Push, Right, Select, Up};
use charlcd_menu::{Menu, Page, Text, Unit};

use crate::Bench;

fn list<'a>(names: &'a [&str]) -> impl FnMut(&mut Page<'_>) + 'a {
    move |page| names.iter().for_each(|name| assert!(!page.action(name), "{name} was chosen"))
}

#[test]
fn numbers_show_their_sign_decimals_and_unit() {
    for (value, decimals, shown) in [
        (0, 0, "0V"),
        (215, 1, "21.5V"),
        (-5, 2, "-0.05V"),
        (1_000, 3, "1.000V"),
        (i32::MIN, 0, "-2147483648V"),
        (i32::MIN, 200, "-2.147483648V"),
    ] {
        let rows = Bench::new(20, 1, Menu::new())
            .press(&[], |page| page.reading("U", value, Unit::new("V").decimals(decimals)));
        assert_eq!(rows, [format!(">U{shown:>17} ")]);
    }
}

#[test]
fn a_value_never_loses_its_end_unseen() {
    let mut items = |page: &mut Page<'_>| page.reading("", 12_345, Unit::new("mV"));
    assert_eq!(Bench::new(8, 1, Menu::new()).press(&[], &mut items), [">12345# "]);
    assert_eq!(Bench::new(9, 1, Menu::new()).press(&[], &mut items), [">12345mV "]);
    let rows = Bench::new(16, 1, Menu::new()).press(&[], |page| page.info("", "192.168.100.200"));
    assert_eq!(rows, [">192.168.100.2# "]);
}

#[test]
fn a_change_is_told_once_and_only_when_it_is_confirmed() {
    let (mut bench, mut level, mut changes) = (Bench::new(16, 1, Menu::new()), 250_u8, 0);
    let mut items =
        |page: &mut Page<'_>| changes += u8::from(page.number("Level", &mut level, 0..=255, 4, Unit::new("")));
    assert_eq!(bench.press(&[Select, Up, Clockwise], &mut items), [">Level     [255]"]);
    assert_eq!(bench.press(&[Left], &mut items), [">Level      250 "]);
    assert_eq!(bench.press(&[Select, Select, Push, Anticlockwise, Push], &mut items), [">Level      246 "]);
    assert_eq!((level, changes), (246, 1));
}

#[test]
fn choices_come_round_and_toggles_speak_any_language() {
    let (mut fan, mut light) = ('b', false);
    let mut items = |page: &mut Page<'_>| {
        page.choice("Lüfter", &mut fan, &[('a', "leise"), ('b', "groß")]);
        page.toggle("Licht", &mut light);
    };
    let mut bench = Bench::new(16, 2, Menu::new().with_toggle_words("Aus", "An"));
    assert_eq!(bench.press(&[Select, Down], &mut items), [">Lüfter  [leise]", " Licht      Aus "]);
    assert_eq!(bench.press(&[Up, Up, Select, Down, Select], &mut items), [" Lüfter   leise ", ">Licht       An "]);
    assert_eq!((fan, light), ('a', true));
}

#[test]
fn text_is_entered_with_six_keys_or_a_knob_within_its_bytes() {
    let (mut bench, mut name) = (Bench::new(8, 2, Menu::new()), Text::<4>::try_from("x").unwrap());
    let rows = bench.press(&[Select, Right, Down, Right, Down], |page| _ = page.text("Name", &mut name, "ABÖ"));
    // A second Ö would be a fifth byte.
    assert_eq!((&*rows[0], &*name), ("> [xÖB ]", "x"));
    let cursor = bench.panel.snapshot().cursor;
    assert_eq!((cursor.position, cursor.underline), (Some((0, 5)), true));
    bench.press(&[Select], |page| _ = page.text("Name", &mut name, "ABÖ"));
    assert_eq!((&*name, bench.panel.snapshot().cursor.underline), ("xÖB", false));

    let (mut bench, mut name) = (Bench::new(8, 1, Menu::new()), Text::<16>::new());
    let keys = [Push, Clockwise, Push, Push, Anticlockwise, Push, Push, Push];
    bench.press(&keys, |page| _ = page.text("Name", &mut name, "ABC"));
    assert_eq!((&*name, bench.menu.is_editing()), ("A C", false));

    let mut long = Text::<20>::try_from("Seventeen letters").unwrap();
    bench.press(&[Back, Select, Select, Up, Select], |page| assert!(!page.text("Name", &mut long, "A")));
    assert_eq!(long, "Seventeen letters");
    assert_eq!(Text::<4>::try_from("Größe").unwrap_err().to_string(), "this text holds at most 4 bytes of UTF-8");
}

#[test]
fn marks_show_where_there_is_more() {
    let (mut two, mut one) = (Bench::new(8, 2, Menu::new()), Bench::new(8, 1, Menu::new()));
    let names = ["a", "b", "c", "d"];
    assert_eq!(two.press(&[Up], list(&names)), [">a      ", " b     v"]);
    assert_eq!(two.press(&[Down, Down], list(&names)), [" b     ^", ">c     v"]);
    assert_eq!(two.press(&[Down, Down], list(&names)), [" c     ^", ">d      "]);
    assert_eq!(one.press(&[Down], list(&names)), [">b     :"]);
}

#[test]
fn a_long_label_scrolls_while_it_is_selected_and_takes_turns_with_a_wide_value() {
    let mut bench = Bench::new(8, 2, Menu::new());
    let mut items = |page: &mut Page<'_>| {
        page.action("Calibrate");
        page.reading("Outside", -125, Unit::new("°C").decimals(1));
        page.action("x");
    };
    assert_eq!(bench.press(&[], &mut items), [">Calibr ", " Outsidv"]);
    let frames: Vec<_> = (0..6).map(|_| bench.wait(350, &mut items)).collect();
    assert_eq!(frames[5], [">librat ", " Outsidv"]);

    let mut bench = Bench::new(8, 1, Menu::new());
    let mut items = |page: &mut Page<'_>| page.reading("Room", 215, Unit::new("°C").decimals(1));
    let mut frames: Vec<_> = (0..14).flat_map(|_| bench.wait(350, &mut items)).collect();
    frames.dedup();
    assert_eq!(frames, [">Room   ", ">21.5°C ", ">Room   "]);
}

#[test]
fn the_selection_follows_its_item_and_a_key_never_hits_another() {
    let mut bench = Bench::new(8, 2, Menu::new());
    bench.press(&[Down], list(&["a", "b"]));
    assert_eq!(bench.press(&[], list(&["x", "y", "a", "b"])), [" a     ^", ">b      "]);
    bench.update(Some(Select), list(&["x", "y", "a", "erase"]));
    assert_eq!(bench.rows(), [" a     ^", ">erase  "]);
    assert_eq!(bench.press(&[Select], list(&[])), [">---    ", "        "]);
}

#[test]
fn the_timeout_cancels_an_edit_and_gives_the_rows_back() {
    let (mut bench, mut level) = (Bench::new(12, 2, Menu::new().with_rows(1..9)), 1_u8);
    bench.screen.print(0, 0, "Title");
    let mut items =
        |page: &mut Page<'_>| page.submenu("More", |page| _ = page.number("N", &mut level, 0..=9, 1, Unit::new("")));
    bench.press(&[Right, Select, Up], &mut items);
    assert_eq!(bench.wait(29_999, &mut items), ["Title       ", ">N       [2]"]);
    assert_eq!(bench.wait(1, &mut items), ["Title       ", "            "]);
    bench.screen.print(1, 0, "Home");
    assert_eq!(bench.press(&[Up, Back], &mut items)[1], "Home        ");
    assert_eq!(bench.press(&[Select], &mut items)[1], ">More     → ");
    assert_eq!(level, 1);
}
