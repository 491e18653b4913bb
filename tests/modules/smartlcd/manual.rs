//! Every row of the manual's tables: the host makes its bytes, and a module that is sent them does as described.

use charlcd_core::device::{Device, I2cDevice};
use charlcd_sim::Transaction;

use super::*;

const BATTERY: [u8; 8] = [0x0E, 0x1F, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1F];

/// Checks the host's writes, and returns a module that shows `ab` and has then been sent them.
fn i2c(writes: &[&[u8]], call: impl FnOnce(&mut I2cHost<I2cBus, Delay>) -> bool) -> SmartLcdModule {
    let (_, bus, mut lcd) = over_i2c();
    assert!(call(&mut lcd));
    let log = bus.take_log();
    let sent: Vec<_> = log
        .iter()
        .filter_map(|transaction| if let Transaction::Write(0x27, bytes) = transaction { Some(bytes) } else { None })
        .collect();
    assert_eq!(sent, writes);
    assert!(
        matches!(log.last(), Some(Transaction::Read(_, status)) if status[..] == [0]),
        "it polls until the module is ready"
    );
    let module = module();
    say(&module, "AT+PR=ab\r\n");
    writes.iter().for_each(|bytes| assert_eq!(write(&module, bytes), 0));
    module
}

/// The same for AT lines.
fn at(lines: &[&str], call: impl FnOnce(&mut AtHost) -> bool) -> SmartLcdModule {
    let (_, uart, mut lcd) = over_at();
    assert!(call(&mut lcd));
    let lines: Vec<_> = lines.iter().map(|line| format!("{line}\r\n")).collect();
    assert_eq!(String::from_utf8(uart.take_log()).unwrap(), lines.concat());
    let module = module();
    say(&module, "AT+PR=ab\r\n");
    lines.iter().for_each(|line| assert_eq!(say(&module, line), "OK\r\n"));
    module
}

/// The same call has one name on both wires.
macro_rules! both {
    ($writes:expr, $lines:expr, |$lcd:ident| $call:expr) => {
        [i2c($writes, |$lcd| $call.is_ok()), at($lines, |$lcd| $call.is_ok())]
    };
}

#[test]
fn printing() {
    assert_eq!(
        rows(&i2c(&[&[0x00, 0x20], &[0x00, 0x7D], &[0x00, 0xFF]], |lcd| lcd.write_text(" }█").is_ok()).snapshot())[0],
        "ab }█"
    );
    assert_eq!(
        rows(&at(&["AT+PR=Hello World"], |lcd| lcd.write_text("Hello World").is_ok()).snapshot())[0],
        "abHello World"
    );
    assert_eq!(rows(&at(&["AT"], |lcd| lcd.ping().is_ok()).snapshot())[0], "ab");
}

#[test]
fn clear_and_cursor_position() {
    for module in both!(&[&[0x01]], &["AT+CLR"], |lcd| lcd.clear()) {
        assert_eq!(
            (rows(&module.snapshot()).concat(), module.snapshot().cursor.position),
            (String::new(), Some((0, 0)))
        );
    }
    for module in both!(&[&[0x02, 0, 0]], &["AT+RC=0,0"], |lcd| lcd.set_cursor(0, 0)) {
        assert_eq!(module.snapshot().cursor.position, Some((0, 0)));
    }
    for module in both!(&[&[0x02, 1, 15]], &["AT+RC=1,15"], |lcd| lcd.set_cursor(1, 15)) {
        assert_eq!(module.snapshot().cursor.position, Some((1, 15)));
    }
}

