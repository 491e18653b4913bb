//! The hosts against modules that do only what their manuals say.

use std::time::Duration;

use charlcd_core::device::Device;
use charlcd_sim::{
    Clock, Delay, Eeprom, Flush, Glitch, I2cBus, Module, PanelSpec, Rule, Uart, UartMode, block_on, poll_at_most,
};
use charlcd_tests::pump;
use e3000_locus::prelude::{self as e3000, E3000, E3000Commands, E3000Options};
use embedded_io::Write;
use slcd_melabs::prelude::*;
use smartlcd_hc::prelude::{self as smartlcd, Passive, PassiveCommands, SmartLcd, SmartLcdCommands};

use crate::support::{rows, rules};

const SIZE: Geometry = Geometry::C20X4;
const FULL: [&str; 4] =
    ["ABCDEFGHIJKLMNOPQRST", "abcdefghijklmnopqrst", "01234567890123456789", "uvwxyzUVWXYZ!#$%&()*"];

fn spec() -> PanelSpec {
    PanelSpec::new(20, 4).oscillator_khz(190)
}

fn e3000(baud: e3000::Baud) -> (Clock, Module<impl Device + use<>>) {
    let clock = Clock::new();
    (clock.clone(), Module::e3000(&clock, spec(), baud).worst_case())
}

fn melabs(baud: Baud) -> (Clock, Module<impl Device + use<>>) {
    let clock = Clock::new();
    (clock.clone(), Module::melabs(&clock, spec(), Eeprom::default(), baud.jumpers()).worst_case())
}

fn melabs_host(clock: &Clock, uart: Uart) -> slcd_melabs::host::Host<Uart, Delay> {
    Melabs::new(uart, clock.delay(), Baud::B57600, SIZE)
}

/// The exact port, and the one that returns from `flush` with 32 bytes to go.
const PORTS: [fn(Uart) -> Uart; 2] = [|uart| uart, |uart| uart.with_fifos(32, 32).with_flush(Flush::Early)];

fn script(text: &str) -> Script {
    Script::new(Rom::A00).text(text).unwrap().clone()
}

fn fill(lcd: &mut impl CharDisplay<BusError: std::fmt::Debug>) {
    (0..).zip(FULL).for_each(|(row, text)| lcd.write_at(row, 0, text.as_bytes()).unwrap());
}

#[test]
fn a_worst_case_is_deaf_at_first_slow_to_store_and_slow_to_echo() {
    let (clock, module) = melabs(Baud::B57600);
    let mut uart = module.uart();
    uart.write_all(b"lost").unwrap();
    assert_eq!(rows(&module.snapshot())[0], "");
    uart.write_all(b"\x1Bdw").unwrap();
    uart.drain();
    clock.advance(Duration::from_millis(37));
    assert_eq!(module.eeprom().writes(), 0);
    clock.advance(Duration::from_millis(1));
    assert!(module.eeprom().writes() > 0);

    // It falls behind by 3 bytes in 100, and buffers 128.
    for (len, broken) in [(4_000, &[][..]), (4_600, &[Rule::BufferOverflow])] {
        let (_, module) = e3000(e3000::Baud::B115200);
        module.settle();
        module.uart().write_all(&vec![b'x'; len]).unwrap();
        module.settle();
        assert_eq!(rules(&module.violations()), broken);
    }
}

#[test]
fn every_start_waits_for_a_module_that_was_just_powered_on() {
    fn check(module: &Module<impl Device + 'static>, lcd: &mut impl CharDisplay<BusError: std::fmt::Debug>) {
        lcd.init().unwrap();
        for start in [charlcd_core::Operation::Init, charlcd_core::Operation::Attach, charlcd_core::Operation::Recover]
        {
            module.settle();
            module.power_cycle();
            lcd.execute(start).unwrap();
            lcd.write_text("Hi").unwrap();
            let shown = module.snapshot();
            assert_eq!((rows(&shown)[0].as_str(), shown.display_on), ("Hi", true), "{start:?}");
        }
    }
    let (clock, module) = e3000(e3000::Baud::B115200);
    check(&module, &mut E3000::new(module.uart(), clock.delay(), e3000::Baud::B115200, SIZE));
    let (clock, module) = melabs(Baud::B57600);
    check(&module, &mut melabs_host(&clock, module.uart()));
    let module = Module::smartlcd(&clock, spec(), Eeprom::default(), UartMode::At).worst_case();
    check(&module, &mut SmartLcd::new_at(module.uart(), clock.delay(), smartlcd::Baud::B9600, SIZE));
}

