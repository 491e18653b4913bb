//! The Locus E3000, at both ends of the wire.

use std::time::Duration;

use charlcd_core::device::Device;
use charlcd_sim::{
    Clock, Delay, E3000Module, Eeprom, Executed, Glitch, I2cBus, Module, PanelSpec, Rule, Uart, block_on,
};
use charlcd_tests::pump;
use e3000_locus::device::E3000Device;
use e3000_locus::prelude::*;
use embedded_hal::digital::{ErrorType, OutputPin};
use embedded_io::Write as _;
use proptest::prelude::*;

use crate::support::{rows, rules, seeded};

pub type Host = e3000_locus::host::Host<Uart, Delay>;

const RESET: [u8; 2] = [0xF0, 0x0F];
const INIT: [u8; 16] = [0x08, 0x38, 0x0C, 0xFF, 0x08, 0x38, 0x08, 0x38, 0x08, 0x10, 0x08, 0x0C, 0x08, 0x06, 0x08, 0x01];

#[rustfmt::skip]
const BARS: [[u8; 8]; 8] = [
    [0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x1F],
    [0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x1F, 0x1F],
    [0x00, 0x00, 0x00, 0x00, 0x00, 0x1F, 0x1F, 0x1F],
    [0x00, 0x00, 0x00, 0x00, 0x1F, 0x1F, 0x1F, 0x1F],
    [0x00, 0x00, 0x00, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F],
    [0x00, 0x00, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F],
    [0x00, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F],
    [0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F],
];

fn module(baud: Baud) -> (Clock, E3000Module) {
    let clock = Clock::new();
    (clock.clone(), Module::e3000(&clock, PanelSpec::new(16, 4), baud))
}

fn initialised(baud: Baud) -> (Clock, E3000Module) {
    let (clock, module) = module(baud);
    module.feed(&INIT);
    (clock, module)
}

/// A host after `init`, with the wire's log running.
pub fn connected(baud: Baud) -> (Clock, E3000Module, Uart, Host) {
    let (clock, module) = module(baud);
    let uart = module.uart();
    let mut lcd = E3000::new(uart.clone(), clock.delay(), baud, Geometry::C16X4);
    lcd.init().unwrap();
    uart.take_log();
    (clock, module, uart, lcd)
}

/// The host makes these bytes, and a module that is fed them shows this.
fn example(
    calls: impl FnOnce(&mut Host) -> Result<(), Error<charlcd_sim::InjectedError>>,
    bytes: &[u8],
) -> charlcd_sim::Snapshot {
    let (.., uart, mut lcd) = connected(Baud::B19200);
    calls(&mut lcd).unwrap();
    assert_eq!(uart.take_log(), bytes);
    let (_, module) = initialised(Baud::B19200);
    module.feed(bytes);
    assert_eq!(module.violations(), []);
    module.snapshot()
}

#[test]
fn manual_reset_and_initialisation() {
    let shown = example(|lcd| lcd.init(), &[&RESET[..], &INIT].concat());
    assert_eq!((rows(&shown), shown.display_on, shown.cursor.position), (vec![String::new(); 4], true, Some((0, 0))));
    assert_eq!(rows(&example(|lcd| lcd.reset(), &RESET))[0], "p", "outside CGRAM mode F0 is a character");
}

#[test]
fn manual_standard_instructions() {
    let sent = |byte: u8, call: fn(&mut Host) -> Result<(), Error<_>>| {
        example(|lcd| lcd.write_text("a").and_then(|()| call(lcd)), &[b'a', 0x08, byte])
    };
    assert_eq!(rows(&sent(0x38, |lcd| lcd.write_instruction(Instruction::from_byte(0x38))))[0], "a");
    assert_eq!(sent(0x10, |lcd| lcd.shift_cursor(Direction::RightToLeft)).cursor.position, Some((0, 0)));
    assert_eq!(rows(&sent(0x1C, |lcd| lcd.shift_display(Direction::LeftToRight)))[0], " a");
    assert!(sent(0x0C, |lcd| lcd.set_display_on(true)).display_on);
    assert_eq!(sent(0x06, |lcd| lcd.set_entry_mode(EntryMode::INCREMENT)).cursor.position, Some((0, 1)));
    assert_eq!(rows(&sent(0x01, |lcd| lcd.clear()))[0], "");
    assert_eq!(sent(0x02, |lcd| lcd.home()).cursor.position, Some((0, 0)));
}

