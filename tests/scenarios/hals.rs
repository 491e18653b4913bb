//! Ports and delays as real HALs have them.

use std::time::Duration;

use charlcd_sim::{
    Clock, DelayQuirk, Flush, InjectedError, Line, Module, Panel, PanelSpec, Transaction, Uart, block_on,
};
use charlcd_tests::workloads::{ROWS, Work};
use charlcd_tests::{Kind, Rig, Runner, Setup, Wire, pump};
use e3000_locus::host::{AsyncHost, Duplex, NbHost};
use e3000_locus::prelude::{Baud, E3000};
use embedded_hal_nb::serial;
use hd44780_parallel::prelude::*;

use crate::support::rows;

const QUIRKS: [DelayQuirk; 3] = [DelayQuirk::RoundsDown, DelayQuirk::SlowTick, DelayQuirk::MisreadsNanos];

pub(crate) fn e3000() -> (Clock, charlcd_sim::E3000Module) {
    let clock = Clock::new();
    (clock.clone(), Module::e3000(&clock, PanelSpec::new(16, 2), Baud::B115200))
}

pub(crate) fn host<Port>(clock: &Clock, port: Port) -> e3000_locus::host::Host<Port, charlcd_sim::Delay> {
    E3000::new(port, clock.delay(), Baud::B115200, Geometry::C16X2)
}

/// Ten frames of Clear and two rows.
pub(crate) fn draw(lcd: &mut impl CharDisplay<BusError: std::fmt::Debug>) {
    lcd.init().unwrap();
    for frame in 0..10 {
        lcd.clear().unwrap();
        lcd.write_text(&format!("Hello, this is  frame number {frame}")).unwrap();
    }
}

pub(crate) const DRAWN: [&str; 2] = ["Hello, this is", "frame number 9"];

#[test]
fn every_driver_is_right_on_every_delay() {
    for (setup, quirk) in Setup::all().flat_map(|setup| QUIRKS.map(|quirk| (setup, quirk))) {
        let setup = Setup { delay_quirk: Some(quirk), ..setup };
        let mut rig = Rig::started(setup);
        (0..).zip(ROWS).for_each(|(row, text)| rig.lcd.write_at(row, 0, text.as_bytes()).unwrap());
        assert_eq!((rig.text(), rig.glass.violations()), (ROWS.map(String::from).into(), vec![]), "{setup:?}");
        // A delay of nothing would have taken over an hour.
        assert!(rig.clock.now() < Duration::from_secs(5), "{setup:?}");
    }
}

#[test]
fn a_gpio_redraw_is_quick_on_every_delay() {
    for (quirk, limit) in QUIRKS.into_iter().zip([6, 16, 6]) {
        for runner in [Runner::Blocking, Runner::Async] {
            let cost = Work::PlainRedraw.measure(Setup { runner, delay_quirk: Some(quirk), ..Setup::new(Kind::Gpio4) });
            assert!(cost.time < Duration::from_millis(limit), "{quirk:?}: {cost:?}");
        }
    }
}

#[test]
fn a_flush_may_return_with_a_full_fifo() {
    let (clock, module) = e3000();
    draw(&mut host(&clock, module.uart().with_fifos(32, 32).with_flush(Flush::Early)));
    assert_eq!((rows(&module.snapshot()), module.violations()), (DRAWN.map(String::from).into(), vec![]));
}

#[test]
fn a_flush_that_discards_is_replaced_through_the_adapter() {
    let discarding = |module: &charlcd_sim::E3000Module| module.uart().with_fifos(4_096, 1).with_flush(Flush::Discards);
    let (clock, module) = e3000();
    draw(&mut host(&clock, discarding(&module)).with_nb_port());
    assert_ne!(rows(&module.snapshot()), DRAWN);

    let drain = |uart: &mut Uart| {
        uart.drain();
        Ok(())
    };
    draw(&mut host(&clock, SerialAdapter::new(discarding(&module), serial::Write::write, drain)));
    assert_eq!(rows(&module.snapshot()), DRAWN);
}