#[test]
fn a_call_that_stores_returns_when_it_has_stored() {
    let splash = "0123456789ABCDEF".repeat(4);
    for (port, runner) in PORTS.into_iter().flat_map(|port| [(port, "blocking"), (port, "async"), (port, "nb")]) {
        let (clock, module) = melabs(Baud::B57600);
        let mut lcd = melabs_host(&clock, port(module.uart()));
        lcd.init().unwrap();
        let stored = || {
            let at_return = module.eeprom().contents();
            module.settle();
            assert_eq!(module.eeprom().contents(), at_return, "{runner}");
            module.eeprom().writes()
        };
        let (after_splash, after_save) = match runner {
            "blocking" => (lcd.set_splash(&script(&splash)).map(|()| stored()), lcd.save_defaults().map(|()| stored())),
            "async" => {
                let mut lcd = lcd.into_async();
                let after_splash = block_on(lcd.set_splash(&script(&splash))).map(|()| stored());
                (after_splash, block_on(lcd.save_defaults()).map(|()| stored()))
            }
            _ => {
                let mut lcd = lcd.with_nb_port().into_nb::<85>();
                lcd.set_splash(&script(&splash)).unwrap();
                let after_splash = pump(&mut lcd, &clock).map(|()| stored());
                lcd.save_defaults().unwrap();
                (after_splash, pump(&mut lcd, &clock).map(|()| stored()))
            }
        };
        assert!(65 <= after_splash.unwrap() && after_splash.unwrap() < after_save.unwrap());
        module.power_cycle();
        assert_eq!(rows(&module.snapshot())[0], splash[..20]);
    }
}

#[test]
fn the_next_program_can_attach_whatever_the_last_has_left_to_do() {
    let chores: [fn(&mut slcd_melabs::host::Host<Uart, Delay>); 2] = [
        |lcd| lcd.set_splash(&script(&"x".repeat(64))).and_then(|()| lcd.save_defaults()).unwrap(),
        |lcd| (0..35).for_each(|_| lcd.scroll_up().unwrap()),
    ];
    for (port, chore) in PORTS.into_iter().flat_map(|port| chores.map(|chore| (port, chore))) {
        let (clock, module) = melabs(Baud::B57600);
        let uart = port(module.uart());
        let mut first = melabs_host(&clock, uart.clone());
        first.init().unwrap();
        fill(&mut first);
        chore(&mut first);
        let mut next = melabs_host(&clock, uart);
        next.attach().unwrap();
        fill(&mut next);
        assert_eq!((rows(&module.snapshot()), module.violations()), (FULL.map(String::from).into(), vec![]));
    }

    let (clock, module) = e3000(e3000::Baud::B115200);
    let host = || E3000::new(module.uart(), clock.delay(), e3000::Baud::B115200, SIZE);
    let (mut first, mut next) = (host(), host());
    first.init().unwrap();
    (0..62).for_each(|_| first.clear().unwrap());
    next.attach().unwrap();
    fill(&mut next);
    assert_eq!((rows(&module.snapshot()), module.violations()), (FULL.map(String::from).into(), vec![]));
}

#[test]
fn a_module_is_idle_when_the_wait_for_it_ends() {
    for port in PORTS {
        let (clock, module) = e3000(e3000::Baud::B19200);
        let mut lcd = E3000::new(port(module.uart()), clock.delay(), e3000::Baud::B19200, SIZE);
        lcd.init().and_then(|()| lcd.wait_until_idle()).unwrap();
        (0..5).for_each(|_| lcd.clear().unwrap());
        lcd.write_text("end").unwrap();
        assert_eq!(rows(&module.panel().snapshot())[0], "");
        lcd.wait_until_idle().unwrap();
        assert_eq!(rows(&module.panel().snapshot())[0], "end");

        let (clock, module) = melabs(Baud::B57600);
        let mut lcd = melabs_host(&clock, port(module.uart())).into_async();
        block_on(async { lcd.init().await.and(lcd.clear().await).and(lcd.write_text("end").await) }).unwrap();
        block_on(lcd.wait_until_idle()).unwrap();
        assert_eq!(rows(&module.panel().snapshot())[0], "end");

        let module = Module::smartlcd(&clock, spec(), Eeprom::default(), UartMode::Passive).worst_case();
        let lcd = Passive::new(port(module.uart()), (), smartlcd::Baud::B9600, SIZE);
        let mut lcd = lcd.with_nb_port().into_nb::<32>();
        lcd.write_text("end").and_then(|()| lcd.wait_until_idle()).and_then(|()| pump(&mut lcd, &clock)).unwrap();
        assert_eq!(rows(&module.panel().snapshot())[0], "end");
    }
}

