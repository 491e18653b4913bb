//! `hd44780-parallel`.

use charlcd_sim::{
    CharacterRom, Clock, Delay, Hc595Board, I2cBus, I2cTarget, Line, Mcp23008Board, Mcp23017Board, Panel, PanelSpec,
    Pcf8574Board, Rule, Transaction, Wiring, block_on,
};
use charlcd_tests::{Kind, Rig, Runner, Setup, pump};
use hd44780_parallel::Host;
use hd44780_parallel::bus::Bus;
use hd44780_parallel::prelude::*;

use crate::pins::Pins;
use crate::support::{rows, rules};

const ADDRESS: I2cAddress = I2cAddress::of::<0x27>();

fn panel(spec: PanelSpec) -> (Clock, Panel) {
    let clock = Clock::new();
    (clock.clone(), Panel::new(&clock, spec))
}

fn started<B: Bus<Error: std::fmt::Debug>>(bus: B, clock: &Clock, geometry: Geometry) -> Host<B, Delay> {
    let mut lcd = Hd44780::new(bus, clock.delay(), Timing::SAFE, geometry);
    lcd.init().unwrap();
    lcd
}

fn i2c(clock: &Clock, khz: u16, board: impl I2cTarget + 'static) -> I2cBus {
    let bus = I2cBus::new(clock, khz);
    bus.connect(board);
    bus
}

#[test]
fn init_works_from_every_state_of_the_controller() {
    let states: [&[u8]; 4] = [&[], &[0x0F, 0x18, 0x18], &[0x05, 0xC5], &[0x48]];
    let pending = (0..16).map(Some).chain([None]);
    for (is_ws0010, state, nibble) in pending
        .flat_map(|nibble| states.into_iter().flat_map(move |state| [(false, state, nibble), (true, state, nibble)]))
    {
        for is_narrow in [false, true] {
            let spec = PanelSpec::new(20, 4).oscillator_khz(if is_ws0010 { 270 } else { 190 });
            let pins = Pins::new(if is_ws0010 { spec.ws0010() } else { spec });
            pins.instructions(&[0x38]).data(b"garbage").instructions(state);
            if is_narrow {
                pins.instructions(&[0x28]).instructions(nibble.map(|nibble| nibble << 4).as_slice());
            }
            pins.put(0xFF);
            let timing = if is_ws0010 { Timing::WS0010 } else { Timing::SAFE };
            let mut lcd = Hd44780::new(pins.panel.gpio4(), pins.clock.delay(), timing, Geometry::C20X4);
            lcd.init().and_then(|()| lcd.write_text("OK")).unwrap();
            (1..4).for_each(|row| lcd.write_at(row, 0, &[b'0' + row]).unwrap());

            let shown = pins.panel.snapshot();
            assert_eq!(rows(&shown), ["OK", "1", "2", "3"], "{is_ws0010} {state:?} {nibble:?} {is_narrow}");
            assert!(shown.display_on && shown.visible_cursors.is_empty());
            // A pending nibble may complete any address, which no driver can help.
            assert!(
                pins.panel
                    .violations()
                    .iter()
                    .all(|violation| violation.rule == Rule::InvalidAddress && nibble >= Some(8))
            );
        }
    }
}

#[test]
fn start_up_follows_the_datasheet() {
    use charlcd_sim::Executed::Instruction;
    let (clock, panel) = panel(PanelSpec::new(16, 2));
    panel.take_log();
    started(panel.gpio8(), &clock, Geometry::C16X2);
    assert_eq!(panel.take_log(), [0x30, 0x30, 0x30, 0x38, 0x0C, 0x06, 0x01].map(Instruction));
}

#[test]
fn a_ws0010_is_redrawn_with_no_run_on_from_27_to_40() {
    for kind in [Kind::Gpio4, Kind::Gpio8Busy, Kind::Pcf8574(400)] {
        let mut rig = Rig::started(Setup { timing: Timing::WS0010, oscillator_khz: 270, ..Setup::new(kind) });
        let mut screen = charlcd_screen::Screen::<20, 4>::new();
        (0..).zip(charlcd_tests::workloads::ROWS).for_each(|(row, text)| screen.print(row, 0, text));
        screen.flush(rig.lcd.as_mut()).unwrap();
        assert_eq!(rig.text(), charlcd_tests::workloads::ROWS);
        assert!(rig.glass.snapshot().display_on && rig.glass.violations().is_empty());
    }
}

