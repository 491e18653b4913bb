use serde_json::json;

use crate::state;
use crate::support::{charlcd, run, succeed, text};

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

#[test]
fn recordings_of_other_tools_are_read_or_refused_before_any_output() {
    let folder = std::path::Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples"));
    let decode = |options: &str, name: &str| run(charlcd(&format!("decode {options}")).arg(folder.join(name)), "");
    let serial = decode("--module melabs", "melabs.bin");
    let i2c = run(&mut charlcd("decode --module smartlcd-i2c"), "W 27 00 48\nR 27 1\nW 27 00 69");
    let names = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let names: Vec<_> = names.filter(|name| name.ends_with(".txt")).collect();
    assert_eq!(names.len(), 22);
    for name in &names {
        let output = decode("--module melabs --hex", name);
        if name.starts_with("refused-") || name.starts_with("i2c-") {
            assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0), "{name}: {output:?}");
        } else {
            assert_eq!(output, serial, "{name}");
            assert!(String::from_utf8_lossy(&decode("--module melabs", name).stderr).contains("give --hex"), "{name}");
        }
        if name.starts_with("i2c-") {
            assert_eq!(decode("--module smartlcd-i2c", name), i2c, "{name}");
        }
    }
    let cut = run(&mut charlcd("decode --module melabs --hex"), "000000 48 69\n000010 21\n");
    assert!(cut.stdout.is_empty() && String::from_utf8_lossy(&cut.stderr).contains("line 2: this offset"));
    assert_eq!(text(&state("emulate --module melabs --hex", "486921 48 69")), "Hi!Hi///");
}

#[test]
fn a_capture_may_start_after_the_panel_was_set_up() {
    const HI: &str = "W 27 49 4D 49\nW 27 89 8D 89\nW 27 69 6D 69\nW 27 99 9D 99\n";
    let listing = |module: &str, input: &str| succeed(&mut charlcd(&format!("decode --module {module}")), input);
    assert!(listing("pcf8574", HI).ends_with("data \"Hi\"\n"));
    assert_eq!(text(&state("emulate --module pcf8574", HI)), "Hi///");
    let in_mid_byte = format!("W 27 19 1D 19\nW 27 C8 CC C8 0C 08\n{HI}");
    assert!(
        listing("pcf8574", &in_mid_byte).contains("go to address 0x40\n")
            && listing("pcf8574", &in_mid_byte).ends_with("\"Hi\"\n")
    );

    // As Adafruit's Python library does it: each change of a pin reads the port first.
    let changes = [0xA2, 0xA6, 0xA2, 0xC2, 0xC6, 0xC2, 0xB2, 0xB6, 0xB2, 0xCA, 0xCE, 0xCA];
    let listed =
        listing("mcp23008", &changes.map(|levels| format!("W 20 09\nR 20 1\nW 20 09 {levels:02X}\n")).concat());
    assert!(
        listed.contains("data \"Hi\"\n") && listed.ends_with("in between: 12\n") && listed.lines().count() == 3,
        "{listed}"
    );
}

#[test]
fn the_shield_is_lit_in_any_of_its_colours() {
    for (ports, backlight, colour) in
        [("40 01", 1, [0, 255, 0]), ("C0 00", 1, [0, 0, 255]), ("00 01", 1, [255, 255, 0]), ("C0 01", 0, [0; 3])]
    {
        let shown = state("emulate --module mcp23017", format!("W 20 00 1F 00\nW 20 14 {ports}"));
        assert_eq!((&shown["backlight"], &shown["colour"]), (&json!(backlight), &json!(colour)));
    }
}