#[test]
fn display_and_cursor_states() {
    let state = |module: &SmartLcdModule| {
        let shown = module.snapshot();
        (
            shown.display_on,
            shown.cursor.underline,
            shown.cursor.blink,
            module.with_device(|device| device.backlight().get()),
        )
    };
    let all =
        |modules: [SmartLcdModule; 2], expected| modules.iter().for_each(|module| assert_eq!(state(module), expected));
    all(both!(&[&[0x03, 0]], &["AT+DS=OFF"], |lcd| lcd.set_display_on(false)), (false, false, false, 10));
    all(
        both!(&[&[0x04, 1]], &["AT+DC=ON"], |lcd| lcd.set_cursor_style(CursorStyle::Underline)),
        (true, true, false, 10),
    );
    all(both!(&[&[0x05, 1]], &["AT+DB=ON"], |lcd| lcd.set_cursor_style(CursorStyle::Blink)), (true, false, true, 10));
    all(
        both!(
            &[&[0x03, 0], &[0x03, 1], &[0x04, 1], &[0x05, 1], &[0x04, 0], &[0x05, 0]],
            &["AT+DS=OFF", "AT+DS=ON", "AT+DC=ON", "AT+DB=ON", "AT+DC=OFF", "AT+DB=OFF"],
            |lcd| {
                lcd.set_display_on(false)
                    .and(lcd.set_display_on(true))
                    .and(lcd.set_cursor_style(CursorStyle::UnderlineAndBlink))
                    .and(lcd.set_cursor_style(CursorStyle::Hidden))
            }
        ),
        (true, false, false, 10),
    );
    all(
        both!(&[&[0x06, 0], &[0x06, 0x0A]], &["AT+BL=0", "AT+BL=10"], |lcd| lcd
            .set_backlight(Backlight::MIN)
            .and(lcd.set_backlight(Backlight::MAX))),
        (true, false, false, 10),
    );
    all(both!(&[&[0x06, 3]], &["AT+BL=3"], |lcd| lcd.set_backlight(Backlight::clamped(3))), (true, false, false, 3));
}

#[test]
fn custom_characters() {
    let define: &[u8] = &[0x08, 0, 0x0E, 0x1F, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1F];
    let lines = ["AT+SC=0,14,31,17,17,17,17,17,31", "AT+RC=0,0", "AT+PC=0"];
    for module in both!(&[define, &[0x02, 0, 0], &[0x07, 0]], &lines, |lcd| lcd
        .define_glyph(Slot::ALL[0], BATTERY.into())
        .and(lcd.write_codes(&[0])))
    {
        let shown = module.snapshot();
        assert_eq!(shown.glyphs[0], BATTERY);
        assert_eq!(shown.dots[0][0], [0x0E, 0x1F, 0x11, 0x11, 0x11, 0x11, 0x11, 0], "the glass hides the eighth row");
    }
    let seven_rows = module();
    assert_eq!(say(&seven_rows, "AT+SC=0,14,31,17,17,17,17,31\r\n"), "OK\r\n");
    assert_eq!(seven_rows.snapshot().glyphs[0], [14, 31, 17, 17, 17, 17, 31, 0]);
}

#[test]
fn cursor_direction() {
    for module in both!(&[&[0x09, 1]], &["AT+CD=L"], |lcd| lcd.set_direction(Direction::RightToLeft)) {
        say(&module, "AT+CLR\rAT+RC=0,2\rAT+PR=xyz\r");
        assert_eq!(rows(&module.snapshot())[0], "zyx");
    }
    for module in both!(&[&[0x09, 0]], &["AT+CD=R"], |lcd| lcd.set_direction(Direction::LeftToRight)) {
        say(&module, "AT+PR=xyz\r");
        assert_eq!(rows(&module.snapshot())[0], "abxyz");
    }
}

#[test]
fn initialise() {
    for module in
        both!(&[&[0x06, 0], &[0x05, 1], &[0x09, 1], &[0x0A]], &["AT+BL=0", "AT+DB=ON", "AT+CD=L", "AT+INI"], |lcd| {
            lcd.set_backlight(Backlight::MIN)
                .and(lcd.set_cursor_style(CursorStyle::Blink))
                .and(lcd.set_direction(Direction::RightToLeft))
                .and(lcd.reset())
        })
    {
        say(&module, "AT+PR=xy\r");
        let shown = module.snapshot();
        assert_eq!(
            (rows(&shown).concat(), shown.cursor.blink, module.with_device(|device| device.backlight())),
            ("xy".into(), false, Backlight::MAX)
        );
    }
}

#[test]
fn notes() {
    let hertz = [262.2, 277.8, 294.1, 312.5, 322.6, 357.2, 370.4, 384.6, 416.7, 434.8, 476.2, 500.0];
    for ((index, note), hertz) in (0..).zip(Note::ALL).zip(hertz) {
        let length = NoteLength::from_tens_of_millis(100);
        for module in both!(&[&[0x0C, index, 100]], &[&format!("AT+BE={index},100")], |lcd| lcd.play_note(note, length))
        {
            assert_eq!(
                module.with_device(|device| device.note()).map(|note| f64::from(note.decihertz()) / 10.0),
                Some(hertz)
            );
        }
    }
}

