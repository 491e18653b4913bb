//! What the manual describes without an example, and the project's choices.

use std::time::Duration;

use charlcd_core::device::{Device, I2cDevice};
use charlcd_sim::{I2cTarget, Pwm};
use proptest::prelude::*;
use slcd_melabs::device::MelabsDevice;

use super::*;
use crate::support::seeded;

#[test]
fn control_characters() {
    assert_eq!(shows(b"abc\x0Cd"), ["d", "", "", ""]);
    assert_eq!(shows(b"abc\x08\x08X"), ["aXc", "", "", ""]);
    assert_eq!(shows(b"\nab\x08\x08\x08X"), ["", "Xb", "", ""], "backspace stays in the first column");
    assert_eq!(shows(b"abc\rX\nY\nZ\n!\n?"), ["Xbc ?", " Y", "  Z", "   !"]);
}

#[test]
fn text_runs_on_in_display_memory() {
    assert_eq!(shows(b"0123456789abcdefghijKL"), ["0123456789abcdefghij", "", "KL", ""]);
    assert_eq!(shows(b"0123456789abcdefghijKL\rX")[2], "XL");
    assert_eq!(shows(b"\xFE\x94\rX")[2], "X");
}

#[test]
fn a_full_row_is_still_the_current_one() {
    let full = "0123456789abcdefghij";
    assert_eq!(
        shows(format!("{full}\r\n{full}\r\n{full}\r\n{full}\r\nX").as_bytes()),
        ["X123456789abcdefghij", full, full, full]
    );
    assert_eq!(shows(format!("{full}\x08X").as_bytes())[0], "0123456789abcdefghiX");
    assert_eq!(shows(format!("{full}\n\rX").as_bytes())[1], "X");
    assert_eq!(shows(b"\xFE\x04\xFE\x95a\rX")[2], "Xa", "not when text runs to the left");
}

#[test]
fn all_eight_newline_modes() {
    let after_cr = ["two", "X"];
    for (mode, cr, lf) in [
        (0, "1/2/3/X", "1X/2/3/4"),
        (1, "X/2/3/4", "1/2/3/4X"),
        (2, "1/2/3/4X", "X/2/3/4"),
        (3, "X/2/3/4", "X/2/3/4"),
        (4, "1/2/3/X", "2/3/4/ X"),
        (5, "2/3/4/X", "1/2/3/4X"),
        (6, "1/2/3/4X", "2/3/4/X"),
        (7, "2/3/4/X", "2/3/4/X"),
    ] {
        let on_last_row =
            |control| shows(&[b"1\x1B22\x1B33\x1B44\x1Bm", &[mode, control][..], b"X"].concat()).join("/");
        assert_eq!([on_last_row(b'\r'), on_last_row(b'\n')], [cr, lf], "mode {mode}");
    }
    assert_eq!(shows(b"\x1Bm\x01two\r\nX")[..2], after_cr);
    assert_eq!(shows(b"\x1Bm\x03a\r\nb"), ["a", "", "b", ""]);
}

#[test]
fn with_two_lines_the_rest_of_memory_belongs_to_them() {
    assert_eq!(shows(b"\x1Bl\x02\xFE\x96\rX\nY\nZ"), ["X Z", " Y", "", ""]);
    assert_eq!(shows(b"\x1Bl\x03\xFE\xD6\rX\xFE\x96\rY"), ["", "X", "Y", ""]);
}

#[test]
fn scrolling_sees_all_that_was_written_in_any_way() {
    assert_eq!(shows(b"\xFE\xC5\xFE\x04cba\xFE\x14\xFE\x14\xFE\x14\xFE\x14d\x1B-")[0], "   abcd");
    assert_eq!(shows(b"\xFE\xC1\xFE\x10a\xFE\x02\xFE\x40\x5F\xFE\x18\xFE\x1C\x1B-")[0], "a");
    assert_eq!(shows(b"\xFE\xC0old\xFE\x01\x1B-"), ["", "", "", ""]);
    assert_eq!(shows(b"a\xFE\x05\x1B+\xFE\x06\x1B3b"), ["", "a", "b", ""], "a scroll does not shift the display");
    assert_eq!(shows(b"\xFE\x04\x1B+\x1B\x83ab")[0], " ba", "and keeps the direction");
}