#[test]
fn a_140_khz_panel_needs_the_slow_profile_or_the_busy_flag() {
    for (kind, timing, is_enough) in [
        (Kind::Gpio4, Timing::SAFE, false),
        (Kind::Gpio4, Timing::SLOW, true),
        (Kind::Gpio4Busy, Timing::SAFE, true),
        (Kind::Mcp23008(1_700), Timing::SLOW, true),
        (Kind::Pcf8574(400), Timing::SLOW, true),
    ] {
        let mut rig = Rig::started(Setup { oscillator_khz: 140, timing, ..Setup::new(kind) });
        rig.lcd.clear().and_then(|()| rig.lcd.write_text("ABC")).unwrap();
        assert_eq!(rules(&rig.glass.violations()).contains(&Rule::WriteWhileBusy), !is_enough);
        assert_eq!(rig.text()[0] == "ABC", is_enough);
    }
}

#[test]
fn a_burst_is_padded_only_as_far_as_the_clock_needs() {
    let unpadded = [0x09, 0x4D, 0x49, 0x1D, 0x19, 0x4D, 0x49, 0x2D, 0x29];
    for (khz, timing, padding) in [(100, Timing::SAFE, 0), (400, Timing::NOMINAL, 1), (400, Timing::SAFE, 2)] {
        let (clock, panel) = panel(PanelSpec::new(16, 2));
        let bus = i2c(&clock, khz, Pcf8574Board::new(0x27, &panel, Wiring::PCF8574));
        let backpack = Pcf8574::new(bus.clone(), ADDRESS, I2cClock::from_khz(khz));
        let mut lcd = Hd44780::new(backpack, clock.delay(), timing, Geometry::C16X2);
        lcd.init().unwrap();
        bus.take_log();
        lcd.write_text("AB").unwrap();
        // The first byte raises RS alone, over the last nibble of Clear.
        let expected = [&[0x19], &unpadded[1..5], &vec![0x19; padding], &unpadded[5..]].concat();
        assert_eq!(bus.take_log(), [Transaction::Write(0x27, expected)]);
        assert_eq!(panel.violations(), []);
    }
}

#[test]
fn a_backlight_that_is_off_never_flickers() {
    fn check<B: Bus<Error: std::fmt::Debug>>(bus: B, panel: &Panel) {
        let mut lcd = started(bus, panel.clock(), Geometry::C16X2);
        lcd.write_text("x").and_then(|()| lcd.clear()).and_then(|()| lcd.write_text("dark")).unwrap();
        assert_eq!(panel.backlight_history(), [false]);
        lcd.set_backlight(true).and_then(|()| lcd.set_backlight(false)).and_then(|()| lcd.init()).unwrap();
        assert_eq!(panel.backlight_history(), [false, true, false]);
        assert_eq!(rows(&lcd.write_text("OK").map(|()| panel.snapshot()).unwrap()), ["OK", ""]);
        assert_eq!(panel.violations(), []);
    }
    let (clock, glass) = panel(PanelSpec::new(16, 2));
    let bus = i2c(&clock, 100, Mcp23008Board::new(0x27, &glass, Wiring::ADAFRUIT_I2C));
    check(Mcp23008::new(bus, ADDRESS, I2cClock::KHZ_100).with_backlight_off(), &glass);
    let (clock, glass) = panel(PanelSpec::new(16, 2));
    let bus = i2c(&clock, 100, Mcp23017Board::new(0x27, &glass, Wiring::ADAFRUIT_SHIELD));
    check(Mcp23017::new(bus, ADDRESS, I2cClock::KHZ_100).with_backlight_off(), &glass);
    let (_, glass) = panel(PanelSpec::new(16, 2));
    check(Hc595::new(Hc595Board::new(&glass, Wiring::ADAFRUIT_SPI, 1_000)).with_backlight_off(), &glass);
    for (map, wiring) in [(PinMap::PCF8574, Wiring::PCF8574), (PinMap::PCF8574_DATA_LOW, Wiring::PCF8574_DATA_LOW)] {
        let (clock, panel) = panel(PanelSpec::new(16, 2));
        let bus = i2c(&clock, 100, Pcf8574Board::new(0x27, &panel, wiring));
        check(Pcf8574::new(bus, ADDRESS, I2cClock::KHZ_100).with_backlight_off().with_pins(map).unwrap(), &panel);
    }
}

