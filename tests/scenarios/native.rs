//! The controllers that speak I2C themselves: their bytes, their backlights, and another library on their models.

use std::time::Duration;

use charlcd_sim::{BacklightChip, Clock, I2cBus, NativeBoard, NativeController, Panel, PanelSpec, Rule, Transaction};
use charlcd_tests::workloads::native_redraw;
use e3000_proto::hd44780::Instruction;
use e3000_proto::native_i2c::{Command, Controller, Decoder};
use embedded_hal::i2c::I2c;
use hd44780_native_i2c::prelude::*;
use i2c_character_display::{CharacterDisplayAIP31068, CharacterDisplayST7032i, LcdDisplayType};

use crate::support::{rows, rules};

struct Bench {
    clock: Clock,
    panel: Panel,
    bus: I2cBus,
}

fn bench(chip: NativeController, khz: u16, light: Option<BacklightChip>) -> Bench {
    let clock = Clock::new();
    let (panel, bus) = (Panel::new(&clock, PanelSpec::new(16, 2).native(chip)), I2cBus::new(&clock, khz));
    let board = NativeBoard::new(if chip == NativeController::Us2066 { 0x3C } else { 0x3E }, &panel);
    bus.connect(light.into_iter().fold(board, NativeBoard::with_backlight));
    bus.take_log();
    Bench { clock, panel, bus }
}

impl Bench {
    fn driver(&self, product: Product, khz: u16) -> hd44780_native_i2c::Host<I2cBus, charlcd_sim::Delay> {
        NativeI2c::new(self.bus.clone(), self.clock.delay(), product, I2cClock::from_khz(khz))
    }

    fn writes(&self) -> Vec<Vec<u8>> {
        self.bus
            .take_log()
            .into_iter()
            .map(|(Transaction::Write(_, bytes) | Transaction::Read(_, bytes))| bytes)
            .collect()
    }

    /// What was sent, without the control bytes. It holds where no transaction has a run of data.
    fn payload(&self) -> Vec<u8> {
        self.writes().iter().flat_map(|write| write.iter().skip(1).step_by(2).copied()).collect()
    }
}

#[test]
fn text_follows_one_control_byte_only_where_the_bus_is_slow_enough() {
    let expected: [(u16, &[&[u8]]); 3] = [
        (100, &[&[0x80, 0xC3, 0x40, b'h', b'i']]),
        (250, &[&[0x80, 0xC3, 0xC0, b'h', 0xC0, b'i']]),
        (400, &[&[0x00, 0xC3], &[0x40, b'h'], &[0x40, b'i']]),
    ];
    for (khz, writes) in expected {
        let bench = bench(NativeController::Aip31068, khz, None);
        let mut lcd = bench.driver(Product::GROVE, khz);
        lcd.init().unwrap();
        bench.writes();
        lcd.write_at(1, 3, b"hi").unwrap();
        assert_eq!(bench.writes(), writes, "{khz}");
    }
}

#[test]
fn an_st7032_starts_with_the_settings_of_its_glass() {
    for (product, settings) in [
        (Product::AQM0802, [0x70, 0x56, 0x6C]),
        (Product::AQM1602, [0x73, 0x56, 0x6C]),
        (Product::AQM1602.with_five_volts(), [0x73, 0x52, 0x6C]),
        (Product::MIDAS_MCCOG21605, [0x74, 0x54, 0x6F]),
    ] {
        let bench = bench(NativeController::St7032, 100, None);
        bench.driver(product, 100).init().unwrap();
        assert_eq!(bench.payload()[..7], [&[0x38, 0x39, 0x14][..], &settings, &[0x38]].concat());
        assert!(bench.clock.now() > Duration::from_millis(240));
    }
}

#[test]
fn the_contrast_is_set_checked_and_kept_through_a_power_cut() {
    for (chip, product, level, bytes) in [
        (NativeController::St7032, Product::AQM1602, 0x2B, &[0x39, 0x14, 0x7B, 0x56, 0x6C, 0x38][..]),
        (NativeController::Us2066, Product::NEWHAVEN_0216CW, 0xC8, &[0x2A, 0x79, 0x81, 0xC8, 0x78, 0x28]),
    ] {
        let bench = bench(chip, 100, None);
        let mut lcd = bench.driver(product, 100);
        lcd.init().unwrap();
        bench.writes();
        lcd.set_contrast(level).unwrap();
        assert_eq!(bench.payload(), bytes);
        assert_eq!(lcd.set_colour(Colour::RED), Err(Invalid::Unsupported.into()));
        bench.panel.power_cycle();
        lcd.recover().unwrap();
        lcd.write_text("é½ $@[]").unwrap();
        let shown = bench.panel.snapshot();
        assert_eq!(
            (shown.contrast, &shown.codes[0][..2], &*rows(&shown)[0]),
            (Some(level), &[0x82, 0xF5][..], "é½ $@[]")
        );
    }
    let bench = bench(NativeController::St7032, 100, None);
    for (product, refusal) in
        [(Product::AQM1602, Invalid::Range { min: 0, max: 63 }), (Product::GROVE, Invalid::Unsupported)]
    {
        let mut lcd = bench.driver(product, 100);
        lcd.init().unwrap();
        bench.writes();
        assert_eq!((lcd.set_contrast(64), bench.writes().len()), (Err(refusal.into()), 0));
    }
}

