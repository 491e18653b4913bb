//! Formatting, sharing, and the ways of the runners.

use std::cell::RefCell;
use std::time::Duration;

use charlcd_sim::{
    Clock, Eeprom, Glitch, I2cBus, InjectedError, Module, Panel, PanelSpec, Pcf8574Board, Transaction, Wiring, block_on,
};
use charlcd_tests::pump;
use e3000_locus::prelude::*;
use embedded_hal_bus::i2c::RefCellDevice;
use embedded_hal_nb::serial;
use hd44780_parallel::prelude::*;
use smartlcd_hc::device::UartMode;
use smartlcd_hc::host::{SmartLcd, SmartLcdCommands};

use crate::e3000::{Host, connected};
use crate::support::rows;

#[test]
fn write_pads_and_returns_the_bus_error_itself() {
    let (_, module, uart, mut lcd) = connected(Baud::B19200);
    write!(lcd, "{:>6.1}°C|{:<4}|", 21.54, "ab").unwrap();
    assert_eq!(rows(&module.snapshot())[0], "  21.5°C|ab  |");
    uart.inject(Some((3, Glitch::Fail)));
    assert_eq!(write!(lcd, "{:8}", 1), Err(Error::Bus(InjectedError::Failed)));
}

#[test]
fn the_formatting_traits_work() {
    fn generic(out: &mut impl std::fmt::Write) -> std::fmt::Result {
        write!(out, "{}", 1)
    }
    struct Broken;
    impl std::fmt::Display for Broken {
        fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            Err(std::fmt::Error)
        }
    }
    let (_, module, _, mut lcd) = connected(Baud::B19200);
    generic(&mut lcd).unwrap();
    ufmt::uwrite!(lcd, " {}°", 2u8).unwrap();
    assert_eq!(write!(lcd, "{Broken}"), Err(Error::Format));
    assert_eq!(rows(&module.snapshot())[0], "1 2°");
}

#[test]
fn an_async_write_may_be_longer_than_its_buffer() {
    let (_, module, _, lcd) = connected(Baud::B19200);
    let mut lcd = lcd.into_async();
    block_on(write!(lcd, "{:°>16}{:ä<16}{:16}end", 1, 2, 3)).unwrap();
    assert_eq!(rows(&module.snapshot()), ["°°°°°°°°°°°°°°°1", "2äääääääääääääää", "               3", "end"]);
}

#[test]
fn two_displays_share_a_bus_and_a_delay() {
    let clock = Clock::new();
    let panel = Panel::new(&clock, PanelSpec::new(16, 2));
    let module = Module::smartlcd(&clock, PanelSpec::new(16, 2), Eeprom::default(), UartMode::At);
    let bus = RefCell::new(I2cBus::new(&clock, 100));
    bus.borrow().connect(Pcf8574Board::new(0x3F, &panel, Wiring::PCF8574));
    bus.borrow().connect(module.clone());
    let mut delay = clock.delay();

    let backpack = Pcf8574::new(RefCellDevice::new(&bus), I2cAddress::of::<0x3F>(), I2cClock::KHZ_100);
    let mut first = Hd44780::new(backpack, delay.clone(), Timing::SAFE, Geometry::C16X2);
    let mut second = SmartLcd::new_i2c(RefCellDevice::new(&bus), &mut delay, I2cAddress::of::<0x27>(), Geometry::C16X2);
    first.init().and(second.init()).unwrap();
    for letter in ["a", "b"] {
        first.write_text(letter).and(second.write_text(&letter.to_uppercase())).unwrap();
    }
    let (_, borrowed_delay) = second.release();
    let device = first.release().0.release();
    let backpack = Pcf8574::new(device, I2cAddress::of::<0x3F>(), I2cClock::KHZ_100);

    let mut third = Hd44780::new(backpack, borrowed_delay, Timing::SAFE, Geometry::C16X2);
    third.attach().and_then(|()| third.write_at(1, 0, b"c")).unwrap();
    assert_eq!([rows(&panel.snapshot()), rows(&module.snapshot())], [["ab", "c"], ["AB", ""]]);
}

/// Takes a byte only at every `patience`th try.
struct Reluctant {
    patience: u32,
    tries: u32,
    taken: Vec<u8>,
}

impl Reluctant {
    fn new(patience: u32) -> Self {
        Self { patience, tries: 0, taken: Vec::new() }
    }
}

impl serial::ErrorType for Reluctant {
    type Error = std::convert::Infallible;
}

impl serial::Write for Reluctant {
    fn write(&mut self, byte: u8) -> nb::Result<(), Self::Error> {
        serial::Write::flush(self).map(|()| self.taken.push(byte))
    }

    fn flush(&mut self) -> nb::Result<(), Self::Error> {
        self.tries += 1;
        if self.tries.is_multiple_of(self.patience) { Ok(()) } else { Err(nb::Error::WouldBlock) }
    }
}

