//! Pacing, recovery and what the host refuses.

use charlcd_sim::{Transaction, block_on};
use proptest::prelude::*;

use super::*;
use crate::support::seeded;

/// The strings of the stored layout, which are kept inverted from offset 20.
fn strings(module: &MelabsModule) -> Vec<u8> {
    module.settle();
    module.eeprom().contents()[20..260].iter().map(|byte| !byte).collect()
}

#[test]
fn the_longest_string_is_stored_intact_at_full_speed() {
    let text: String = ('!'..='Z').cycle().take(239).collect();
    let expected = [text.as_bytes(), &[0]].concat();
    let (module, _, mut lcd) = over_uart(Baud::B57600);
    lcd.set_splash(&script(&text)).unwrap();
    assert_eq!((strings(&module), module.violations()), (expected.clone(), vec![]));

    let (module, _, lcd) = over_i2c(Jumpers::empty());
    block_on(lcd.into_async().set_splash(&script(&text))).unwrap();
    assert_eq!((strings(&module), module.violations()), (expected, vec![]));
}

#[test]
fn a_string_that_cannot_be_stored_is_refused() {
    let mut script = script("ab");
    let forbidden = [
        Command::Data(0),
        Command::Data(8),
        Command::SetBacklight(0),
        Command::Reset,
        Command::ShowString(StringAddress::MAX),
        Command::BeginString(StringAddress::MAX),
    ];
    for command in forbidden {
        assert_eq!(script.command(command).err(), Some(Invalid::StringContent));
    }
    assert_eq!(script.text(&"x".repeat(238)).err(), Some(Invalid::StringTooLong));
    assert_eq!(script.stored_len(), 3);
    assert_eq!(
        (0..20).find_map(|_| script.clone().command(Command::ScrollUp).map(|longer| script = longer.clone()).err()),
        Some(Invalid::StringTooSlow)
    );

    let (_, uart, mut lcd) = over_uart(Baud::B9600);
    assert_eq!(
        lcd.store_string(StringAddress::new(238).unwrap(), &super::script("ab")),
        Err(Invalid::StringTooLong.into())
    );
    assert_eq!(lcd.send(Command::EndString), Err(Invalid::Unsupported.into()));
    assert_eq!(lcd.horizontal_graph(Side::Left, 1), Err(Invalid::GraphNotSetUp.into()));
    assert_eq!(uart.take_log(), []);
    assert_eq!(lcd.store_string(StringAddress::new(237).unwrap(), &super::script("ab")), Ok(()));
}

#[test]
fn special_codes_and_glyph_rows_are_disguised() {
    let (_, uart, mut lcd) = over_uart(Baud::B9600);
    lcd.write_codes(&[0x08, 0x0A, 0x0C, 0x0D, 0x1B, 0xFE]).unwrap();
    assert_eq!(uart.take_log(), [0, 2, 4, 5, 0x1B, 0x52, 1, 0x1B, 0x1B, 0x52, 1, 0xFE]);
    lcd.define_glyph(Slot::ALL[1], [0x08, 0x0A, 0x0C, 0x0D, 0x1B, 0, 0x1F, 1].into()).unwrap();
    assert_eq!(uart.take_log(), [0xFE, 0x48, 0x48, 0x4A, 0x4C, 0x4D, 0x5B, 0x40, 0x5F, 0x41, 0xFE, 0x86]);
}

