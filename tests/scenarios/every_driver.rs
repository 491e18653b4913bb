//! What users of other drivers have tripped over, on every driver and runner here.

use charlcd_core::prelude::*;
use charlcd_sim::{Clock, Executed, NativeController};
use charlcd_tests::{Kind, Own, Rig, Setup};

const ARROW: [u8; 8] = [0x04, 0x0E, 0x1F, 0x04, 0x04, 0x0A, 0x1B, 0x0D];

fn on_each(geometry: Geometry, scenario: impl Fn(&mut Rig, Setup)) {
    for setup in Setup::all().filter(|setup| setup.kind.geometries().contains(&geometry)) {
        let setup = Setup { geometry, ..setup };
        println!("{setup:?}");
        let mut rig = Rig::started(setup);
        scenario(&mut rig, setup);
        rig.glass.snapshot();
        assert_eq!(rig.glass.violations(), []);
    }
}

#[test]
fn rows_start_at_the_right_addresses() {
    for (geometry, addresses) in
        [(Geometry::C16X4, [0x80, 0xC0, 0x90, 0xD0]), (Geometry::C20X4, [0x80, 0xC0, 0x94, 0xD4])]
    {
        on_each(geometry, |rig, setup| {
            let addresses = if let Kind::Native(NativeController::Us2066, _) = setup.kind {
                [0x80, 0xA0, 0xC0, 0xE0]
            } else {
                addresses
            };
            for row in [3, 2, 1, 0] {
                rig.glass.snapshot();
                rig.glass.panel().take_log();
                rig.lcd.set_cursor(row, 0).and_then(|()| rig.lcd.write_text("x")).unwrap();
                rig.glass.snapshot();
                assert_eq!(
                    rig.glass.panel().take_log(),
                    [Executed::Instruction(addresses[usize::from(row)]), Executed::Data(b'x')]
                );
            }
        });
    }
}

#[test]
fn exactly_one_full_row_is_no_error_and_leaves_the_other_alone() {
    for row in 0..2 {
        on_each(Geometry::C16X2, |rig, _| {
            rig.lcd.write_at(row, 0, b"0123456789ABCDEF").unwrap();
            assert_eq!(rig.text(), [["0123456789ABCDEF", ""], ["", "0123456789ABCDEF"]][usize::from(row)]);
        });
    }
}

#[test]
fn sixteen_characters_fill_either_kind_of_16x1() {
    for geometry in [Geometry::C16X1, Geometry::C16X1_LINEAR] {
        on_each(geometry, |rig, _| {
            rig.lcd.write_text("0123456789ABCDEF").unwrap();
            assert_eq!(rig.text(), ["0123456789ABCDEF"]);
        });
    }
}

#[test]
fn a_40x4_acts_as_one_display() {
    on_each(Geometry::C40X4, |rig, _| {
        rig.lcd.define_glyph(Slot::ALL[2], Glyph::new(ARROW)).unwrap();
        rig.lcd.set_cursor_style(CursorStyle::Underline).unwrap();
        rig.lcd.write_codes(&[2; 159]).unwrap();
        let shown = rig.glass.snapshot();
        assert!(shown.dots.concat()[..159].iter().all(|dots| *dots == ARROW));
        assert_eq!(shown.visible_cursors, [(3, 39)]);

        rig.lcd.clear().unwrap();
        assert_eq!(rig.text(), ["", "", "", ""]);
        assert_eq!(rig.glass.snapshot().visible_cursors, [(0, 0)]);
    });
}

#[test]
fn a_geometry_that_the_wire_cannot_address_is_refused() {
    for kind in [Kind::Gpio8, Kind::Hc595].into_iter().chain(Kind::MODULES) {
        let mut rig = Rig::new(Setup { geometry: Geometry::C40X4, ..Setup::new(kind) }, Clock::new());
        assert_eq!(rig.lcd.init(), Err(Invalid::Unaddressable.into()), "{kind:?}");
    }
}