#[test]
fn a_custom_map_may_span_both_ports_of_an_mcp23017() {
    let (clock, panel) = panel(PanelSpec::new(16, 2).oscillator_khz(190));
    let mut board = Mcp23017Board::new(0x27, &panel, Wiring::new(9, 0, [15, 1, 8, 7]).backlight(3, false));
    // Another program has left it in its second register layout.
    [0x0A, 0x80].into_iter().for_each(|byte| board.write(byte));
    board.end();
    let map = PinMap::new(9, 0, [15, 1, 8, 7]).and_then(|map| map.with_backlight(3, Polarity::ActiveLow)).unwrap();
    let backpack = Mcp23017::new(i2c(&clock, 400, board), ADDRESS, I2cClock::KHZ_400).with_pins(map).unwrap();
    started(backpack, &clock, Geometry::C16X2).write_text("OK").unwrap();
    assert_eq!(
        (rows(&panel.snapshot()), panel.backlight_history(), panel.violations()),
        (vec!["OK".into(), "".into()], vec![true], vec![])
    );
}

#[test]
fn a_map_that_uses_a_bit_twice_or_one_that_the_chip_lacks_is_refused() {
    assert_eq!(PinMap::new(0, 4, [4, 5, 6, 7]), Err(Invalid::PinMap));
    assert_eq!(PinMap::new(0, 16, [4, 5, 6, 7]), Err(Invalid::PinMap));
    assert_eq!(PinMap::PCF8574.with_second_enable(1), Err(Invalid::PinMap));
    assert_eq!(PinMap::PCF8574.with_backlight(2, Polarity::ActiveLow), Err(Invalid::PinMap));
    assert!(Pcf8574::new((), ADDRESS, I2cClock::KHZ_100).with_pins(PinMap::ADAFRUIT_SHIELD).is_err());
    assert!(Pcf8574::new((), ADDRESS, I2cClock::KHZ_100).with_two_enables(PinMap::PCF8574).is_err());
    assert!(Hc595::new(()).with_pins(PinMap::ADAFRUIT_SHIELD).is_err());
}

#[test]
fn a_wrong_address_is_named_and_a_retry_works() {
    let (clock, panel) = panel(PanelSpec::new(16, 2));
    let bus = i2c(&clock, 100, Pcf8574Board::new(0x3F, &panel, Wiring::PCF8574));
    let mut lcd =
        Hd44780::new(Pcf8574::new(bus, ADDRESS, I2cClock::KHZ_100), clock.delay(), Timing::SAFE, Geometry::C16X2);
    let error = lcd.init().unwrap_err();
    assert_eq!(error, Error::NoAcknowledge(ADDRESS));
    assert!(error.to_string().starts_with("no acknowledge at I2C address 0x27"));

    lcd.port_mut().retarget(I2cAddress::of::<0x3F>());
    lcd.init().and_then(|()| lcd.write_text("OK")).unwrap();
    assert_eq!(rows(&panel.snapshot()), ["OK", ""]);
}

#[test]
fn an_expander_that_needs_preparing_gets_that_on_the_retry() {
    let (clock, panel) = panel(PanelSpec::new(16, 2));
    let bus = i2c(&clock, 100, Mcp23008Board::new(0x20, &panel, Wiring::ADAFRUIT_I2C));
    let backpack = Mcp23008::new(bus, ADDRESS, I2cClock::KHZ_100);
    let mut lcd = Hd44780::new(backpack, clock.delay(), Timing::SAFE, Geometry::C16X2);
    assert_eq!(lcd.init(), Err(Error::NoAcknowledge(ADDRESS)));
    lcd.port_mut().retarget(I2cAddress::of::<0x20>());
    lcd.init().and_then(|()| lcd.write_text("OK")).unwrap();
    assert_eq!(rows(&panel.snapshot()), ["OK", ""]);
}

#[test]
fn a_stuck_busy_flag_ends_in_an_error_and_timed_mode_never_reads() {
    for runner in Runner::ALL {
        let mut rig = Rig::started(Setup { runner, ..Setup::new(Kind::Gpio4Busy) });
        rig.glass.panel().stick(Line::Data(7), Some(true));
        let before = rig.clock.now();
        assert_eq!(rig.lcd.write_text("a"), Err(Fault::StillBusy.into()));
        assert!((7..300).contains(&(rig.clock.now() - before).as_millis()));
    }
    let (clock, panel) = panel(PanelSpec::new(16, 2));
    let mut lcd = started(panel.readable_gpio4(), &clock, Geometry::C16X2);
    panel.stick(Line::Rw, Some(false));
    assert_eq!(lcd.write_text("a"), Err(Fault::StillBusy.into()));
    panel.power_cycle();
    panel.clear_violations();
    let mut lcd = started(panel.gpio4(), &clock, Geometry::C16X2);
    panel.take_log();
    assert_eq!(lcd.read_address(), Err(Invalid::WriteOnly.into()));
    assert_eq!(lcd.set_backlight(true), Err(Invalid::Unsupported.into()));
    assert_eq!(panel.take_log(), []);
}

