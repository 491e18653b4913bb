//! What a new owner runs: `probe`, `test`, and a display named by its product.

use serde_json::json;

use crate::support::{charlcd, run, succeed, text};
use crate::{MODULES, state};

#[test]
fn probe_prints_the_options_or_cannot_tell() {
    let found = succeed(&mut charlcd("probe --module pcf8574 --address 0x3f --pins pcf8574-joy-it"), "");
    assert_eq!(found, "--module pcf8574 --address 0x3f --pins pcf8574-joy-it\n");
    for module in ["mcp23008", "mcp23017", "smartlcd-i2c", "pcf8574 --size 40x4"] {
        let output = run(&mut charlcd(&format!("probe --module {module} --address 0x27")), "");
        assert_eq!(output.status.code(), Some(1), "{module}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot tell"), "{module}");
    }
    assert_eq!(run(&mut charlcd("probe"), "").status.code(), Some(2), "it never scans");
}

#[test]
fn test_ends_on_the_ruler_and_every_step_agrees_with_the_simulator() {
    for module in MODULES {
        let report = state(&format!("test --module {module} --size 16x2"), "");
        assert_eq!(text(&report), "A23456789012345A/B23456789012345B", "{module}");
        let checks = report["checks"].as_array().unwrap();
        assert!(checks.len() >= 2 && checks.iter().all(|check| check["agrees"] != json!(false)), "{module} {checks:?}");
    }
    for module in ["e3000", "melabs", "smartlcd-i2c"] {
        let report = succeed(&mut charlcd(&format!("test --module {module}")), "");
        assert!(report.matches(": simulated").count() > 3, "{report}");
    }
}

#[test]
fn a_product_brings_its_size_colour_and_contrast() {
    let shown = state("print --module st7032 --product aqm0802 é½", "");
    assert_eq!(shown["codes"][0], json!([0x82, 0xF5, 32, 32, 32, 32, 32, 32]));
    assert_eq!(shown["contrast"], json!(32));
    assert_eq!(state("set --module us2066 --contrast 200", "")["contrast"], json!(200));
    assert_eq!(
        state("set --module aip31068 --product grove-rgb-v4 --colour ff8010", "")["colour"],
        json!([255, 128, 16])
    );
    assert_eq!(state("set --module mcp23017 --colour yellow", "")["colour"], json!([255, 255, 0]));
}

#[test]
fn the_shield_reports_keys_as_the_smart_lcd_does() {
    for module in ["mcp23017", "smartlcd-i2c"] {
        let events = succeed(&mut charlcd(&format!("keys --module {module}")), "up select");
        assert_eq!(events, "pressed up\nreleased up\npressed select\nreleased select\n");
    }
}