#[test]
fn manual_bar_graph_glyphs() {
    let bytes = [&[0x08, 0x40], BARS.as_flattened(), &[0xF0], &[0x08, 0x80]].concat();
    assert_eq!(example(|lcd| lcd.define_glyphs(Slot::ALL[0], &BARS.map(Glyph::new)), &bytes).glyphs, BARS);
}

#[test]
fn manual_hello_world() {
    let bytes = [0x08, 0x80, 0x48, 0x65, 0x6C, 0x6C, 0x6F, 0x20, 0x77, 0x6F, 0x72, 0x6C, 0x64];
    let shown = example(|lcd| lcd.set_cursor(0, 0).and_then(|()| lcd.write_text("Hello world")), &bytes);
    assert_eq!(rows(&shown), ["Hello world", "", "", ""]);
}

#[test]
fn manual_four_lines() {
    #[rustfmt::skip]
    let bytes = [
        0x08, 0x80, 0x52, 0x6F, 0x6F, 0x6D, 0x20, 0x54, 0x65, 0x6D, 0x70, 0x65, 0x72, 0x61, 0x74, 0x75, 0x72, 0x65,
        0x08, 0xC0, 0x2B, 0x32, 0x34, 0x2E, 0x33, 0xDF, 0x43, 0x20, 0x20, 0x2B, 0x37, 0x35, 0x2E, 0x37, 0xDF, 0x43,
        0x08, 0x90, 0x48, 0x75, 0x6D, 0x69, 0x64, 0x69, 0x74, 0x79, 0x20, 0x20, 0x20, 0x20, 0x20, 0x33, 0x37, 0x25,
        0x08, 0xD0, 0x54, 0x69, 0x6D, 0x65, 0x20, 0x20, 0x20, 0x20, 0x31, 0x35, 0x3A, 0x33, 0x37, 0x3A, 0x30, 0x32,
    ];
    // The manual's text ends in F, but its bytes in C.
    let text = ["Room Temperature", "+24.3°C  +75.7°C", "Humidity     37%", "Time    15:37:02"];
    let calls = |lcd: &mut Host| {
        (0..).zip(text).try_for_each(|(row, text)| lcd.set_cursor(row, 0).and_then(|()| lcd.write_text(text)))
    };
    assert_eq!(rows(&example(calls, &bytes)), text);
}

#[test]
fn manual_data_mode_and_delays() {
    assert_eq!(
        example(|lcd| lcd.write_codes(&[0x07, 0x08, 0x0F, 0x10]), &[0x07, 0x09, 0x08, 0x09, 0x0F, 0x10]).codes[0][..4],
        [7, 8, 15, 16]
    );
    let delay = ModuleDelay::from_tens_of_micros;
    let calls = |lcd: &mut Host| {
        lcd.set_single_delay(delay(200)).and(lcd.set_continuous_delay(delay(5))).and(lcd.independent_delay(delay(255)))
    };
    assert_eq!(rows(&example(calls, &[0x0A, 0xC8, 0x0B, 0x05, 0x0C, 0xFF]))[0], "");
}

#[test]
fn raw_glyph_rows_are_rows_until_the_next_instruction() {
    let calls = |lcd: &mut Host| {
        lcd.write_instruction(Instruction::cgram_address(9)).and_then(|()| lcd.write_codes(&[0x0F, 0xF0]))?;
        assert_eq!(lcd.independent_delay(ModuleDelay::NONE), Err(Invalid::Unsupported.into()));
        lcd.set_cursor(0, 0)
    };
    assert_eq!(example(calls, &[0x08, 0x49, 0x0F, 0x10, 0xF0, 0x08, 0x80]).glyphs[1], [0, 0x0F, 0x10, 0, 0, 0, 0, 0]);
}