fn check_reads<B: Bus<Error: std::fmt::Debug + PartialEq>>(bus: B, clock: &Clock, panel: &Panel, geometry: Geometry) {
    let glyph = Glyph::new([1, 2, 4, 8, 16, 31, 0, 21]);
    let mut lcd = started(bus, clock, geometry);
    lcd.define_glyph(Slot::ALL[3], glyph).and_then(|()| lcd.set_cursor(3, 2)).unwrap();
    for (col, code) in (2..).zip(*b"a\xF0z") {
        lcd.write_codes(&[code]).unwrap();
        assert_eq!(lcd.read_code(3, col), Ok(code));
        assert_eq!(lcd.read_address(), Ok(geometry.segment_start(3).plus(col + 1)));
        assert_eq!(lcd.is_in_step(), Ok(true));
    }
    lcd.set_direction(Direction::RightToLeft).unwrap();
    assert_eq!(lcd.read_glyph(Slot::ALL[3]), Ok(glyph));
    lcd.write_text("12").unwrap();
    assert_eq!(panel.snapshot().codes[3][..6], *b"  a\xF021");
    assert_eq!(panel.violations(), []);
}

#[test]
fn reads_and_writes_alternate_without_a_conflict() {
    let spec = PanelSpec::new(20, 4).oscillator_khz(190);
    let (clock, narrow) = panel(spec);
    check_reads(narrow.readable_gpio4(), &clock, &narrow, Geometry::C20X4);
    let (clock, wide) = panel(spec);
    check_reads(wide.readable_gpio8(), &clock, &wide, Geometry::C20X4);
    let (clock, large) = panel(PanelSpec::new(40, 4));
    check_reads(large.readable_gpio4().with_second_enable(large.pin(Line::E2)), &clock, &large, Geometry::C40X4);
    let (clock, behind) = panel(spec);
    let bus = i2c(&clock, 400, Pcf8574Board::new(0x27, &behind, Wiring::PCF8574));
    check_reads(Pcf8574::new(bus, ADDRESS, I2cClock::KHZ_400), &clock, &behind, Geometry::C20X4);
}

#[test]
fn the_other_runners_read_too() {
    let (clock, panel) = panel(PanelSpec::new(16, 2));
    let bus = i2c(&clock, 400, Pcf8574Board::new(0x27, &panel, Wiring::PCF8574));
    let mut lcd = started(Pcf8574::new(bus, ADDRESS, I2cClock::KHZ_400), &clock, Geometry::C16X2).into_async();
    block_on(async {
        write!(lcd, "{}", 42).await.and(lcd.define_glyph(Slot::ALL[0], [7; 8].into()).await).unwrap();
        assert_eq!(lcd.read_code(0, 1).await, Ok(b'2'));
        assert_eq!(lcd.read_glyph(Slot::ALL[0]).await, Ok([7; 8].into()));
        assert_eq!(lcd.read_address().await.map(|address| address.get()), Ok(2));
        assert_eq!(lcd.is_in_step().await, Ok(true));
    });

    let mut lcd = started(panel.readable_gpio4(), &clock, Geometry::C16X2).into_nb::<64>();
    lcd.write_text("xy").unwrap();
    assert_eq!(lcd.read_code(0, 1), Err(Error::WouldBlock));
    pump(&mut lcd, &clock).unwrap();
    assert_eq!(lcd.read_code(0, 1), Ok(b'y'));
}

#[test]
fn a_panel_out_of_step_is_found_wherever_its_cursor_is() {
    for (cell, is_power_cut) in (0..80).flat_map(|cell| [(cell, false), (cell, true)]) {
        let (clock, panel) = panel(PanelSpec::new(20, 4));
        let mut lcd = started(panel.readable_gpio4(), &clock, Geometry::C20X4);
        lcd.set_cursor(cell / 20, cell % 20).unwrap();
        if is_power_cut {
            panel.power_cycle()
        } else {
            panel.stray_pulse()
        }
        panel.settle();
        assert_eq!(lcd.is_in_step(), Ok(false));
        assert_eq!(lcd.write_text("a"), Err(Error::NeedsInit));
        assert_eq!(lcd.recover().and_then(|()| lcd.is_in_step()), Ok(true));
    }
}

