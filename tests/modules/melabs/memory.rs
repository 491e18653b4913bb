//! Stored strings and saved defaults.

use charlcd_core::device::{Device, DeviceError, I2cDevice};
use charlcd_sim::{EepromError, Panel, Pwm};
use proptest::prelude::*;
use slcd_melabs::device::{MEMORY_LEN, MelabsDevice};

use super::*;
use crate::support::seeded;

/// The address, the backlight, the cursor's blink, and what the size and the newline mode make of a carriage return.
fn settings(eeprom: &Eeprom) -> (u8, u8, bool, Option<(u8, u8)>) {
    let (_, module) = module_with(Eeprom::holding(&eeprom.contents()), Jumpers::empty());
    module.feed(b"\x1B2\r");
    let shown = module.snapshot();
    module.with_device(|device| {
        (device.i2c_address().unwrap().get(), device.backlight(), shown.cursor.blink, shown.cursor.position)
    })
}

const FACTORY: (u8, u8, bool, Option<(u8, u8)>) = (0x28, 255, false, Some((1, 0)));
const FIRST: &[u8] = b"\x1Bi\x60\x1B*\x11\x1BB\x1Bm\x01\x1Bc\x10\x1Bl\x03\x1Bdw";
const SECOND: &[u8] = b"\x1Bi\x70\x1B*\x22\x1BU\x1Bm\x05\x1Bc\x08\x1Bl\x04\x1Bdw";
const THIRD: &[u8] = b"\x1Bi\x80\x1B*\x33\x1BB\x1Bm\x03\x1Bc\x0C\x1Bl\x02\x1Bdw";

#[test]
fn a_power_cut_at_any_byte_of_a_save_leaves_the_old_settings_or_the_new() {
    let saves = [
        (FIRST, (0x30, 0x11, true, Some((0, 16)))),
        (SECOND, (0x38, 0x22, false, Some((0, 8)))),
        (THIRD, (0x40, 0x33, true, Some((0, 0)))),
    ];
    let (mut old, mut memory) = (FACTORY, Eeprom::default().contents());
    for (save, new) in saves {
        for (after, torn) in (0..10).flat_map(|after| [0x00, 0xFF, 0x01, 0x02, 0x11, 0x5A].map(|torn| (after, torn))) {
            let (_, module) = module_with(Eeprom::holding(&memory), Jumpers::empty());
            module.eeprom().cut_power(after, torn);
            module.feed(save);
            let found = settings(&module.eeprom());
            assert!(found == new || found == old && after < 9, "{found:?} after {after} bytes and {torn}");
        }
        let (_, module) = module_with(Eeprom::holding(&memory), Jumpers::empty());
        module.feed(save);
        (old, memory) = (new, module.eeprom().contents());
    }
}

#[test]
fn the_newest_settings_win_after_any_number_of_saves_and_each_takes_under_36_ms() {
    let (clock, module) = module_with(Eeprom::default(), Jumpers::empty());
    for level in (0..=255).chain(0..10) {
        module.feed(&[0x1B, b'*', level, 0x1B, b'd']);
        let before = clock.now();
        module.feed(b"w");
        assert!((clock.now() - before).as_millis() < 36);
        module.feed(b"\x1B*\x07\x1Bz");
        assert_eq!(module.with_device(|device| device.backlight()), level);
    }
}

#[test]
fn blank_or_damaged_memory_gives_the_factory_defaults_and_no_splash() {
    let random = |seed| {
        std::iter::repeat_with({
            let mut rng = fastrand::Rng::with_seed(seed);
            move || rng.u8(..)
        })
        .take(MEMORY_LEN)
        .collect()
    };
    for memory in [vec![0xFF; MEMORY_LEN], vec![0; MEMORY_LEN]].into_iter().chain((0..20).map(random)) {
        let eeprom = Eeprom::holding(&memory);
        assert_eq!(settings(&eeprom), FACTORY);
        let (_, module) = module_with(eeprom, Jumpers::empty());
        module.feed(b"\x1Bw\x10a\0\x1BS\x01\x1BS\xEF\x1Bz");
        assert_eq!(rows(&module.snapshot()).concat(), "");
    }
    let saved = fed(FIRST).eeprom().contents();
    for bit in 0..9 * 8 {
        let mut damaged = saved.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        assert_eq!(settings(&Eeprom::holding(&damaged)), FACTORY);
    }
}