/// The microseconds that the module holds the panel after the last command.
fn slot(before: &[u8], last: &[u8]) -> u128 {
    let (clock, module) = initialised(Baud::B115200);
    let (&final_byte, lead) = last.split_last().unwrap();
    module.feed(&[before, lead].concat());
    let started = clock.now();
    module.with_device(|device| device.receive(final_byte));
    while module.with_device(|device| device.is_busy()) {
        clock.advance(Duration::from_micros(1));
    }
    (clock.now() - started).as_micros() / 10 * 10
}

#[test]
fn each_write_gets_its_slot() {
    assert_eq!(
        [slot(&[], b"a"), slot(&[], &[0x08, 0x80]), slot(&[], &[0x08, 0x01]), slot(&[], &[0x08, 0x02])],
        [80, 80, 2_700, 2_700]
    );
    let single = [0x0A, 0xC8];
    assert_eq!(
        [slot(&single, b"a"), slot(&single, &[0x08, 0x01]), slot(&[0x0A, 0xC8, b'a'], b"b"), slot(&[0x0A, 0], b"a")],
        [2_000, 2_000, 80, 80]
    );
    let continuous = [0x0B, 30, b'a'];
    assert_eq!(
        [&b"b"[..], &[0x08, 0x0C], &[0x08, 0x01], &[0x08, 0x02], &[0x08, 0x38]].map(|last| slot(&continuous, last)),
        [300, 300, 2_700, 2_700, 80]
    );
    assert_eq!(
        [slot(&[0x0B, 30, 0x0B, 0], b"a"), slot(&[0x0B, 30, 0x0F], b"a"), slot(&[0x0A, 30, 0x0F], b"a")],
        [80, 80, 80]
    );
    assert_eq!(
        [slot(&[], &[0x0C, 0xFF]), slot(&[], &[0x0C, 0]), slot(&[], &[0x0D]), slot(&[], &[0x0E])],
        [2_550, 0, 0, 0]
    );
}

#[test]
fn every_byte_is_echoed_and_reserved_codes_show_nothing() {
    let (_, module) = initialised(Baud::B19200);
    module.take_replies();
    module.feed(b"a\x0D\x0Eb\x08\xC0\x09c");
    assert_eq!(module.take_replies(), b"a\x0D\x0Eb\x08\xC0\x09c");
    assert_eq!(rows(&module.snapshot()), ["ab", "c", "", ""]);
}

#[test]
fn the_buffer_holds_128_bytes_and_drops_the_next() {
    let (_, module) = initialised(Baud::B115200);
    module.take_replies();
    module.with_device(|device| (0..130).for_each(|count| device.receive(count + 0x20)));
    module.settle();
    assert_eq!(module.take_replies(), (0x20..0xA0).collect::<Vec<u8>>());
    assert_eq!(
        (module.with_device(|device| device.dropped()), rules(&module.violations())),
        (2, vec![Rule::BufferOverflow])
    );
}

#[test]
fn a_careless_host_overflows_the_buffer_with_clears() {
    let (_, module) = initialised(Baud::B115200);
    module.uart().write_all(&[0x08, 0x01].repeat(80)).unwrap();
    module.settle();
    assert!(rules(&module.violations()).contains(&Rule::BufferOverflow));
}

#[test]
fn a_reset_empties_the_buffer_when_it_runs_and_leaves_the_panel() {
    let (_, module) = initialised(Baud::B115200);
    module.feed(b"a\x08\xC0");
    module.with_device(|device| b"b\x0Flost".iter().for_each(|&byte| device.receive(byte)));
    module.feed(b"c");
    assert_eq!(rows(&module.snapshot()), ["a", "bc", "", ""]);
}

