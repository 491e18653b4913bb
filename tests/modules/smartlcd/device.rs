//! The registers, lines as people type them, and the stored settings.

use std::time::Duration;

use charlcd_core::device::{Device, I2cDevice};
use charlcd_sim::Pwm;
use embedded_io::Write;
use proptest::prelude::*;
use smartlcd_hc::device::SmartLcdDevice;

use super::*;
use crate::support::seeded;

#[test]
fn the_busy_flag_is_set_for_as_long_as_a_command_takes() {
    for (bytes, micros) in [(&[0x01][..], 3_000..3_200), (&[0x00, b'a'], 60..90), (&[0x0E, 9], 28_000..33_000)] {
        let (clock, mut module) = module_with(Eeprom::default(), UartMode::At);
        let before = clock.now();
        module.with_device(|device| bytes.iter().for_each(|&byte| device.i2c_receive(byte)));
        while (module.read(), module.end()).0 == 0x80 {
            clock.advance(Duration::from_micros(10));
        }
        assert!(micros.contains(&(clock.now() - before).as_micros()), "{bytes:?}: {:?}", clock.now() - before);
    }
}

#[test]
fn a_bad_i2c_command_sets_the_error_flag_until_fb_and_changes_nothing() {
    let bad: [&[u8]; 15] = [
        &[0x10, 0x01],
        &[0x02, 4, 0],
        &[0x02, 0, 0x50],
        &[0x03, 2],
        &[0x04, 2],
        &[0x05, 2],
        &[0x06, 11],
        &[0x07, 8],
        &[0x09, 2],
        &[0x0C, 12, 1],
        &[0x0D, 0x07],
        &[0x0D, 0x78],
        &[0x08, 0, 0, 0, 0, 0, 0, 0, 0, 0x20],
        &[0x00],
        &[0x08, 0, 1, 2],
    ];
    for bytes in bad {
        let module = module();
        write(&module, &[0x00, b'a']);
        let before = module.snapshot();
        assert_eq!(
            (write(&module, bytes), module.snapshot(), module.eeprom().writes()),
            (0x40, before, 0),
            "{bytes:?}"
        );
        assert_eq!([write(&module, &[0x00, b'b']), write(&module, &[0xFB])], [0x40, 0x00]);
        assert_eq!(rows(&module.snapshot())[0], "ab");
    }
}

#[test]
fn commands_work_without_polling_and_without_the_ends_of_their_writes() {
    let module = module();
    module.with_device(|device| {
        [0x01, 0x06, 5, 0x02, 1, 2, 0x00, b'a', 0x0D, 0x30].into_iter().for_each(|byte| device.i2c_receive(byte));
        assert_eq!((device.i2c_address(), device.i2c_transmit()), (Some(I2cAddress::of::<0x30>()), 0x80));
        device.i2c_receive(0x00);
        assert_eq!(device.i2c_transmit(), 0xC0, "a read shows that the write before it was short");
    });
    assert_eq!(rows(&module.snapshot()), ["", "  a"]);
}

#[test]
fn too_many_commands_at_once_are_an_error() {
    let module = module();
    module.with_device(|device| [0x00, b'a'].repeat(10).into_iter().for_each(|byte| device.i2c_receive(byte)));
    assert_eq!((write(&module, &[]), module.with_device(|device| device.dropped())), (0x40, 2));
    assert_eq!(rows(&module.snapshot())[0], "aaaaaaaa");
}

#[test]
fn rows_2_and_3_start_at_14_and_54_and_columns_run_on() {
    let clock = Clock::new();
    let module = Module::smartlcd(&clock, PanelSpec::new(20, 4), Eeprom::default(), UartMode::At);
    say(&module, "AT+RC=2,0\rAT+PR=c\rAT+RC=3,1\rAT+PR=d\rAT+RC=0,42\rAT+PR=b\rAT+RC=3,79\rAT+PR=!\r");
    assert_eq!(
        (rows(&module.snapshot()).join("/"), module.violations()),
        ("/  b                !/c/ d".into(), vec![])
    );
}

#[test]
fn lines_work_as_people_type_them() {
    let module = module();
    let typed = "at\r\n\r\n\n  At+Rc = 1 , 2 \rat+pr= a,b=c \nAT+ds= on\r\nAT+cd=r\r\nAT+BL=\t007\r\n";
    assert_eq!(say(&module, typed), "OK\r\n".repeat(6));
    assert_eq!(
        (module.snapshot().text()[1].as_str(), module.snapshot().cursor.position),
        ("   a,b=c        ", Some((1, 9)))
    );
    assert_eq!(module.with_device(|device| device.backlight().get()), 7);
}