#[test]
fn no_loop_overflows_a_module_whose_clock_is_slow() {
    fn check(clock: &Clock, module: &Module<impl Device + 'static>, mut frame: impl FnMut()) {
        let end = clock.now() + Duration::from_secs(6);
        while clock.now() < end {
            frame();
        }
        assert_eq!((rows(&module.snapshot())[0].get(..10), module.violations()), (Some("0123456789"), vec![]));
    }
    for port in PORTS {
        for (baud, clears, tens) in
            e3000::Baud::ALL.into_iter().flat_map(|baud| [(baud, true, 0), (baud, false, 0), (baud, false, 60)])
        {
            let (clock, module) = e3000(baud);
            let mut lcd = E3000::new(port(module.uart()), clock.delay(), baud, SIZE);
            lcd.init().and_then(|()| lcd.set_continuous_delay(e3000::ModuleDelay::from_tens_of_micros(tens))).unwrap();
            check(&clock, &module, || {
                if clears { lcd.clear() } else { lcd.set_cursor(0, 0) }
                    .and_then(|()| lcd.write_text("0123456789"))
                    .unwrap()
            });
        }
        let (clock, module) = melabs(Baud::B57600);
        let mut lcd = melabs_host(&clock, port(module.uart()));
        lcd.init().unwrap();
        check(&clock, &module, || lcd.clear().and_then(|()| lcd.write_text("0123456789")).unwrap());

        let module = Module::smartlcd(&clock, spec(), Eeprom::default(), UartMode::Passive).worst_case();
        let mut lcd = Passive::new(port(module.uart()), clock.delay(), smartlcd::Baud::B9600, SIZE);
        check(&clock, &module, || lcd.write_text("\n0123456789").unwrap());
    }
}

#[test]
fn an_early_hd44780a_gets_a_millisecond_more_after_clear_and_home() {
    let (clock, module) = e3000(e3000::Baud::B115200);
    let uart = module.uart();
    let mut lcd = E3000::new(uart.clone(), clock.delay(), e3000::Baud::B115200, SIZE).with_early_hd44780a();
    lcd.init().unwrap();
    uart.take_log();
    lcd.clear().and_then(|()| lcd.home()).and_then(|()| lcd.write_at(1, 0, b"A")).unwrap();
    assert_eq!(uart.take_log(), [0x08, 0x01, 0x0C, 100, 0x08, 0x02, 0x0C, 100, 0x08, 0xC0, b'A']);
}

#[test]
fn an_interrupted_string_spares_its_neighbour_and_the_splash_screen() {
    let (own, next) = (StringAddress::new(10).unwrap(), StringAddress::new(14).unwrap());
    let ways = ["blocking", "async", "nb", "dropped"];
    for (way, step) in
        ways.into_iter().flat_map(|way| (0..if way == "dropped" { 14 } else { 7 }).map(move |step| (way, step)))
    {
        let (clock, module) = melabs(Baud::B57600);
        let uart = module.uart();
        let mut lcd = melabs_host(&clock, uart.clone());
        lcd.init().unwrap();
        for (address, text) in [(StringAddress::MIN, "Hello"), (own, "old"), (next, "next")] {
            lcd.store_string(address, &script(text)).unwrap();
        }
        uart.inject((way != "dropped").then_some((step, Glitch::Fail)));
        match way {
            "blocking" => lcd.store_string(own, &script("new")).err().map(|_| lcd.init()),
            "nb" => {
                let mut lcd = lcd.with_nb_port().into_nb::<64>();
                lcd.store_string(own, &script("new")).unwrap();
                pump(&mut lcd, &clock).err().map(|_| lcd.init().and_then(|()| pump(&mut lcd, &clock)))
            }
            _ => {
                let mut lcd = lcd.into_async();
                poll_at_most(if way == "dropped" { step } else { usize::MAX }, lcd.store_string(own, &script("new")));
                Some(block_on(lcd.init()))
            }
        }
        .expect("the call has failed")
        .unwrap();
        module.settle();
        module.power_cycle();
        module.feed(b"\x1BS\x0E");
        assert_eq!(rows(&module.snapshot())[0], "Hellonext", "{way} at step {step}");
    }
}