#[test]
fn a_module_is_ready_within_ten_milliseconds_of_a_reset() {
    let (clock, module) = initialised(Baud::B115200);
    let before = clock.now();
    module.feed(&RESET);
    assert!(clock.now() - before < Duration::from_millis(10));
}

#[test]
fn the_module_leaves_initialising_to_the_host_and_keeps_its_own_bus_width() {
    let (clock, narrow) = module(Baud::B19200);
    assert!(!narrow.snapshot().display_on);
    let wide = Module::new(&clock, PanelSpec::new(16, 4), Eeprom::default(), |panel, delay, _| {
        E3000Device::new(panel.gpio8(), delay, Baud::B19200)
    });
    wide.settle();
    [narrow.panel(), wide.panel()].iter().for_each(|panel| drop(panel.take_log()));
    narrow.feed(&[0x08, 0x38]);
    wide.feed(&[0x08, 0x28]);
    assert_eq!(
        [narrow.panel().take_log(), wide.panel().take_log()],
        [[Executed::Instruction(0x28)], [Executed::Instruction(0x38)]]
    );
}

#[test]
fn the_device_drives_an_expander_too() {
    use hd44780_parallel::bus::Pcf8574;
    let clock = Clock::new();
    let module =
        Module::new(&clock, PanelSpec::new(16, 4).oscillator_khz(190), Eeprom::default(), |panel, delay, _| {
            let bus = I2cBus::new(panel.clock(), 400);
            bus.connect(charlcd_sim::Pcf8574Board::new(0x27, panel, charlcd_sim::Wiring::PCF8574));
            E3000Device::new(Pcf8574::new(bus, I2cAddress::of::<0x27>(), I2cClock::KHZ_400), delay, Baud::B19200)
        });
    let mut lcd = E3000::new(module.uart(), clock.delay(), Baud::B19200, Geometry::C16X4);
    lcd.init().and_then(|()| lcd.write_text("slow bus")).unwrap();
    assert_eq!((rows(&module.snapshot())[0].as_str(), module.violations()), ("slow bus", vec![]));
}

#[test]
fn the_device_brings_its_panel_back_after_any_failed_transfer() {
    for failing in 0..60 {
        let clock = Clock::new();
        let module = Module::new(&clock, PanelSpec::new(16, 2), Eeprom::default(), move |panel, delay, _| {
            let bus = I2cBus::new(panel.clock(), 400);
            bus.connect(charlcd_sim::Mcp23008Board::new(0x20, panel, charlcd_sim::Wiring::ADAFRUIT_I2C));
            bus.inject(Some((failing, charlcd_sim::Glitch::Fail)));
            let backpack = hd44780_parallel::bus::Mcp23008::new(bus, I2cAddress::of::<0x20>(), I2cClock::KHZ_400);
            E3000Device::new(backpack, delay, Baud::B19200)
        });
        module.feed(&[&INIT[..], b"some text", &INIT[..], b"OK"].concat());
        assert_eq!(rows(&module.snapshot()), ["OK", ""], "byte {failing}");
    }
}

/// Resets the module when it rises, and notes how long it was low.
struct ResetPin {
    clock: Clock,
    module: E3000Module,
    fell: Option<Duration>,
    pulse: Duration,
}

impl ErrorType for ResetPin {
    type Error = std::convert::Infallible;
}

impl OutputPin for ResetPin {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.fell.get_or_insert(self.clock.now());
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.pulse = self.clock.now() - self.fell.take().unwrap();
        self.module.with_device(E3000Device::hard_reset);
        Ok(())
    }
}