#[test]
fn a_cell_off_the_display_is_refused_and_nothing_is_sent() {
    on_each(Geometry::C16X2, |rig, _| {
        let before = (rig.clock.now(), rig.wire.bytes());
        for (row, col) in [(2, 0), (0, 16), (255, 255)] {
            assert_eq!(rig.lcd.set_cursor(row, col), Err(Invalid::Position.into()));
        }
        assert_eq!((rig.clock.now(), rig.wire.bytes()), before);
    });
}

#[test]
fn nothing_is_lost_after_a_clear_on_the_slowest_panel() {
    on_each(Geometry::C16X2, |rig, setup| {
        assert_eq!(setup.oscillator_khz, 190);
        rig.lcd.clear().and_then(|()| rig.lcd.write_text("ABC")).unwrap();
        assert_eq!(rig.text(), ["ABC", ""]);
    });
}

#[test]
fn defining_a_glyph_keeps_the_cursor() {
    on_each(Geometry::C16X2, |rig, _| {
        rig.lcd.write_text("ab").unwrap();
        rig.lcd.define_glyph(Slot::ALL[5], Glyph::new(ARROW)).unwrap();
        rig.lcd.write_codes(&[5]).unwrap();
        assert_eq!(rig.glass.snapshot().codes[0][..4], [b'a', b'b', 5, b' ']);
    });
}

#[test]
fn right_to_left_keeps_glyphs_upright_and_survives_a_clear() {
    on_each(Geometry::C16X2, |rig, _| {
        rig.lcd.set_direction(Direction::RightToLeft).unwrap();
        rig.lcd.define_glyph(Slot::ALL[0], Glyph::new(ARROW)).unwrap();
        rig.lcd.clear().and_then(|()| rig.lcd.set_cursor(0, 2)).and_then(|()| rig.lcd.write_text("abc")).unwrap();
        assert_eq!(rig.glass.snapshot().glyphs[0], ARROW);
        assert_eq!(rig.text(), ["cba", ""]);
    });
}

#[test]
fn eight_glyphs_match_dot_for_dot_and_a_ninth_is_refused() {
    let bitmaps: [[u8; 8]; 8] =
        std::array::from_fn(|slot| std::array::from_fn(|row| ((slot * 8 + row) % 32) as u8 ^ (slot as u8 / 4)));
    assert_eq!(Slot::new(8), Err(Invalid::Range { min: 0, max: 7 }));
    on_each(Geometry::C16X2, |rig, _| {
        Slot::ALL.into_iter().zip(bitmaps).for_each(|(slot, rows)| rig.lcd.define_glyph(slot, rows.into()).unwrap());
        assert_eq!(
            rig.lcd.define_glyphs(Slot::ALL[7], &[Glyph::BLANK; 2]),
            Err(Invalid::Range { min: 0, max: 7 }.into())
        );
        assert_eq!(rig.glass.snapshot().glyphs, bitmaps);
    });
}

#[test]
fn codes_00_to_0f_are_sixteen_glyph_cells() {
    on_each(Geometry::C20X4, |rig, _| {
        let codes: Vec<u8> = [b'<'].into_iter().chain(0..16).chain([b'>']).collect();
        rig.lcd.write_codes(&codes).unwrap();
        let shown: Vec<u8> =
            rig.glass.snapshot().codes[0].iter().map(|&code| if code < 16 { code % 8 } else { code }).collect();
        assert_eq!(shown, *b"<\0\x01\x02\x03\x04\x05\x06\x07\0\x01\x02\x03\x04\x05\x06\x07>  ");
    });
}

#[test]
fn long_text_goes_on_in_the_next_row() {
    on_each(Geometry::C20X4, |rig, _| {
        rig.lcd.write_text(&["a".repeat(20), "b".repeat(20), "c".repeat(5)].concat()).unwrap();
        assert_eq!(rig.text(), ["a".repeat(20), "b".repeat(20), "c".repeat(5), String::new()]);
    });
}