#[test]
fn a_repeat_writes_its_code_as_it_is() {
    assert_eq!(fed(b"\x1BR\x01\x1B\x1BR\x02\xFE\x1BR\x01\r\x1BR\0x.").snapshot().codes[0][..6], *b"\x1B\xFE\xFE\r. ");
}

#[test]
fn graphs_are_clamped_and_need_their_set_up() {
    let codes = |bytes: &[u8]| fed(bytes).snapshot().codes;
    assert_eq!(codes(b"\x1BH\x08\x1B>\xFF\x1B<\x05\x1B>\0.")[0][..11], *b"\x02\x02\x01 \x03\x02   . ");
    assert_eq!(codes(b"\x1B>\x05\x1B|\x05.")[0][..2], *b". ");
    assert_eq!(codes(b"\x1BH\x06\x1B^\x08\x1B>\x05.")[0][..2], *b". ");
    assert_eq!(codes(b"\x1BH\x06\x1Bz\x1B>\x05.")[0][..2], *b". ");
    let side_by_side = codes(b"\x1B^\x0C\x1B2\x1B|\xFF\x1B|\x03\x1B|\0.");
    assert_eq!(
        [&side_by_side[1][..4], &side_by_side[2][..4], &side_by_side[3][..4]],
        [b"\x03  .", b"\x07\x02  ", b"    "]
    );
    let cut_off = codes(b"\x1BV\x20\x1B4\x1B|\x20");
    assert_eq!(cut_off.iter().map(|row| row[0]).collect::<Vec<_>>(), b"   \x07");
    assert_eq!(shows(b"\x1BH\x3C\x1B>\0\r\nX")[1], "X");
}

#[test]
fn a_horizontal_set_up_replaces_only_five_glyphs_and_keeps_the_cursor() {
    let (fresh, shown) = (fed(b"").snapshot(), fed(b"ab\x1BH\x06").snapshot());
    assert_eq!(shown.glyphs[..5], [0b10000, 0b10100, 0b10101, 0b00101, 0b00001].map(|dots| [dots; 8]));
    assert_eq!((&shown.glyphs[5..], shown.cursor.position), (&fresh.glyphs[5..], Some((0, 2))));
}

#[test]
fn a_bad_command_is_dropped_whole() {
    for bytes in [
        &b"\x1BQ"[..],
        b"\x1Bdx",
        b"\x1Bi\x51",
        b"\x1Bi\0",
        b"\x1Bc\0",
        b"\x1Bl\x05",
        b"\x1Bm\x08",
        b"\x1BH\x79",
        b"\x1B\x80",
        b"\x1BS\xF0",
        b"\x1Bw\xF0text\0",
    ] {
        let module = fed(&[b"a", bytes, b"b\x1B4c"].concat());
        assert_eq!(rows(&module.snapshot()), ["ab", "", "", "c"], "{bytes:?}");
        assert_eq!(
            (module.eeprom().writes(), module.with_device(|device| device.i2c_address())),
            (0, Some(DEFAULT_ADDRESS))
        );
    }
}

#[test]
fn special_bytes_in_a_glyph_are_rows_only_on_request() {
    let upload = b"\xFE\x48\x01\x0A\x1B\x0D\xFE\x80a\nb";
    let clock = Clock::new();
    let raw = Module::new(&clock, PanelSpec::new(20, 4), Eeprom::default(), |panel, delay, eeprom| {
        MelabsDevice::new(panel.gpio4(), delay, eeprom, Pwm::default(), Jumpers::empty()).with_raw_glyph_rows()
    });
    raw.feed(upload);
    assert_eq!(raw.snapshot().glyphs[1][..4], [0x01, 0x0A, 0x1B, 0x0D]);
    assert_eq!(rows(&raw.snapshot())[..2], ["a", " b"]);
    assert_eq!(fed(upload).snapshot().glyphs[1][..2], [0x01, fed(b"").snapshot().glyphs[1][1]]);
}

