use serde_json::json;

use crate::support::{charlcd, run, succeed, text};
use crate::{MODULES, state};

#[test]
fn the_demo_shows_the_manuals_screen_and_its_eight_glyphs() {
    let picture = "\
┌────────────────────┐
│Room Temperature  ▁▂│
│+24.3°C  +75.7°F  ▃▄│
│Humidity     37%  ▅▆│
│Time    15:37:02  ▇█│
└────────────────────┘
";
    assert_eq!([succeed(&mut charlcd(""), ""), succeed(&mut charlcd("demo"), "")], [picture; 2]);
    let glyphs = &state("demo", "")["glyphs"];
    assert_eq!([&glyphs[0], &glyphs[7]], [&json!([0, 0, 0, 0, 0, 0, 0, 31]), &json!([31, 31, 31, 31, 31, 31, 31, 31])]);
}

#[test]
fn every_module_prints_and_demonstrates_at_every_size() {
    for (module, size) in MODULES
        .into_iter()
        .flat_map(|module| ["1x1", "8x2", "16x1", "16x1 --linear", "20x4", "40x2"].map(|size| (module, size)))
        .filter(|&case| case != ("us2066", "40x2"))
    {
        let shown = state(&format!("print --module {module} --size {size} 0123456789ABCDEFGHIJ"), "");
        let cols = shown["codes"][0].as_array().unwrap().len();
        assert!(text(&shown).starts_with(&"0123456789ABCDEFGHIJ"[..cols.min(20)]), "{module} {size}");
        assert_eq!(
            [&shown["violations"], &state(&format!("--module {module} --size {size}"), "")["violations"]],
            [&json!([]); 2]
        );
    }
    for module in ["pcf8574", "gpio", "mcp23017 --pins rs=0,e=1,e2=2,d4=8,d5=9,d6=10,d7=11"] {
        assert_eq!(text(&state(&format!("print --module {module} --size 40x4 a b c d"), "")), "a/b/c/d");
    }
}

#[test]
fn the_options_reach_the_driver_and_the_simulated_hardware() {
    for options in [
        "e3000 --baud 115200 --echo",
        "melabs --baud 57600 --recover",
        "melabs-i2c --address 0x33 --address-offset 3 --recover",
        "smartlcd-i2c --address 3f",
        "smartlcd-at --baud 1200",
        "smartlcd-at --no-replies",
        "smartlcd-passive --baud 115200",
        "pcf8574 --address 63 --pins pcf8574-data-low --i2c-khz 400 --timing nominal",
        "mcp23008 --timing ws0010",
        "gpio --timing 80,4000 --pins rs=1,rw=2,e=3,d0=4,d1=5,d2=6,d3=7,d4=8,d5=9,d6=10,d7=11,bl-low=12 \
         --backlight off",
    ] {
        let shown = state(&format!("print --size 16x2 --module {options} one -2"), "");
        assert_eq!((text(&shown).as_str(), &shown["violations"]), ("one/-2", &json!([])), "{options}");
    }
    assert_eq!(state("print --rom a02 é", "")["codes"][0][0], 0xE9);
    assert_ne!(
        state("print --module gpio --timing 5,100 too fast", "")["violations"],
        json!([]),
        "reported, not a failure"
    );
}

#[test]
fn the_report_has_every_key() {
    let expected = json!({
        "text": ["ä "], "codes": [[0xE1, 0x20]], "glyphs": vec![[0; 8]; 8], "display_on": true,
        "backlight": null, "replies": [],
        "cursor": { "row": 0, "col": 1, "underline": false, "blink": false }, "violations": [],
        "frames": [{ "bytes": 2, "micros": 130 }],
    });
    assert_eq!(state("print --module gpio --size 2x1 ä", ""), expected);
    assert_eq!(state("print --module gpio --size 2x1 ab", "")["cursor"]["row"], json!(null));
}

#[test]
fn standard_input_wraps_and_scrolls() {
    assert_eq!(text(&state("print --size 8x2", "one\ntwo\n0123456789\n")), "01234567/89");
    assert_eq!(text(&state("print --size 8x2 --module smartlcd-passive", "one\nŁódź\nthree")), "Lodz/three");
}

#[test]
fn frames_send_only_the_difference() {
    let frames =
        "0123456789abcdefghijcut\nsecond\n\x0C0123456789abcdefghij\nsecXYd\x0C0123456789abcdefghij\r\nsecXYd\r\n\x0C\n";
    for (module, bytes) in
        [("e3000", [28, 4, 0]), ("melabs", [28, 4, 0]), ("gpio", [27, 3, 0]), ("smartlcd-passive", [29, 29, 29])]
    {
        let shown = state(&format!("print --frames --size 20x4 --module {module}"), frames);
        assert_eq!(text(&shown), "0123456789abcdefghij/secXYd//");
        assert_eq!(
            shown["frames"].as_array().unwrap().iter().map(|frame| &frame["bytes"]).collect::<Vec<_>>(),
            bytes,
            "{module}"
        );
    }
}

#[test]
fn rows_that_do_not_fit_get_a_warning() {
    let output = run(&mut charlcd("print --size 8x1 a b"), "");
    assert!(output.status.success() && String::from_utf8_lossy(&output.stderr).contains("only 1 of the 2 rows"));
}

#[test]
fn a_picture_is_saved() {
    let file = tempfile::NamedTempFile::new().unwrap();
    succeed(charlcd("print Hi --png").arg(file.path()), "");
    assert!(std::fs::read(file).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn settings_and_keys_of_a_simulated_module() {
    let shown = state("set --module smartlcd-i2c --backlight 25% --contrast 9 --cursor blink --new-address 0x30", "");
    assert_eq!([&shown["backlight"], &shown["cursor"]["blink"]], [&json!(3), &json!(true)]);
    assert_eq!(state("set --module pcf8574 --backlight off", "")["backlight"], 0);
    assert_eq!(state("set --module melabs-i2c --backlight 7 --new-address 0x40 --save", "")["backlight"], 7);
    for module in ["smartlcd-i2c", "smartlcd-at"] {
        let keys = succeed(&mut charlcd(&format!("keys --module {module} --count 2")), "up\nSelect back");
        assert_eq!(keys, "pressed up\nreleased up\npressed select\n");
    }
}

#[test]
fn help_has_examples_and_shells_get_completions() {
    for command in ["", "print", "emulate", "decode", "set", "keys"] {
        assert!(succeed(&mut charlcd(&format!("{command} --help")), "").contains("Example"));
    }
    assert!(succeed(&mut charlcd("completions bash"), "").contains("--raw-glyph-rows"));
}

#[test]
fn each_rom_and_a_split_row_show_their_text() {
    for (options, text, codes) in [
        ("--rom cyrillic", "Яж", [0xB1, 0xB6]),
        ("--rom 0b", "éλ", [0x82, 0xE9]),
        ("--module pcf8574 --size 2x1 --split", "ガ", [0xB6, 0xDE]),
    ] {
        assert_eq!(state(&format!("print {options} {text}"), "")["codes"][0].as_array().unwrap()[..2], codes);
    }
}