#[test]
fn a_memory_that_is_too_small_is_an_error_and_the_display_still_works() {
    let clock = Clock::new();
    let panel = Panel::new(&clock, PanelSpec::new(20, 4));
    let mut device =
        MelabsDevice::new(panel.gpio4(), clock.delay(), Eeprom::holding(&[]), Pwm::default(), Jumpers::empty());
    assert_eq!(device.i2c_address(), None);
    assert_eq!(device.poll(clock.instant()), Err(DeviceError::Storage(EepromError::OutOfBounds)));
    let (_, module) = module_with(Eeprom::holding(&[]), Jumpers::empty());
    module.feed(b"\x1Bdw\x1Bw\0x\0\x1BS\0ok");
    assert_eq!(rows(&module.snapshot())[0], "ok");
}

#[test]
fn strings_hold_commands_but_not_the_three_forbidden_ones() {
    assert_eq!(shows(b"\x1Bw\x05a\x1B2b\xFE\x94\x1BR\x03c\0\x1BS\x05!"), ["a", "b", "ccc!", ""]);
    assert_eq!(shows(b"\x1Bw\x05a\x1BS\x05b\x1Bzc\x1Bw\x01d\0\x1BS\x05!\x1BS\x01")[0], "abc!");
    assert_eq!(shows(b"\x1Bw\x05a\x1B\0\x1BS\x052")[0], "a2", "half a command does not swallow the next byte");
}

#[test]
fn a_string_stops_at_the_end_of_the_memory() {
    let module = fed(b"\x1Bw\xEDabcdef\0\x1BS\xED!\x1BS\0");
    assert_eq!(rows(&module.snapshot())[0], "abc!");
    assert!(module.eeprom().contents()[MEMORY_LEN..].iter().all(|&byte| byte == 0xFF));
}

#[test]
fn strings_and_settings_leave_each_other_alone() {
    let module = fed(&[FIRST, SECOND, b"\x1Bw\0", &[b'x'; 239], b"\0", THIRD, SECOND].concat());
    assert_eq!(settings(&module.eeprom()).0, 0x38);
    module.power_cycle();
    assert_eq!(module.snapshot().codes.concat(), [b'x'; 80]);
}

#[test]
fn memory_writes_are_3_5_ms_apart_and_a_byte_that_is_there_is_not_written() {
    let (clock, module) = module_with(Eeprom::default(), Jumpers::empty());
    module.feed(b"\x1Bw\0abc\0");
    let (before, writes) = (clock.now(), module.eeprom().writes());
    module.feed(b"\x1Bw\0aXY\0");
    assert_eq!(((clock.now() - before).as_millis(), module.eeprom().writes() - writes), (7, 2));
}

#[test]
fn a_string_ends_with_the_memory_whatever_follows_it() {
    let mut memory = vec![0xFF; MEMORY_LEN];
    memory.push(!b'Z');
    let (_, module) = module_with(Eeprom::holding(&memory), Jumpers::empty());
    module.feed(b"\x1Bw\xEFa\0\x1BS\xEF");
    assert_eq!(rows(&module.snapshot())[0], "a");
}

#[test]
fn the_device_is_busy_until_a_stored_byte_is_written() {
    let (clock, module) = module_with(Eeprom::default(), Jumpers::empty());
    module.feed(b"\x1Bw\x01");
    let before = clock.now();
    module.feed(b"a");
    assert_eq!((clock.now() - before).as_millis(), 3);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn no_stored_string_makes_the_device_loop(
        string in prop::collection::vec(prop_oneof![1..=255u8, Just(0x1B), Just(b'S'), Just(b'z'), Just(1)], 240),
    ) {
        let (clock, module) = module_with(Eeprom::default(), Jumpers::empty());
        module.feed(&[b"\x1Bw\0", &string[..], b"\0"].concat());
        module.power_cycle();
        module.with_device(|device| b"\x1BS\x01".iter().for_each(|&byte| device.receive(byte)));
        clock.advance(std::time::Duration::from_secs(10));
        prop_assert!(!module.with_device(|device| device.is_busy()));
    }
}