#[test]
fn a_bad_line_gets_error_changes_nothing_and_leaves_the_next_working() {
    let overlong = format!("AT+BL=1{}", " ".repeat(200));
    for line in [
        "hello",
        "AT+",
        "AT+XX=1",
        "AT+CLR=1",
        "AT+PR",
        "AT+BL=",
        "AT+BL=11",
        "AT+BL=-1",
        "AT+BL=1x",
        "AT+BL=256",
        "AT+BL=65537",
        "AT+RC=1",
        "AT+RC=4,0",
        "AT+RC=0,80",
        "AT+RC=0,0,0",
        "AT+DS=1",
        "AT+PC=8",
        "AT+PC=R",
        "AT+SC=0,1,2,3,4,5,6",
        "AT+SC=0,1,2,3,4,5,6,7,32",
        "AT+SC=0,1,2,3,4,5,6,7,8,9",
        "AT+CD=X",
        "AT+BR=8",
        "AT+TO=0",
        "AT+TO=6501",
        "AT+BE=12,1",
        "AT+BE=1",
        "AT+CT=256",
        "AT+PR=a\x18",
        &overlong,
    ] {
        let module = module();
        let before = module.snapshot();
        assert_eq!(say(&module, &format!("{line}\r\nAT\r\n")), "ERROR\r\nOK\r\n", "{line}");
        assert_eq!((module.snapshot(), module.eeprom().writes(), write(&module, &[])), (before, 0, 0), "{line}");
        assert_eq!(module.with_device(|device| device.backlight()), Backlight::MAX);
    }
}

#[test]
fn print_shows_80_characters_and_ignores_the_rest() {
    let module = module();
    assert_eq!(say(&module, &format!("AT+PR={}{}\r\n", "a".repeat(80), "b".repeat(300))), "OK\r\n");
    assert_eq!((module.snapshot().codes.concat(), module.snapshot().cursor.position), (vec![b'a'; 32], Some((0, 0))));
}

#[test]
fn an_unfinished_line_is_dropped_after_the_timeout() {
    for (setting, pause, reply) in
        [("", 1_990, "OK"), ("", 2_010, "ERROR"), ("AT+TO=50\r", 45, "OK"), ("AT+TO=50\r", 55, "ERROR")]
    {
        let (clock, module) = module_with(Eeprom::default(), UartMode::At);
        say(&module, setting);
        module.power_cycle();
        for part in ["AT+C", "L"] {
            say(&module, part);
            clock.advance(Duration::from_millis(pause));
        }
        assert_eq!(say(&module, "R\r").trim_end(), reply);
    }
}

#[test]
fn the_shortest_timeout_still_lets_a_line_through() {
    let module = module();
    say(&module, "AT+TO=1\r");
    module.uart().write_all(b"AT+PR=ok\r\n").unwrap();
    assert_eq!(rows(&module.snapshot())[0], "ok");
}

#[test]
fn a_client_that_never_reads_loses_nothing() {
    let module = module();
    say(&module, "AT+BR=7\r");
    let lines = "AT+CLR\r\nAT+BL=1\r\nAT+SC=1,14,31,17,17,17,17,17,31\r\nAT+RC=1,0\r\nAT+PR=back to back\r\n";
    module.uart().write_all(lines.repeat(20).as_bytes()).unwrap();
    assert_eq!((rows(&module.snapshot()).join("/"), module.violations()), ("/back to back".into(), vec![]));
    assert_eq!(module.take_replies(), b"OK\r\n".repeat(100));
}

#[test]
fn lines_that_an_overflow_has_joined_are_not_executed() {
    let module = module();
    let flood = format!("{}AT+BL=1\r\nAT+PR=", "\n".repeat(121));
    module.with_device(|device| flood.bytes().for_each(|byte| device.receive(byte)));
    assert_eq!((say(&module, "\r\n"), module.with_device(|device| device.dropped())), ("ERROR\r\n".into(), 8));
}

#[test]
fn a_note_sounds_for_its_length_and_does_not_block() {
    let (clock, module) = module_with(Eeprom::default(), UartMode::At);
    let started = clock.now();
    assert_eq!(write(&module, &[0x0C, 9, 25]) | write(&module, &[0x00, b'a']), 0);
    for (millis, note) in [(249, Some(Note::A)), (251, None)] {
        clock.advance(started + Duration::from_millis(millis) - clock.now());
        assert_eq!(module.with_device(|device| device.note()), note);
    }
}