#[test]
fn a_port_that_often_would_block_gets_the_same_bytes() {
    let clock = Clock::new();
    let mut blocking = E3000::new(Reluctant::new(7), clock.delay(), Baud::B19200, Geometry::C16X2).with_nb_port();
    blocking.init().and_then(|()| blocking.write_codes(b"a\x08")).unwrap();
    let mut polled = E3000::new(Reluctant::new(7), (), Baud::B19200, Geometry::C16X2).with_nb_port().into_nb::<64>();
    polled.init().and_then(|()| polled.write_codes(b"a\x08")).and_then(|()| pump(&mut polled, &clock)).unwrap();
    for (port, name) in [(blocking.release().0, "blocking"), (polled.release().0, "nb")] {
        assert_eq!(
            port.taken, b"\xF0\x0F\x08\x38\x0C\xFF\x08\x38\x08\x38\x08\x10\x08\x0C\x08\x06\x08\x01a\x09\x08",
            "{name}"
        );
    }
}

#[test]
fn a_port_that_takes_nothing_is_an_error_and_no_hang() {
    struct Full;
    impl embedded_io::ErrorType for Full {
        type Error = std::convert::Infallible;
    }
    impl embedded_io::Write for Full {
        fn write(&mut self, _: &[u8]) -> Result<usize, Self::Error> {
            Ok(0)
        }

        fn flush(&mut self) -> Result<(), Self::Error> {
            Ok(())
        }
    }
    let clock = Clock::new();
    let stalled = Err(Fault::PortStalled.into());
    assert_eq!(E3000::new(Full, clock.delay(), Baud::B19200, Geometry::C16X2).init(), stalled);
    assert_eq!(
        E3000::new(Reluctant::new(u32::MAX), clock.delay(), Baud::B19200, Geometry::C16X2).with_nb_port().init(),
        stalled
    );
    let mut polled =
        E3000::new(Reluctant::new(u32::MAX), (), Baud::B19200, Geometry::C16X2).with_nb_port().into_nb::<64>();
    assert_eq!(polled.init().and_then(|()| pump(&mut polled, &clock)), stalled);
    assert!(clock.now() < Duration::from_secs(6));
}

#[test]
fn the_nb_runner_queues_a_call_whole_or_not_at_all() {
    let (clock, module, _, lcd): (_, _, _, Host) = connected(Baud::B19200);
    let mut lcd = lcd.with_nb_port().into_nb::<8>();
    let before = clock.now();
    assert_eq!(lcd.write_text("too long for it"), Err(Invalid::QueueTooSmall.into()));
    assert_eq!(lcd.write_text("abcde"), Ok(()));
    assert_eq!(write!(lcd, "{}", 12345).map_err(Error::into_nb), Err(nb::Error::WouldBlock));
    assert_eq!(lcd.poll(clock.instant()), Err(nb::Error::WouldBlock));
    assert_eq!(clock.now(), before, "nothing has waited");

    pump(&mut lcd, &clock).and_then(|()| write!(lcd, "{}", 12345)).and_then(|()| pump(&mut lcd, &clock)).unwrap();
    assert_eq!(rows(&module.snapshot())[0], "abcde12345");
}

#[test]
fn a_poll_makes_at_most_one_short_transaction() {
    let clock = Clock::wrapping_after(Duration::from_millis(20));
    let panel = Panel::new(&clock, PanelSpec::new(16, 2));
    let bus = I2cBus::new(&clock, 400);
    bus.connect(Pcf8574Board::new(0x27, &panel, Wiring::PCF8574));
    let backpack = Pcf8574::new(bus.clone(), I2cAddress::of::<0x27>(), I2cClock::KHZ_400);
    let mut lcd = Hd44780::new(backpack, clock.delay(), Timing::SAFE, Geometry::C16X2).into_nb::<128>();
    lcd.init().and_then(|()| lcd.write_text("one at a time")).unwrap();
    bus.take_log();
    while lcd.poll(clock.instant()).is_err() {
        let log = bus.take_log();
        assert!(
            log.is_empty() || matches!(&log[..], [Transaction::Write(0x27, bytes)] if bytes.len() <= 12),
            "{log:?}"
        );
        clock.advance(Duration::from_micros(3));
    }
    assert_eq!((rows(&panel.snapshot())[0].as_str(), panel.violations()), ("one at a time", vec![]));
}

#[test]
fn two_nb_queries_in_one_loop_both_get_their_answers() {
    let clock = Clock::new();
    let module = Module::smartlcd(&clock, PanelSpec::new(16, 2), Eeprom::default(), UartMode::At);
    module.with_device(|device| device.set_adc(77));
    let lcd = SmartLcd::new_at(module.uart(), (), Default::default(), Geometry::C16X2);
    let mut lcd = lcd.with_nb_port().with_replies().into_nb::<128>();
    let (mut voltages, mut keypads) = (Vec::new(), Vec::new());
    while clock.now() < Duration::from_millis(600) {
        voltages.extend(lcd.read_adc().ok());
        keypads.extend(lcd.read_keypad().ok());
        let _ = lcd.poll(clock.instant());
        clock.advance(Duration::from_micros(50));
    }
    assert!(voltages.len() > 5 && voltages.iter().all(|&voltage| voltage == 77), "{voltages:?}");
    assert!(keypads.len() > 5 && keypads.iter().all(|keypad| keypad.last.is_none()), "{keypads:?}");
}