#[test]
fn init_works_in_the_middle_of_any_command_and_harms_no_stored_string() {
    let letters = b"*<>HRSV^cdilmw|".map(|letter| vec![0x1B, letter]);
    let others =
        [vec![], vec![0x1B], vec![0xFE], b"\x1BR\x05".to_vec(), b"\xFE\x40".to_vec(), b"\x1Bw\xF5dropped".to_vec()];
    for half_sent in letters.into_iter().chain(others) {
        let (module, _, mut lcd) = over_uart(Baud::B57600);
        module.feed(b"\x1Bw\0splash\0\x1Bm\x07\x1BB\x1Bc\x08\x1Bl\x01\x1Bdw\x1Bz\xFE\x05\xFE\x18\xFE\x08");
        let before = module.eeprom().contents();
        module.feed(&half_sent);
        lcd.init().and_then(|()| lcd.write_text("OK")).and_then(|()| lcd.scroll_down()).unwrap();
        let shown = module.snapshot();
        assert_eq!(rows(&shown), ["", "OK", "", ""], "{half_sent:?}");
        assert!(shown.display_on && shown.visible_cursors.is_empty());
        assert_eq!(module.eeprom().contents(), before, "{half_sent:?}");
    }
}

#[test]
fn init_ends_a_half_stored_string() {
    let (module, _, mut lcd) = over_uart(Baud::B57600);
    module.feed(b"\x1Bw\x10ab");
    lcd.init().and_then(|()| lcd.write_text("OK")).unwrap();
    assert_eq!((rows(&module.snapshot())[0].as_str(), &strings(&module)[0x10..0x15]), ("OK", &b"ab\xEF\0\0"[..]));
}

#[test]
fn the_driver_follows_the_address_through_changes_resets_and_saves() {
    let (module, bus, mut lcd) = over_i2c(Jumpers::JP1);
    let talks_to = |lcd: &mut I2cHost<I2cBus, Delay>| {
        bus.take_log();
        lcd.write_text("a").unwrap();
        let [Transaction::Write(address, _)] = bus.take_log()[..] else { panic!("one write") };
        address
    };
    let base = I2cAddress::of::<0x30>();
    lcd.scroll_up().and_then(|()| lcd.set_address(base)).unwrap();
    assert_eq!(talks_to(&mut lcd), 0x31);
    assert_eq!(lcd.recover().map(|()| talks_to(&mut lcd)), Ok(0x31));
    assert_eq!(lcd.reset().map(|()| talks_to(&mut lcd)), Ok(0x29));
    lcd.set_address(base).and_then(|()| lcd.save_defaults()).and_then(|()| lcd.reset()).unwrap();
    assert_eq!(talks_to(&mut lcd), 0x31);
    assert_eq!(lcd.set_address(I2cAddress::of::<0x7F>()), Err(Invalid::I2cAddress.into()));
    assert_eq!(module.violations(), []);
}

#[test]
fn text_follows_a_graph_and_survives_a_glyph() {
    let (module, _, mut lcd) = over_uart(Baud::B9600);
    lcd.write_text("[")
        .and(lcd.set_up_horizontal_graph(HorizontalLength::clamped(7)))
        .and(lcd.horizontal_graph(Side::Left, 0))
        .unwrap();
    lcd.define_glyph(Slot::ALL[7], Glyph::BLANK).and(lcd.write_text("]")).unwrap();
    assert_eq!(rows(&module.snapshot())[0], "[   ]");
}

fn heavy_command() -> impl Strategy<Value = Command> {
    prop_oneof![
        prop::sample::select(vec![
            Command::ScrollUp,
            Command::ScrollDown,
            Command::LineFeed,
            Command::CarriageReturn,
            Command::FormFeed,
            Command::Backspace,
            Command::SaveDefaults,
            Command::Reset,
            Command::ShowString(StringAddress::MIN),
            Command::SetNewlineMode(NewlineMode::all()),
            Command::SetUpHorizontalGraph(HorizontalLength::MAX),
            Command::HorizontalGraph(Side::Right, 99),
            Command::GoToRow(Row::MAX),
            Command::SetUpVerticalGraph(Growth::Up, VerticalLength::MAX),
            Command::VerticalGraph(20),
            Command::GoToColumn(Column::MAX),
            Command::Instruction(Instruction::entry_mode(EntryMode::SHIFT)),
        ]),
        any::<u8>().prop_map(Command::SetBacklight),
        any::<u8>().prop_map(|count| Command::Repeat { count, code: b'x' }),
        any::<u8>().prop_map(Command::Data),
    ]
}