#[test]
fn the_module_is_deaf_for_50_ms_after_a_reset() {
    let (clock, module) = module_with(Eeprom::default(), Jumpers::empty());
    module.settle();
    module.with_device(|device| b"\x1Bzqueued".iter().for_each(|&byte| device.receive(byte)));
    for (micros, byte) in [(49_900, b'a'), (200, b'b')] {
        clock.advance(Duration::from_micros(micros));
        module.with_device(|device| device.receive(byte));
    }
    assert_eq!(rows(&module.snapshot())[0], "b");
}

#[test]
fn both_inputs_share_one_buffer_of_80_bytes() {
    let mut module = fed(b"\x1B");
    I2cTarget::write(&mut module, b'2');
    assert_eq!((module.snapshot().cursor.position, I2cTarget::read(&mut module)), (Some((1, 0)), 0xFF));
    module.with_device(|device| {
        (0..40).for_each(|_| device.receive(b'a'));
        (0..43).for_each(|_| device.i2c_receive(b'b'));
        assert_eq!(device.dropped(), 3);
    });
}

#[test]
fn the_jumpers_choose_rate_and_address() {
    for (jumpers, baud, address) in [
        (Jumpers::empty(), 9_600, 0x50),
        (Jumpers::JP1, 57_600, 0x52),
        (Jumpers::JP2, 19_200, 0x54),
        (Jumpers::all(), 2_400, 0x56),
    ] {
        let (_, module) = module_with(Eeprom::default(), jumpers);
        let found = module
            .with_device(|device| (device.bits_per_second(), device.i2c_address().map(|address| address.get() * 2)));
        assert_eq!(found, (baud, Some(address)));
    }
}

#[test]
fn the_test_screen_shows_the_settings_for_ten_seconds_at_half_brightness() {
    for (saved, jumpers, text, duty) in [
        (&b""[..], Jumpers::empty(), ["V1.2 9600 INV", "$50 L255 20x4"], 2_550),
        (b"\x1Bi\xA8\x1B*\x09\x1Bc\x08\x1Bl\x02", Jumpers::JP1 | Jumpers::JP3, ["V1.2 57600 TRUE", "$AA L9 8x2"], 90),
        (b"\x1B*\x64\x1Bc\x0A", Jumpers::JP2, ["V1.2 19200 INV", "$54 L100 10x4"], 1_000),
    ] {
        let (clock, backlight) = (Clock::new(), Pwm::default());
        let (pwm, eeprom) = (backlight.clone(), fed(&[saved, b"\x1Bdw\x1Bw\0hi\0"].concat()).eeprom());
        let module = Module::new(&clock, PanelSpec::new(16, 2), eeprom, move |panel, delay, eeprom| {
            MelabsDevice::new(panel.gpio4(), delay, eeprom, pwm.clone(), jumpers).with_test_screen()
        });
        clock.advance(Duration::from_millis(9_990));
        assert_eq!((rows(&module.panel().snapshot()), backlight.duty()), (text.map(String::from).to_vec(), 1_280));
        clock.advance(Duration::from_millis(40));
        assert_eq!((rows(&module.panel().snapshot()).concat(), backlight.duty()), ("hi".into(), duty));
    }
}

