//! Naming the display once, and rows that look like options.

use serde_json::Value;
use tempfile::NamedTempFile;

use crate::state;
use crate::support::{charlcd, run, succeed, text};

fn configured(file: &str, variables: &[(&str, &str)], words: &str) -> std::process::Output {
    let config = NamedTempFile::new().unwrap();
    std::fs::write(&config, file).unwrap();
    run(charlcd(words).env("CHARLCD_CONFIG", config.path()).envs(variables.iter().copied()), "")
}

#[test]
fn flags_go_before_variables_and_those_before_the_file() {
    const FILE: &str =
        "# The hall\nmodule = pcf8574\nport = \"/no/such/bus\"\naddress = 0x3f # solder\nsize=16x1\nlinear = true\n";
    for (variables, words, size, backlight) in [
        (&[][..], "print x --json", (16, 1), 1),
        (&[], "--json", (16, 1), 1),
        (&[("CHARLCD_SIZE", "8x2"), ("CHARLCD_ROM", "")], "print --json x", (8, 2), 1),
        (&[("CHARLCD_SIZE", "8x2")], "print --size 20x4 --json x", (20, 4), 1),
        (&[("CHARLCD_MODULE", "melabs")], "print --json x", (16, 1), 255),
        (
            &[("CHARLCD_MODULE", "melabs"), ("CHARLCD_BAUD", "2400")],
            "print --module smartlcd-i2c --json x",
            (16, 1),
            10,
        ),
        (&[("CHARLCD_MODULE", "smartlcd-at")], "emulate --json", (16, 1), 10),
    ] {
        let output = configured(FILE, variables, words);
        let shown: Value = serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{words}: {output:?}"));
        let rows = shown["codes"].as_array().unwrap();
        assert_eq!(
            ((rows[0].as_array().unwrap().len(), rows.len()), &shown["backlight"]),
            (size, &backlight.into()),
            "{words}"
        );
    }
    assert!(String::from_utf8_lossy(&configured(FILE, &[], "print x").stderr).contains("cannot open /no/such/bus"));
}

#[test]
fn a_wrong_default_is_refused_with_its_place() {
    for (file, variables, message) in [
        ("\nprot = /dev/i2c-1", &[][..], "line 2: \"prot\" is no option"),
        ("size = big", &[], "line 1: invalid value 'big'"),
        ("size", &[], "size = VALUE"),
        ("rom = a00\nrom = a02", &[], "a second time"),
        ("echo = maybe", &[], "true or false"),
        ("", &[("CHARLCD_I2C_KHZ", "0")], "CHARLCD_I2C_KHZ: invalid value"),
        ("", &[("CHARLCD_CONFIG", "/no/such/file")], "cannot read /no/such/file"),
    ] {
        let output = configured(file, variables, "print x");
        assert!(
            output.status.code() == Some(2) && String::from_utf8_lossy(&output.stderr).contains(message),
            "{output:?}"
        );
    }
}

#[test]
fn a_row_may_start_with_a_dash() {
    for row in ["-5°C", "--------", "- item", "--- Menu ---", "-Hello-", "-5", "-"] {
        let shown = succeed(charlcd("print Outside").args([row, "--size", "16x2", row, "--json"]), "");
        assert_eq!(text(&serde_json::from_str(&shown).unwrap()), format!("Outside/{row}"));
    }
    assert!(succeed(&mut charlcd("print -- --prot"), "").contains("│--prot "));
    succeed(&mut charlcd("set --module melabs --splash -5°C"), "");
    for mistake in ["--prot", "-port", "--size=big", "--interval -5"] {
        assert_eq!(run(&mut charlcd(&format!("print Hi {mistake}")), "").status.code(), Some(2), "{mistake}");
    }
}

#[test]
fn a_width_pads_and_cuts() {
    let shown = state("print --at 0,1 --width 4 ab abcdef 12345", "");
    assert_eq!((text(&shown).as_str(), &shown["frames"][0]["bytes"]), (" ab/ abcd/ ####/", &18.into()));
}
