use serde_json::json;

use crate::state;
use crate::support::{charlcd, succeed, text};

#[test]
fn serial_recordings_have_no_timing_so_nothing_overflows() {
    let bytes = [&b"\x08\x38\x08\x0C"[..], &b"\x08\x01".repeat(200), b"Hi"].concat();
    let shown = state("emulate --module e3000", &bytes);
    assert_eq!((text(&shown).as_str(), &shown["replies"], &shown["violations"]), ("Hi///", &json!(bytes), &json!([])));
    assert_eq!(text(&state("emulate --module melabs", b"gone\x1Bzseen")), "seen///");
    assert_eq!(
        state("emulate --module smartlcd-at", "AT\r\nAT+BL=4\r\nx\r\n")["replies"],
        json!(b"OK\r\nOK\r\nERROR\r\n")
    );
    assert_eq!(text(&state("emulate --module smartlcd-passive", "a\r\nb")), "a/b");
}

#[test]
fn transcripts_write_and_read() {
    let shown = state(
        "emulate --module smartlcd-i2c",
        "# hello\nW 27 00 48\nR 27 1\nW 27 0D 30\nW 27 00 58\nw 30 77\nr 0x30 2\n",
    );
    assert_eq!((text(&shown).as_str(), &shown["replies"]), ("H/", &json!([0, 0x40, 0])));
    assert_eq!(shown["violations"], json!(["on the bus: no acknowledge at address 0x27"]));
    assert_eq!(text(&state("emulate --module melabs-i2c", "W 28 48 1B 32 69")), "H/i//");
}

/// As many Arduino libraries do it: RS changes in the byte that raises E.
const HASTY_BACKPACK: &str =
    "W 27\nW 27 00\nW 27 3C 38\nW 27 2C 28\nW 27 2C 28 8C 88\nW 27 0C 08 CC C8\nW 27 4D 49 8D 89\n";

#[test]
fn a_violation_is_reported_with_the_screen_and_is_no_failure() {
    let shown = state("emulate --module pcf8574", HASTY_BACKPACK);
    assert_eq!((text(&shown).as_str(), &shown["backlight"]), ("H///", &json!(1)));
    assert!(matches!(&shown["violations"].as_array().unwrap()[..], [only]
            if only.as_str().unwrap().contains("set-up time: RS")));
}

#[test]
fn decode_lists_commands_with_their_offsets() {
    let listing = |module: &str, input: &str| {
        let lines = succeed(&mut charlcd(&format!("decode --module {module}")), input);
        lines.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect::<Vec<_>>()
    };
    assert_eq!(
        listing("e3000 --hex", "08 0E 48 09 08 0A C8 08 48 1F F0 0F 08"),
        [
            "0 08 0E display on, underline",
            "2 48 09 08 data \"H\\x08\"",
            "5 0A C8 single delay 2000 µs",
            "7 08 48 go to glyph 1, row 0",
            "9 1F data \"\\x1f\"",
            "10 F0 end glyphs",
            "11 0F reset",
            "12 08 incomplete"
        ]
    );
    assert_eq!(
        listing("melabs", "\x1B*d\x1BQ"),
        ["0 1B 2A 64 set backlight 100", "3 1B 51 invalid: not a command of this wire format"]
    );
    assert_eq!(
        listing("smartlcd-at", "AT\r\nAT+BR=0\r\n"),
        ["0 41 54 0D ping", "4 41 54 2B 42 52 3D 30 0D set baud rate 1200"]
    );
    assert_eq!(
        listing("smartlcd-i2c", "W 27 02 01\nW 27 01\nR 27 1"),
        ["0 at address 0x27", "0 02 01 incomplete", "2 01 clear", "3 read 1"]
    );
    assert_eq!(listing("smartlcd-passive", "a\n"), ["0 61 data \"a\"", "1 0A line feed"]);
    assert_eq!(listing("pcf8574", HASTY_BACKPACK)[4..], ["9 0C 08 CC C8 display on", "13 4D 49 8D 89 data \"H\""]);
}
