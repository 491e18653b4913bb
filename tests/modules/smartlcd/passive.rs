//! Passive mode.

use charlcd_sim::block_on;

use super::*;

fn shows(bytes: &[u8]) -> String {
    let (_, module) = module_with(Eeprom::default(), UartMode::Passive);
    module.feed(bytes);
    assert_eq!((module.take_replies(), module.violations()), (vec![], vec![]));
    rows(&module.snapshot()).join("/")
}

#[test]
fn each_code_of_the_table() {
    assert_eq!(shows(b"AT+CLR }"), "AT+CLR }/");
    assert_eq!(shows(b"abc\x0DX"), "Xbc/");
    assert_eq!(shows(b"ab\x0Ac\x0Ad"), "  c/   d");
    assert_eq!(shows(b"ab\x0Ac\x0Cd"), "d/");
    assert_eq!(shows(b"abc\x08\x08X\x08\x08\x08\x08Y"), "YXc/");
    assert_eq!(shows(b"a\x09b\x09\x09c\x09\x09d"), "a   b       c/d");
    assert_eq!(shows(b"abc\x7F\x7F"), "a/");
    assert_eq!(shows(b"abc\x0D\x7F"), "abc/");
    assert_eq!(shows(b"a\x00\x1B\x80\xFFb"), "ab/");
    let (_, module) = module_with(Eeprom::default(), UartMode::Passive);
    module.feed(b"a\x07");
    assert!(module.with_device(|device| device.note()).is_some());
    assert_eq!(module.snapshot().cursor.position, Some((0, 1)));
}

#[test]
fn text_wraps_only_when_a_character_arrives_past_the_last_column() {
    assert_eq!(shows(b"0123456789abcdefGHIJKLMNOPQRSTUV"), "0123456789abcdef/GHIJKLMNOPQRSTUV");
    assert_eq!(shows(b"0123456789abcdefGHIJKLMNOPQRSTUV!"), "GHIJKLMNOPQRSTUV/!");
    assert_eq!(shows(b"0123456789abcdef\r\nx"), "0123456789abcdef/x");
    assert_eq!(shows(b"0123456789abcdef\x7F"), "0123456789abcde/");
    let (_, module) = module_with(Eeprom::default(), UartMode::Passive);
    module.feed(b"0123456789abcdef");
    assert_eq!(module.snapshot().cursor.position, None, "the cursor waits past the edge");
}

#[test]
fn other_panels_wrap_and_scroll_by_their_own_size() {
    for (cols, lines, shown) in [(20, 4, "b/c/d/e"), (16, 1, "e")] {
        let module = Module::smartlcd(&Clock::new(), PanelSpec::new(cols, lines), Eeprom::default(), UartMode::Passive);
        module.feed(b"a\r\nb\r\nc\r\nd\t\t\t!\x7F");
        module.feed(if lines == 1 { b"!\r\ne" } else { b" \r\ne" });
        assert_eq!(rows(&module.snapshot()).join("/"), shown);
    }
}

#[test]
fn i2c_works_beside_it_and_the_jumper_can_move() {
    let (_, module) = module_with(Eeprom::default(), UartMode::Passive);
    module.feed(b"\ngone");
    assert_eq!(write(&module, &[0x0A]), 0);
    module.feed(b"a");
    module.with_device(|device| device.set_uart_mode(UartMode::At));
    say(&module, "AT+PR=");
    module.with_device(|device| device.set_uart_mode(UartMode::At));
    say(&module, "b\rAT+PR=");
    [UartMode::Passive, UartMode::At]
        .into_iter()
        .for_each(|mode| module.with_device(|device| device.set_uart_mode(mode)));
    assert_eq!((say(&module, "c\r"), rows(&module.snapshot()).join("/")), ("ERROR\r\n".into(), "ab/".into()));
}

#[test]
fn the_host_is_a_plain_text_writer() {
    let (clock, module) = module_with(Eeprom::default(), UartMode::Passive);
    let uart = module.uart();
    uart.take_log();
    let mut lcd = Passive::new(uart.clone(), clock.delay(), Baud::B9600, Geometry::C16X2);
    lcd.clear().and(writeln!(lcd, "{}°\t\x0C\x7F", 5)).and(lcd.send(PassiveCode::Bell)).unwrap();
    block_on(lcd.into_async().write_text("ok\r")).unwrap();
    assert_eq!(uart.take_log(), b"\x0C5?\t??\r\n\x07ok\r");
    assert_eq!(rows(&module.snapshot()), ["5?  ??", "ok"]);
}

#[test]
fn the_host_paces_scrolls_at_the_highest_rate() {
    let (clock, module) = module_with(Eeprom::default(), UartMode::At);
    say(&module, "AT+BR=7\r");
    module.with_device(|device| device.set_uart_mode(UartMode::Passive));
    let mut lcd = Passive::new(module.uart(), clock.delay(), Baud::B115200, Geometry::C16X2);
    for text in ["\n", "x", "\t\t\t\tx"] {
        lcd.write_text(&text.repeat(1_000)).unwrap();
    }
    (0..200).for_each(|_| lcd.clear().unwrap());
    module.settle();
    assert_eq!(module.violations(), []);
}