#[test]
fn each_backlight_chip_shows_a_colour_and_goes_dark() {
    for (product, chip, levels) in [
        (Product::GROVE_RGB_V4, BacklightChip::pca9633(0x62), [255, 0, 255]),
        // Its scale ends at BF.
        (Product::GROVE_RGB_V5, BacklightChip::sgm31323(), [0xBF, 0, 0xBF]),
        (Product::DFROBOT_RGB_V1, BacklightChip::pca9633(0x60), [255, 0, 255]),
        (Product::DFROBOT_RGB_V1_1, BacklightChip::sn3193(), [255, 0, 255]),
        (Product::DFROBOT_RGB_V2, BacklightChip::at_2d(), [255, 0, 255]),
        (Product::DFROBOT_V1, BacklightChip::pca9633(0x60).one_colour(), [255; 3]),
        (Product::WAVESHARE, BacklightChip::sn3193().one_colour(), [255; 3]),
    ] {
        let bench = bench(NativeController::Aip31068, 400, Some(chip));
        let mut lcd = bench.driver(product, 400).with_backlight(Colour::MAGENTA, 255);
        let colour = || bench.panel.snapshot().colour.unwrap();
        lcd.init().unwrap();
        assert_eq!(colour(), levels, "{product:?}");
        if lcd.set_colour(Colour::RED).is_ok() {
            assert_eq!(colour(), [levels[0], 0, 0], "{product:?}");
        }
        lcd.set_backlight(0).unwrap();
        assert_eq!((colour(), bench.panel.violations()), ([0; 3], vec![]), "{product:?}");
    }
}

#[test]
fn the_models_refuse_a_fast_burst_and_a_bad_control_byte() {
    for (khz, write, broken) in [
        (100, [0x40, b'a', b'b'], &[][..]),
        (400, [0x40, b'a', b'b'], &[Rule::WriteWhileBusy]),
        (100, [0x41, b'a', b'b'], &[Rule::ControlByte]),
    ] {
        let mut bench = bench(NativeController::Aip31068, khz, None);
        bench.clock.advance(Duration::from_millis(50));
        bench.bus.write(0x3E, &write).unwrap();
        assert_eq!(rules(&bench.panel.violations()), broken);
    }
}

#[test]
fn the_decoder_follows_the_command_sets() {
    let instruction = |byte| Command::Instruction(Instruction::from_byte(byte));
    let cases: [(Controller, &[u8], &[Command]); 3] = [
        (Controller::Aip31068, &[0x39, 0x14, 0x56], &[0x39, 0x14, 0x56].map(instruction)),
        (
            Controller::St7032,
            &[0x39, 0x14, 0x73, 0x56, 0x6C, 0x38, 0x56],
            &[
                instruction(0x39),
                Command::Oscillator { quarter_bias: false, rate: 4 },
                Command::LowContrast(3),
                Command::Power { icons: false, booster: true, high_contrast: 2 },
                Command::Follower { on: true, ratio: 4 },
                instruction(0x38),
                instruction(0x56),
            ],
        ),
        (
            Controller::Us2066,
            &[0x2A, 0x79, 0x81, 0x28, 0x78, 0x28, 0x81],
            &[
                instruction(0x2A),
                Command::Extended(0x79),
                Command::OledSetting(0x81, 0x28),
                Command::Extended(0x78),
                instruction(0x28),
                instruction(0x81),
            ],
        ),
    ];
    for (controller, bytes, commands) in cases {
        let pairs: Vec<_> = bytes.iter().flat_map(|&byte| [0x80, byte]).collect();
        assert_eq!(commands.iter().flat_map(|command| command.encode().to_vec()).collect::<Vec<_>>(), pairs);
        for write in [pairs, [&[0x00], bytes].concat()] {
            let mut decoder = Decoder::new(controller);
            let decoded: Result<Vec<_>, _> = write.iter().filter_map(|&byte| decoder.feed(byte)).collect();
            assert_eq!(decoded.as_deref(), Ok(commands));
            decoder.end_transaction();
            assert_eq!([0x40, 0x80].map(|byte| decoder.feed(byte)), [None, Some(Ok(Command::Data(0x80)))]);
        }
    }
    assert_eq!(Decoder::new(Controller::St7032).feed(0x20), Some(Err(Invalid::Malformed)));
}

#[test]
fn i2c_character_display_drives_both_models() {
    const GLYPH: [u8; 8] = [1, 2, 4, 8, 16, 8, 4, 2];
    let [aip, st] = [NativeController::Aip31068, NativeController::St7032].map(|chip| bench(chip, 100, None));
    // It waits 15 ms after power-on, where other sources ask for up to 50.
    [&aip, &st].iter().for_each(|bench| bench.clock.advance(Duration::from_millis(50)));
    let mut lcd = CharacterDisplayAIP31068::new(aip.bus.clone(), LcdDisplayType::Lcd16x2, aip.clock.delay());
    lcd.init().unwrap();
    lcd.create_char(1, GLYPH).unwrap().set_cursor(2, 1).unwrap().print("Hello").unwrap();
    let mut lcd = CharacterDisplayST7032i::new(st.bus.clone(), LcdDisplayType::Lcd16x2, st.clock.delay());
    lcd.init().unwrap();
    lcd.create_char(1, GLYPH).unwrap().set_cursor(2, 1).unwrap().print("Hello").unwrap();
    for (bench, contrast) in [(aip, None), (st, Some(40))] {
        let shown = bench.panel.snapshot();
        assert_eq!(rows(&shown), ["", "  Hello"]);
        assert_eq!((shown.display_on, shown.glyphs[1], shown.contrast), (true, GLYPH, contrast));
    }
}

#[test]
fn a_redraw_at_100_khz_stays_within_its_budget() {
    for chip in [NativeController::Aip31068, NativeController::St7032, NativeController::Us2066] {
        let cost = native_redraw(chip, 100);
        assert!(cost.time <= Duration::from_micros(3_800) && cost.violations.is_empty(), "{chip:?}: {cost:?}");
    }
}