#[test]
fn the_reset_pin_ends_any_state_and_reads_the_jumper() {
    for runner in 0..3 {
        let (clock, module, _, mut lcd) = connected(Baud::B19200);
        module.feed(&[0x0B, 0xFF, 0x08, 0x40]);
        module.with_device(|device| device.set_jumper(Baud::B115200));
        assert_eq!(module.with_device(|device| device.bits_per_second()), 19_200);
        let mut pin = ResetPin { clock: clock.clone(), module: module.clone(), fell: None, pulse: Duration::ZERO };
        let before = clock.now();
        match runner {
            0 => assert_eq!((lcd.hard_reset(&mut pin), lcd.write_text("a")), (Ok(()), Err(Error::NeedsInit))),
            1 => block_on(lcd.into_async().hard_reset(&mut pin)).unwrap(),
            _ => {
                let mut lcd = lcd.with_nb_port().into_nb::<16>();
                while lcd.hard_reset(&mut pin) == Err(Error::WouldBlock) {
                    pump(&mut lcd, &clock).unwrap();
                }
                pump(&mut lcd, &clock).unwrap();
            }
        }
        assert!(pin.pulse > Duration::from_micros(15) && clock.now() - before > Duration::from_millis(10));
        assert_eq!(module.with_device(|device| device.bits_per_second()), 115_200);
        module.feed(b"\x08\x80ok");
        assert_eq!(rows(&module.snapshot())[0], "ok");
    }
}

#[test]
fn the_host_waits_only_when_the_buffer_could_overflow() {
    let (clock, module, uart, mut lcd) = connected(Baud::B115200);
    let mut waited = |calls: &dyn Fn(&mut Host)| {
        let before = clock.now();
        // The host cannot know that the module and the port are quicker than the worst.
        clock.advance(Duration::from_millis(60));
        lcd.elapse((clock.now() - before).into());
        let (time, bytes) = (clock.now(), uart.bytes());
        calls(&mut lcd);
        (clock.now() - time).saturating_sub(Duration::from_nanos(86_806) * (uart.bytes() - bytes) as u32)
    };
    // A module whose clock is 3% slow is 128 bytes behind after 4,267.
    assert_eq!(waited(&|lcd| lcd.write_codes(&[b'a'; 3_000]).unwrap()), Duration::ZERO);
    assert_eq!(
        waited(&|lcd| (0..3).for_each(|_| lcd.clear().and_then(|()| lcd.write_codes(&[b'a'; 100])).unwrap())),
        Duration::ZERO
    );
    // More would outlast the wait of another program's `attach`.
    assert_eq!(waited(&|lcd| (0..18).for_each(|_| lcd.clear().unwrap())), Duration::ZERO);
    assert!(
        waited(&|lcd| (0..6).for_each(|_| lcd.clear().and_then(|()| lcd.write_codes(&[b'a'; 500])).unwrap()))
            > Duration::ZERO
    );
    let slow = ModuleDelay::from_tens_of_micros(255);
    assert!(
        waited(&|lcd| (0..200).for_each(|_| lcd.set_single_delay(slow).and_then(|()| lcd.write_text("a")).unwrap()))
            > Duration::ZERO
    );
    assert_eq!(module.violations(), []);
}

#[test]
fn a_wrong_or_missing_echo_is_reported() {
    let wrong = Fault::WrongEcho { sent: b'b', echoed: b'B' };
    for (after, glitch, fault) in [(1, Glitch::Corrupt(0x20), wrong), (2, Glitch::Drop, Fault::Silent)] {
        let (_, module, uart, lcd) = connected(Baud::B115200);
        let mut lcd = lcd.with_replies();
        lcd.init().unwrap();
        uart.inject(Some((after, glitch)));
        assert_eq!(lcd.write_text("abc"), Err(fault.into()));
        lcd.init().and_then(|()| lcd.write_text("OK")).unwrap();
        assert_eq!(rows(&module.snapshot())[0], "OK");
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn f0_0f_recovers_from_whatever_came_before(
        noise in prop::collection::vec(prop_oneof![any::<u8>(), 0x08..0x10u8, 0x40..0x48u8], 0..80),
    ) {
        let (_, module) = module(Baud::B115200);
        module.feed(&[&noise, &RESET[..], &INIT, b"OK\x08\xC0!"].concat());
        prop_assert_eq!(rows(&module.snapshot()), ["OK", "!", "", ""]);
    }
}