#[test]
fn recover_outwaits_the_slowest_backlog_that_the_host_can_cause() {
    let (module, _, mut lcd) = over_uart(Baud::B57600);
    let (mut scrolls, address) = (script("x"), StringAddress::new(1).unwrap());
    for _ in 0..3 {
        scrolls.command(Command::Repeat { count: 100, code: b'a' }).unwrap();
        scrolls.command(Command::Repeat { count: 100, code: b'b' }).unwrap();
    }
    lcd.store_string(address, &scrolls).and_then(|()| lcd.init()).unwrap();
    (0..26).for_each(|_| lcd.show_string(address).unwrap());
    lcd.recover().and_then(|()| lcd.write_text("OK")).unwrap();
    assert_eq!(rows(&module.snapshot()), ["OK", "", "", ""]);
}

#[test]
fn a_wrong_address_is_named_and_saving_after_a_power_cut_stores_the_chosen_one() {
    let (module, _, mut lcd) = over_i2c(Jumpers::empty());
    let chosen = I2cAddress::of::<0x30>();
    lcd.set_address(chosen).unwrap();
    module.power_cycle();
    assert_eq!(lcd.init(), Err(Error::NoAcknowledge(chosen)));
    lcd.retarget(DEFAULT_ADDRESS);
    lcd.init().and_then(|()| lcd.save_defaults()).and_then(|()| lcd.recover()).unwrap();
    lcd.write_text("OK").unwrap();
    assert_eq!(rows(&module.snapshot())[0], "OK");
}

#[test]
fn a_stored_string_carries_glyph_rows_and_then_text() {
    let (module, uart, mut lcd) = over_uart(Baud::B9600);
    let mut splash = Script::new(Rom::A00);
    splash.command(Command::Instruction(Instruction::cgram_address(0))).unwrap();
    splash.command(Command::Data(0x0A)).and_then(|splash| splash.command(Command::Data(0))).unwrap();
    splash.command(Command::Clear).and_then(|splash| splash.text("1")).unwrap();
    lcd.set_splash(&splash).unwrap();
    assert_eq!(uart.take_log(), b"\x1Bw\0\xFE\x40\x4A\x40\x1B01\0");
    module.settle();
    module.power_cycle();
    assert_eq!(module.snapshot().glyphs[0][..2], [0x0A, 0]);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn no_sequence_of_commands_overflows_the_buffer_or_writes_the_memory_unasked(
        bursts in prop::collection::vec((heavy_command(), 1..50usize), 1..8),
    ) {
        fn run<T: MelabsCommands>(
            lcd: &mut T,
            module: &MelabsModule,
            bursts: &[(Command, usize)],
        ) -> (Vec<charlcd_sim::Violation>, usize) {
            let mut slowest = script("a");
            while slowest.command(Command::ScrollUp).is_ok() {}
            assert!(lcd.set_splash(&slowest).is_ok());
            module.settle();
            let writes = module.eeprom().writes();
            for command in bursts.iter().flat_map(|&(command, times)| std::iter::repeat_n(command, times)) {
                assert!(matches!(lcd.send(command), Ok(()) | Err(Error::Invalid(Invalid::GraphNotSetUp))));
            }
            module.settle();
            (module.violations(), module.eeprom().writes() - writes)
        }
        let ((serial, _, mut on_uart), (i2c, _, mut on_i2c)) = (over_uart(Baud::B57600), over_i2c(Jumpers::empty()));
        for (violations, writes) in [run(&mut on_uart, &serial, &bursts), run(&mut on_i2c, &i2c, &bursts)] {
            prop_assert_eq!(crate::support::rules(&violations), []);
            prop_assert_eq!(writes > 0, bursts.iter().any(|&(command, _)| command == Command::SaveDefaults));
        }
    }
}