#[test]
fn a_wide_panel_scrolls_its_two_rows_though_four_are_set() {
    for (cols, scroll, expected) in [(40, b'-', ["bottom", "X"]), (24, b'+', ["X", "top"])] {
        let module = Module::melabs(&Clock::new(), PanelSpec::new(cols, 2), Eeprom::default(), Jumpers::empty());
        module.feed(&[b"\x1Bc", &[cols][..], b"top\x1B2bottom\x1B", &[scroll, b'X']].concat());
        assert_eq!(rows(&module.snapshot()), expected);
    }
}

#[test]
fn glyph_rows_and_display_shifts_do_not_change_the_current_row() {
    assert_eq!(shows(b"\xFE\x40\x5F\rX"), ["X", "", "", ""]);
    assert_eq!(shows(b"12345678901234567890\xFE\x18\xFE\x1C\r\nX"), ["12345678901234567890", "X", "", ""]);
}

#[test]
fn a_pause_at_any_byte_changes_nothing() {
    let bytes = b"ab\x1BR\x03-\xFE\xC2c\x1BH\x09\x1B>\x04\x1Bw\x05hi\0\x1B3\x1BS\x05";
    for split in 0..bytes.len() {
        let (clock, module) = module_with(Eeprom::default(), Jumpers::empty());
        module.feed(&bytes[..split]);
        clock.advance(std::time::Duration::from_secs(60));
        module.feed(&bytes[split..]);
        let codes = module.snapshot().codes;
        assert_eq!([&codes[0][..6], &codes[1][..6], &codes[2][..6]], [b"ab--- ", b"  c\x02\x00 ", b"hi    "]);
    }
}

#[test]
fn the_device_follows_the_counter_through_raw_instructions() {
    assert_eq!(shows(b"ab\xFE\x18\xFE\x1C\x08X")[0], "aX", "display shifts");
    assert_eq!(shows(b"\x1B2a\xFE\x10\rX"), ["", "X", "", ""], "a cursor shift to the start of a row");
    assert_eq!(shows(b"\x1B2ab\xFE\x40\rX"), ["", "Xb", "", ""], "a glyph address");
    assert_eq!(shows(b"\xFE\xE7abc\x08X")[0], "bX", "the end of display memory");
    let wrapped = fed(b"\xFE\x7F\x41\x42\x1BH\x03\x43").snapshot();
    assert_eq!(wrapped.glyphs[0][..3], [0x10, 0x03, 0x10], "the end of glyph memory");
}

#[test]
fn a_valid_address_goes_to_the_panel_once() {
    let module = fed(b"");
    module.panel().take_log();
    module.feed(b"\xFE\xC2");
    assert_eq!(module.panel().take_log(), [charlcd_sim::Executed::Instruction(0xC2)]);
}

proptest! {
    #![proptest_config(seeded(200))]

    /// Whatever it is sent, a scroll up and down again must find on the panel what the device believes is there.
    #[test]
    fn any_bytes_leave_the_device_working_and_its_copy_true(
        noise in prop::collection::vec(prop_oneof![
            any::<u8>().prop_map(|byte| vec![byte]),
            (prop::sample::select(&b"*+-01234<>BFHRSUV^cdilmwz|"[..]), 0..50u8)
                .prop_map(|(letter, n)| vec![0x1B, letter, n]),
            (0..=255u8).prop_map(|byte| vec![0xFE, byte]),
        ], 0..60),
    ) {
        let (_, module) = module_with(Eeprom::default(), Jumpers::empty());
        // Function Set moves the cells of a real panel's memory about, so the copy cannot follow it.
        let mut noise = noise.concat();
        (1..noise.len()).for_each(|at| {
            if noise[at - 1] == 0xFE && noise[at] >> 5 == 1 {
                noise[at] |= 0x08
            }
        });
        module.feed(&[&noise, &b"\xEF\0\xFE\x02\x1Bc\x14\x1Bl\x04"[..]].concat());
        let before = module.snapshot().codes;
        module.feed(b"\x1B-\x1B+");
        prop_assert_eq!(&module.snapshot().codes[1..], &before[1..]);
    }
}