#[test]
fn no_code_and_no_character_changes_a_setting() {
    on_each(Geometry::C20X4, |rig, _| {
        let settings = |rig: &Rig| {
            let shown = rig.glass.snapshot();
            (
                shown.glyphs,
                shown.display_on,
                shown.cursor.blink,
                rig.glass.backlight(),
                rig.glass.eeprom().map(|eeprom| eeprom.writes()),
            )
        };
        let before = settings(rig);
        for code in 0..=255 {
            let result = rig.lcd.write_codes(&[code, b'z', code, b'd', b'w', code, b'*', 0]);
            assert!(matches!(result, Ok(()) | Err(Error::Invalid(Invalid::Code))));
        }
        rig.lcd.write_text(&(0..=255).map(char::from).collect::<String>()).unwrap();
        rig.lcd.clear().and_then(|()| rig.lcd.write_text("a\r\nAT+BR=0\r\n\x1Bz")).unwrap();
        assert_eq!(rig.text(), ["a??AT+BR=0???z", "", "", ""]);
        assert_eq!(settings(rig), before);
    });
}

#[test]
fn each_character_takes_one_cell_and_a_backslash_is_no_yen_sign() {
    on_each(Geometry::C16X2, |rig, setup| {
        rig.lcd.write_text("äöü°µ\\~|").unwrap();
        let expected: &[u8] = match setup.kind {
            Kind::SmartAt(_) | Kind::SmartAtWriteOnly(_) => b"???????| ",
            _ if setup.rom == Rom::St7032 => b"\x84\x94\x81\xF2???| ",
            _ => b"\xE1\xEF\xF5\xDF\xE4??| ",
        };
        assert_eq!(rig.glass.snapshot().codes[0][..9], *expected);
    });
}

#[test]
fn rom_a02_has_its_own_codes() {
    let mut rig = Rig::started(Setup { rom: Rom::A02, ..Setup::new(Kind::MODULES[4]) });
    rig.lcd.write_text("\\~é←þЖ").unwrap();
    assert_eq!(rig.glass.snapshot().codes[0][..6], [0x5C, 0x7E, 0xE9, 0x1B, 0xFE, 0x82]);
    assert_eq!(rig.text()[0], "\\~é←þЖ");
}

#[test]
fn calls_straight_from_power_on_overrun_nothing() {
    on_each(Geometry::C20X4, |rig, _| {
        for _ in 0..150 {
            rig.lcd.clear().and_then(|()| rig.lcd.write_text("again")).unwrap();
        }
        assert_eq!(rig.text()[0], "again");
    });
    for kind in Kind::MODULES {
        let mut rig = Rig::new(Setup::new(kind), Clock::new());
        let powered_on = rig.clock.now();
        rig.wire.inject(Some((0, charlcd_sim::Glitch::Fail)));
        assert!(rig.lcd.attach().is_err());
        assert!((rig.clock.now() - powered_on).as_millis() >= 50, "{kind:?} talks while the module boots");
    }
}

#[test]
fn storing_one_value_a_thousand_times_writes_the_memory_once() {
    for kind in [Kind::MODULES[6], Kind::SmartI2c, Kind::MODULES[11]] {
        let mut rig = Rig::started(Setup::new(kind));
        let mut writes_after = |times| {
            (0..times).for_each(|_| rig.lcd.own(Own::Store(99)).unwrap());
            rig.glass.snapshot();
            rig.glass.eeprom().unwrap().writes()
        };
        let (before, once) = (writes_after(0), writes_after(1));
        assert!(once > before);
        assert_eq!(writes_after(999), once, "{kind:?}");
    }
}

#[test]
fn attach_keeps_the_picture() {
    on_each(Geometry::C16X2, |rig, _| {
        rig.lcd
            .write_at(1, 0, b"kept")
            .and_then(|()| rig.lcd.attach())
            .and_then(|()| rig.lcd.write_text("new"))
            .unwrap();
        assert_eq!(rig.text(), ["new", "kept"]);
    });
}

#[test]
fn a_new_driver_asks_for_init() {
    for setup in Setup::all() {
        assert_eq!(Rig::new(setup, Clock::new()).lcd.write_text("early"), Err(Error::NeedsInit));
    }
}