#[test]
fn rows_may_start_anywhere_in_memory() {
    let (clock, panel) = panel(PanelSpec::new(16, 4).row_addresses([0x00, 0x40, 0x14, 0x54]));
    let geometry = Geometry::with_row_addresses(16, &[0x00, 0x40, 0x14, 0x54]).unwrap();
    started(panel.gpio4(), &clock, geometry)
        .write_text(&["a", "b", "c", "d"].map(|letter| letter.repeat(16)).concat())
        .unwrap();
    assert_eq!(rows(&panel.snapshot()), ["a", "b", "c", "d"].map(|letter| letter.repeat(16)));
}

#[test]
fn the_5x10_font_has_four_tall_glyphs() {
    let (clock, panel) = panel(PanelSpec::new(8, 1));
    let mut lcd = started(panel.gpio4(), &clock, Geometry::C8X1.with_font_5x10().unwrap());
    let tall = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
    lcd.write_text("a")
        .and_then(|()| lcd.define_tall_glyph(Slot::ALL[6], tall))
        .and_then(|()| lcd.write_codes(&[6]))
        .unwrap();
    assert_eq!(panel.snapshot().dots[0][1], tall);
    assert_eq!(lcd.define_tall_glyph(Slot::ALL[1], tall), Err(Invalid::Unsupported.into()));
    assert_eq!(lcd.define_glyph(Slot::ALL[0], Glyph::BLANK), Err(Invalid::Unsupported.into()));
}

#[test]
fn raw_instructions_reach_hidden_memory_and_cannot_change_the_bus_width() {
    let (clock, panel) = panel(PanelSpec::new(16, 2));
    let mut lcd = started(panel.gpio4(), &clock, Geometry::C16X2);
    [0x38, 0x8E].into_iter().for_each(|byte| lcd.write_instruction(Instruction::from_byte(byte)).unwrap());
    lcd.write_text("abc")
        .and_then(|()| lcd.define_glyph(Slot::ALL[0], Glyph::BLANK))
        .and_then(|()| lcd.write_text("d"))
        .unwrap();
    (0..2).for_each(|_| lcd.shift_display(Direction::RightToLeft).unwrap());
    assert_eq!(rows(&panel.snapshot()), ["            abcd", ""]);

    lcd.clear().and_then(|()| lcd.set_cursor(0, 15)).and_then(|()| lcd.set_entry_mode(EntryMode::all())).unwrap();
    lcd.write_text("ticker").unwrap();
    assert_eq!(rows(&panel.snapshot()), ["         ticker", ""]);
}

/// The two tables were written apart.
#[test]
fn each_rom_map_agrees_with_the_simulated_rom() {
    let alike: Vec<_> =
        "βß ßβ μµ µμ \u{2126}\u{3A9} ∑Σ 。｡ ･· ﾟ° ГΓ ΓГ ΠП ПΠ ЁË ËЁ ёë ëё їï ФΦ ΦФ ■█ £Ⱡ Θθ \u{FDD0}⁻ ♡♥ ↲↵"
            .split(' ')
            .collect();
    for (rom, simulated) in [
        (Rom::A00, CharacterRom::A00),
        (Rom::A02, CharacterRom::A02),
        (Rom::Cyrillic, CharacterRom::Cyrillic),
        (Rom::European0B, CharacterRom::European0B),
        (Rom::St7032, CharacterRom::St7032),
    ] {
        let (clock, panel) = panel(PanelSpec::new(8, 1).rom(simulated));
        let mut lcd = started(panel.gpio4(), &clock, Geometry::C8X1);
        let own = ('\0'..='\u{FFFF}').filter_map(|character| Some((character, rom.code(character)?)));
        for (character, code) in
            own.filter(|&(character, code)| character.is_ascii() || !(0x20..0x7E).contains(&code) || character == '¥')
        {
            lcd.write_at(0, 0, &[code]).unwrap();
            let shown = panel.snapshot().text()[0].chars().next().unwrap();
            assert!(
                shown == character || alike.contains(&format!("{character}{shown}").as_str()),
                "{rom:?}: {character} shows as {shown}"
            );
        }
    }
}