#[test]
fn split_halves_are_one_port_for_every_runner() {
    let (clock, module) = e3000();
    let halves = || {
        let uart = module.uart();
        host(&clock, SplitSerial { tx: uart.clone(), rx: uart }).with_replies()
    };
    draw(&mut halves());
    assert_eq!(rows(&module.snapshot()), DRAWN);

    let mut lcd: AsyncHost<_, _, Duplex> = halves().into_async();
    block_on(async { lcd.init().await.and(lcd.write_text("async").await) }).unwrap();
    assert_eq!(rows(&module.snapshot())[0], "async");

    let mut lcd: NbHost<_, _, 128, Duplex> = halves().with_nb_port().into_nb();
    lcd.init().and_then(|()| lcd.write_text("nb")).and_then(|()| pump(&mut lcd, &clock)).unwrap();
    assert_eq!(rows(&module.snapshot())[0], "nb");

    lcd.port_mut().rx.inject_into_replies(Some((0, charlcd_sim::Glitch::Fail)));
    let failed = lcd.write_text("x").and_then(|()| pump(&mut lcd, &clock));
    assert_eq!(failed, Err(Error::Bus(SerialError::Read(InjectedError::Overrun))));
}

#[test]
fn an_array_of_pins_is_a_data_bus() {
    fn check<const N: usize>(bits: [u8; N]) {
        let clock = Clock::new();
        let panel = Panel::new(&clock, PanelSpec::new(16, 2));
        let bus =
            Gpio::new(panel.pin(Line::Rs), panel.pin(Line::E), bits.map(|bit| panel.open_drain_pin(Line::Data(bit))));
        let bus = bus.with_read_write(panel.pin(Line::Rw));
        let mut lcd = Hd44780::new(bus, clock.delay(), Timing::SAFE, Geometry::C16X2);
        draw(&mut lcd);
        assert_eq!(lcd.read_code(1, 2), Ok(b'a'));
        assert_eq!((rows(&panel.snapshot()), panel.violations()), (DRAWN.map(String::from).into(), vec![]));
    }
    check([4, 5, 6, 7]);
    check([0, 1, 2, 3, 4, 5, 6, 7]);
}

#[test]
fn the_clock_for_any_bus_is_safe_at_each_rate() {
    for khz in [100, 400, 1_000] {
        let clock = Clock::new();
        let panel = Panel::new(&clock, PanelSpec::new(16, 2).oscillator_khz(190));
        let bus = charlcd_sim::I2cBus::new(&clock, khz);
        bus.connect(charlcd_sim::Pcf8574Board::new(0x27, &panel, charlcd_sim::Wiring::PCF8574));
        let backpack = Pcf8574::new(bus, I2cAddress::of::<0x27>(), I2cClock::ANY);
        draw(&mut Hd44780::new(backpack, clock.delay(), Timing::SAFE, Geometry::C16X2));
        assert_eq!((rows(&panel.snapshot()), panel.violations()), (DRAWN.map(String::from).into(), vec![]));
    }
}

#[test]
fn no_i2c_write_is_longer_than_a_cp2112_takes() {
    let kinds = [Kind::Pcf8574, Kind::Mcp23008, Kind::Mcp23017];
    let fast = (100..=3_400).step_by(150).flat_map(|khz| kinds.map(|kind| Setup::new(kind(khz))));
    // Only where the pulses that wake a very slow panel share a burst with its set-up does one grow that long.
    let timings = (500..=720).step_by(20).map(|micros| Timing::custom(Micros(micros), Micros(3_000)));
    let slow = timings.flat_map(|timing| kinds.map(|kind| Setup { timing, ..Setup::new(kind(100)) }));
    for setup in Setup::all().chain(fast).chain(slow) {
        let mut rig = Rig::new(setup, Clock::new());
        let Wire::I2c(bus) = &rig.wire else { continue };
        bus.take_log();
        rig.lcd.init().and_then(|()| rig.lcd.attach()).unwrap();
        for start in 0..20 {
            rig.lcd.write_at(0, start, ROWS.concat().as_bytes()).unwrap();
        }
        let is_long = |transaction| matches!(transaction, Transaction::Write(_, bytes) if bytes.len() > 61);
        assert!(!bus.take_log().into_iter().any(is_long), "{setup:?}");
    }
}