#[test]
fn contrast() {
    assert_eq!(module().with_device(|device| device.contrast()), Contrast(55));
    for module in both!(&[&[0x0E, 0]], &["AT+CT=0"], |lcd| lcd.set_contrast(Contrast(0))) {
        module.power_cycle();
        assert_eq!(module.with_device(|device| device.contrast()), Contrast(0));
    }
}

#[test]
fn address_and_version_over_i2c() {
    let moved = i2c(&[&[0x0D, 0x08]], |lcd| lcd.set_address(I2cAddress::of::<0x08>()).is_ok());
    moved.power_cycle();
    assert_eq!(moved.with_device(|device| device.i2c_address()), Some(I2cAddress::of::<0x08>()));
    assert_eq!(rows(&i2c(&[&[0x0F]], |lcd| lcd.show_version().is_ok()).snapshot())[0], "abV1.0");
}

#[test]
fn baud_rate_and_timeout_over_at() {
    for (index, rate) in [1_200, 2_400, 4_800, 9_600, 19_200, 38_400, 57_600, 115_200].into_iter().enumerate() {
        let module = at(&[&format!("AT+BR={index}")], |lcd| lcd.set_baud(rate.try_into().unwrap()).is_ok());
        assert_eq!(module.with_device(|device| device.bits_per_second()), rate);
        module.power_cycle();
        assert_eq!(module.with_device(|device| device.bits_per_second()), rate);
    }
    assert_eq!(
        at(&["AT+TO=1000"], |lcd| lcd.set_timeout(Timeout::from_millis(1_000).unwrap()).is_ok()).eeprom().contents()
            [4..6],
        [0x03, 0xE8]
    );
}

#[test]
fn buttons() {
    use Button::*;
    for (number, button) in (1..).zip([Back, Select, Right, Down, Up, Left]) {
        let module = module();
        assert_eq!((write(&module, &[]), say(&module, "AT+BT?\r\nAT+BP?\r\n")), (0x00, "0\r\nF\r\n".into()));
        module.with_device(|device| device.set_button(Some(button)));
        assert_eq!(
            (write(&module, &[0x0B]), say(&module, "AT+BCL\r\nAT+BT?\r\nAT+BP?\r\n")),
            (0x08 + number, format!("OK\r\n{number}\r\nT\r\n"))
        );
        module.with_device(|device| device.set_button(None));
        assert_eq!((write(&module, &[]), say(&module, "AT+BT?\r\nAT+BP?\r\n")), (number, format!("{number}\r\nF\r\n")));
        if number % 2 == 0 {
            write(&module, &[0x0B]);
        } else {
            say(&module, "AT+BCL\r\n");
        }
        assert_eq!(write(&module, &[]), 0x00);
    }
    both!(&[&[0x0B]], &["AT+BCL"], |lcd| lcd.clear_button());
}

#[test]
fn queries() {
    let (module, uart, mut lcd) = over_at();
    module.with_device(|device| (device.set_adc(201), device.set_button(Some(Button::Up))));
    let held = Keypad { last: Some(Button::Up), pressed: true };
    module.take_replies();
    assert_eq!(
        (lcd.read_keypad(), lcd.read_adc(), lcd.read_version()),
        (Ok(held), Ok(201), Ok(Version { major: 1, minor: 0 }))
    );
    assert_eq!(uart.take_log(), b"AT+BT?\r\nAT+BP?\r\nAT+AD?\r\nAT+FV?\r\n");
    module.settle();
    assert_eq!(module.take_replies(), b"5\r\nT\r\n201\r\nV1.0\r\n");

    let (module, bus, mut lcd) = over_i2c();
    module.with_device(|device| (device.set_adc(201), device.set_button(Some(Button::Up))));
    assert_eq!((lcd.read_keypad(), lcd.read_adc()), (Ok(held), Ok(201)));
    assert_eq!(bus.take_log(), [Transaction::Read(0x27, vec![0x0D]), Transaction::Read(0x27, vec![0x0D, 201])]);
}