#[test]
fn a_melabs_is_sent_only_what_its_manual_defines() {
    let (clock, module) = melabs(Baud::B57600);
    let uart = module.uart();
    let mut lcd = melabs_host(&clock, uart.clone());
    let length = HorizontalLength::new(30).unwrap();
    lcd.init().and_then(|()| lcd.set_up_horizontal_graph(length)).and_then(|()| lcd.set_cursor(0, 0)).unwrap();
    uart.take_log();
    lcd.horizontal_graph(Side::Left, 200).and_then(|()| lcd.repeat(0x0C, 5)).unwrap();
    assert_eq!(uart.take_log(), [0x1B, 0x3E, 30, 0x1B, 0x52, 5, 0x04]);
    lcd.set_up_vertical_graph(Growth::Up, VerticalLength::new(16).unwrap()).unwrap();
    lcd.vertical_graph(17).unwrap();
    assert!(uart.take_log().ends_with(&[0x1B, 0x7C, 16]));

    let mut graph = Script::new(Rom::A00);
    graph.command(Command::SetUpHorizontalGraph(length)).unwrap();
    graph.command(Command::HorizontalGraph(Side::Right, 31)).unwrap();
    lcd.set_splash(graph.command(Command::Repeat { count: 2, code: 0x0A }).unwrap()).unwrap();
    assert_eq!(uart.take_log(), [0x1B, 0x77, 0, 0x1B, 0x48, 30, 0x1B, 0x3C, 30, 0x1B, 0x52, 2, 0x02, 0]);
}

#[test]
fn a_splash_screen_may_end_each_of_four_full_rows_in_cr_lf() {
    let (clock, module) = melabs(Baud::B57600);
    let mut splash = Script::new(Rom::A00);
    splash.command(Command::Clear).unwrap();
    for row in FULL {
        splash.text(row).unwrap().command(Command::CarriageReturn).unwrap().command(Command::LineFeed).unwrap();
    }
    let mut lcd = melabs_host(&clock, module.uart());
    lcd.init().and_then(|()| lcd.set_splash(&splash)).unwrap();
    module.power_cycle();
    assert_eq!(rows(&module.snapshot()), FULL);
}

#[test]
fn a_smart_lcd_may_be_deaf_at_its_new_address() {
    let clock = Clock::new();
    let module = Module::smartlcd(&clock, spec(), Eeprom::default(), UartMode::At).worst_case();
    let bus = I2cBus::new(&clock, 100);
    bus.connect(module.clone());
    let mut lcd = SmartLcd::new_i2c(bus, clock.delay(), smartlcd::DEFAULT_ADDRESS, SIZE);
    lcd.init().and_then(|()| lcd.set_address(I2cAddress::of::<0x30>())).and_then(|()| lcd.write_text("moved")).unwrap();
    assert_eq!(rows(&module.snapshot())[0], "moved");
}

/// Answers `AT+FV?` with the given bytes, and every other command with `OK`.
struct Chatty(&'static [u8], Vec<u8>, std::collections::VecDeque<u8>);

#[test]
fn the_version_may_come_with_a_copyright_notice_in_any_form() {
    let replies: [&[u8]; 8] = [
        b"V1.2\r\n\xC2\xA9 HobbyComponents.com\r\n",
        b"V1.2\n\n\xA9 HobbyComponents.com\n",
        b"V1.2\r(c) HobbyComponents.com",
        b"V1.2 \xC2\xA9 HobbyComponents.com\r\n",
        b"V1.2\xA9HobbyComponents.com",
        b"\r\nV1.2(C) HOBBYCOMPONENTS.COM\r\n\r\n",
        b"V1.2, Copyright HobbyComponents.com\r\nOK\r\n",
        b"V1.2",
    ];
    for reply in replies {
        let write = |Chatty(version, line, output): &mut Chatty, byte| {
            line.push(byte);
            if byte == b'\n' {
                output.extend(if std::mem::take(line) == b"AT+FV?\r\n" { *version } else { b"OK\r\n" });
            }
            Ok(())
        };
        let port = SerialAdapter::<_, ()>::new(Chatty(reply, Vec::new(), [].into()), write, |_| Ok(()))
            .with_read(|port| port.2.pop_front().ok_or(nb::Error::WouldBlock));
        let mut lcd = SmartLcd::new_at(port, Clock::new().delay(), smartlcd::Baud::B9600, SIZE).with_replies();
        let version = lcd.init().and_then(|()| lcd.read_version());
        assert_eq!(version, Ok(smartlcd::Version { major: 1, minor: 2 }), "{}", reply.escape_ascii());
        assert_eq!(lcd.write_text("next"), Ok(()));
    }
}