fn with_outputs(eeprom: Eeprom, factory_reset: bool) -> (SmartLcdModule, [Pwm; 2]) {
    let outputs = [Pwm::default(), Pwm::default()];
    let [backlight, contrast] = outputs.clone();
    let module = Module::new(&Clock::new(), PanelSpec::new(16, 2), eeprom, move |panel, delay, eeprom| {
        let device = SmartLcdDevice::new(panel.gpio4(), delay, eeprom, backlight.clone(), contrast.clone());
        if factory_reset { device.with_factory_reset() } else { device }
    });
    module.settle();
    (module, outputs)
}

#[test]
fn backlight_and_contrast_reach_their_outputs() {
    let (module, outputs) = with_outputs(Eeprom::default(), false);
    assert_eq!(outputs.each_ref().map(Pwm::duty), [2_550, 550]);
    module.feed(b"AT+BL=3\rAT+CT=200\r");
    assert_eq!(outputs.each_ref().map(Pwm::duty), [765, 2_000]);
}

fn settings(eeprom: &Eeprom) -> (u8, u32, u8) {
    let (_, module) = module_with(Eeprom::holding(&eeprom.contents()), UartMode::At);
    module.with_device(|device| (device.i2c_address().unwrap().get(), device.bits_per_second(), device.contrast().0))
}

#[test]
fn a_factory_reset_stores_and_shows_the_defaults() {
    let changed = module();
    say(&changed, "AT+CT=1\rAT+BR=0\r");
    write(&changed, &[0x0D, 0x40]);
    assert_eq!(settings(&changed.eeprom()), (0x40, 1_200, 1));
    let (module, _) = with_outputs(changed.eeprom(), true);
    assert_eq!(
        (rows(&module.snapshot()).join("/"), settings(&module.eeprom())),
        ("I2C 0x27/9600 baud".into(), (0x27, 9_600, 55))
    );
}

#[test]
fn a_power_cut_at_any_byte_leaves_the_old_settings_or_the_new() {
    for (earlier, after) in (0..3).flat_map(|earlier| (0..10).map(move |after| (earlier, after))) {
        let module = module();
        say(&module, &["AT+BR=5\r", "AT+CT=7\r"][..earlier].concat());
        let old = settings(&module.eeprom());
        module.eeprom().cut_power(after, 0x21);
        say(&module, "AT+CT=99\r");
        let found = settings(&module.eeprom());
        assert!(found == (old.0, old.1, 99) || found == old && after < 9, "{found:?}");
    }
    assert_eq!(settings(&Eeprom::holding(&[0; 18])), (0x27, 9_600, 55));
}

#[test]
fn a_save_that_fails_is_reported_and_can_be_repeated() {
    let module = module();
    module.eeprom().cut_power(0, 0xFF);
    assert_eq!(write(&module, &[0x0E, 0x08]), 0x40);
    assert_eq!(say(&module, "AT+CT=9\r"), "ERROR\r\n");
    module.eeprom().restore_power();
    assert_eq!(say(&module, "AT+CT=9\r"), "OK\r\n");
    module.power_cycle();
    assert_eq!(module.with_device(|device| device.contrast()), Contrast(9));
}

#[test]
fn the_version_reads_the_same_in_either_direction() {
    let module = module();
    write(&module, &[0x02, 0x00, 0x08, 0x09, 0x01, 0x0F]);
    assert_eq!(rows(&module.snapshot())[0], "     V1.0");
}

#[test]
fn polling_early_does_not_put_off_the_timeout_and_an_idle_device_asks_for_no_poll() {
    let (clock, module) = module_with(Eeprom::default(), UartMode::At);
    let poll = || module.with_device(|device| device.poll(clock.instant()).unwrap());
    say(&module, "AT+C");
    for _ in 0..21 {
        clock.advance(Duration::from_millis(100));
        poll();
    }
    assert_eq!(say(&module, "LR\r"), "ERROR\r\n");
    assert_eq!(poll(), smartlcd_hc::device::Wake::OnEvent);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_bytes_on_any_input_leave_the_device_working(
        serial in prop::collection::vec(prop_oneof![any::<u8>(), 7..14u8], 0..200),
        i2c in prop::collection::vec(prop_oneof![any::<u8>(), 0..16u8], 0..40),
    ) {
        let module = module();
        for mode in [UartMode::Passive, UartMode::At] {
            module.with_device(|device| device.set_uart_mode(mode));
            module.feed(&serial);
            i2c.chunks(3).for_each(|bytes| {
                write(&module, bytes);
            });
        }
        module.feed(b"\x18\rAT+INI\rAT+PR=OK\r");
        prop_assert_eq!((rows(&module.snapshot()).join("/"), module.violations()), ("OK/".to_owned(), vec![]));
    }
}
