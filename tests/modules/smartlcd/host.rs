//! Deadlines, staying in step, and the keypad.

use std::collections::VecDeque;
use std::time::Duration;

use charlcd_core::device::{Device, Wake};
use charlcd_sim::{Glitch, Transaction, block_on};
use charlcd_tests::pump;

use super::*;

/// Answers every read with one byte.
struct Stuck(u8);

impl I2cTarget for Stuck {
    fn answers(&mut self, _: u8) -> bool {
        true
    }

    fn write(&mut self, _: u8) {}

    fn read(&mut self) -> u8 {
        self.0
    }
}

#[test]
fn each_misbehaviour_on_i2c_has_its_own_error_in_bounded_time() {
    let cases = [
        (None, Error::NoAcknowledge(DEFAULT_ADDRESS)),
        (Some(0x80), Fault::StillBusy.into()),
        (Some(0xFF), Fault::Garbled.into()),
        (Some(0x40), Fault::Rejected.into()),
    ];
    for (status, error) in cases {
        let clock = Clock::new();
        let bus = I2cBus::new(&clock, 100);
        status.into_iter().for_each(|status| bus.connect(Stuck(status)));
        let new = || SmartLcd::new_i2c(bus.clone(), clock.delay(), DEFAULT_ADDRESS, Geometry::C16X2);
        let mut polled = new().into_nb::<64>();
        let results =
            [new().init(), block_on(new().into_async().init()), polled.init().and_then(|()| pump(&mut polled, &clock))];
        assert_eq!(results, [Err(error); 3]);
        assert!(clock.now() < Duration::from_secs(4));
    }
}

/// Answers each line with the same text, or talks without end.
struct Parrot {
    reply: &'static [u8],
    is_endless: bool,
    queue: VecDeque<u8>,
}

impl Device for Parrot {
    type Error = ();

    fn receive(&mut self, byte: u8) {
        if byte == b'\n' {
            self.queue.extend(self.reply);
        }
    }

    fn poll(&mut self, _: Instant) -> Result<Wake, ()> {
        Ok(Wake::OnEvent)
    }

    fn transmit(&mut self) -> Option<u8> {
        self.queue.pop_front().or(self.is_endless.then_some(b'x'))
    }

    fn bits_per_second(&self) -> u32 {
        115_200
    }

    fn is_busy(&self) -> bool {
        false
    }

    fn dropped(&self) -> u16 {
        0
    }
}

#[test]
fn each_misbehaviour_on_the_uart_has_its_own_error_in_bounded_time() {
    let cases: [(&[u8], _, _); 5] = [
        (b"", false, Fault::Silent),
        (b"nonsense\r\n", false, Fault::Garbled),
        (b"OK", false, Fault::Garbled),
        (b"V1.0\n", false, Fault::Garbled),
        (b"", true, Fault::Garbled),
    ];
    for (reply, is_endless, fault) in cases {
        let clock = Clock::new();
        let module = Module::new(&clock, PanelSpec::new(16, 2), Eeprom::default(), move |_, _, _| Parrot {
            reply,
            is_endless,
            queue: VecDeque::new(),
        });
        let new = || SmartLcd::new_at(module.uart(), clock.delay(), Baud::B115200, Geometry::C16X2).with_replies();
        let mut polled = new().with_nb_port().into_nb::<256>();
        let results =
            [new().init(), block_on(new().into_async().init()), polled.init().and_then(|()| pump(&mut polled, &clock))];
        assert_eq!(results, [Err(fault.into()); 3], "{reply:?}");
        assert!(clock.now() < Duration::from_secs(4));
    }
}

#[test]
fn the_error_flag_is_reported_and_cleared() {
    let (module, bus, mut lcd) = over_i2c();
    bus.inject(Some((1, Glitch::Corrupt(0x40))));
    assert_eq!(lcd.set_backlight(Backlight::MAX), Err(Fault::Rejected.into()));
    assert!(bus.take_log().contains(&Transaction::Write(0x27, vec![0xFB])));
    assert_eq!((write(&module, &[]), lcd.ping()), (0x00, Ok(())));

    write(&module, &[0x77]);
    assert_eq!(lcd.init(), Ok(()), "someone else's error is cleared without a report");
}

#[test]
fn a_damaged_or_late_reply_does_not_put_later_ones_out_of_step() {
    let glitches = [Glitch::Drop, Glitch::Double, Glitch::Corrupt(0x42), Glitch::Corrupt(b'O' ^ b'\r'), Glitch::Fail];
    for (after, glitch) in (0..5).flat_map(|after| glitches.map(|glitch| (after, glitch))) {
        let (module, uart, mut lcd) = over_at();
        uart.inject_into_replies(Some((after, glitch)));
        let _either = (lcd.ping(), lcd.ping());
        for voltage in [1, 22, 133] {
            module.with_device(|device| device.set_adc(voltage));
            assert_eq!(lcd.read_adc(), Ok(voltage), "{glitch:?} after {after}");
        }
    }
    let (module, uart, mut lcd) = over_at();

    uart.inject(Some((2, Glitch::Corrupt(1))));
    assert_eq!(lcd.clear(), Err(Fault::Rejected.into()));
    // These are answered while the host is bringing the wire back into step.
    module.with_device(|device| {
        b"AT+CT=1\rAT+CT=2\rAT+CT=3\rAT+CT=4\rAT+CT=5\rAT+AD?\r".iter().for_each(|&byte| device.receive(byte))
    });
    assert_eq!(lcd.read_version(), Ok(Version { major: 1, minor: 0 }));
}

#[test]
fn a_half_sent_line_is_cancelled_and_not_completed() {
    let (module, uart, mut lcd) = over_at();
    uart.inject(Some(("AT+TO=10".len(), Glitch::Fail)));
    assert!(lcd.set_timeout(Timeout::from_millis(1_000).unwrap()).is_err());
    assert_eq!((lcd.ping(), module.eeprom().writes()), (Ok(()), 0));
}

#[test]
fn no_line_is_longer_than_50_bytes() {
    let clock = Clock::new();
    let module = Module::smartlcd(&clock, PanelSpec::new(40, 2), Eeprom::default(), UartMode::At);
    let uart = module.uart();
    let mut lcd = SmartLcd::new_at(uart.clone(), clock.delay(), Baud::B9600, Geometry::C40X2);
    lcd.init().unwrap();
    uart.take_log();
    write!(lcd, "{:=>25}", 1).and(lcd.define_glyph(Slot::ALL[7], [31; 8].into())).unwrap();
    assert_eq!(
        uart.take_log(),
        b"AT+PR=====================\r\nAT+PR=====1\r\nAT+SC=7,31,31,31,31,31,31,31,31\r\nAT+RC=0,25\r\n"
    );
    assert_eq!(lcd.read_adc(), Err(Invalid::WriteOnly.into()));
}

#[test]
fn the_host_goes_on_at_a_new_rate_or_address() {
    let (module, _, mut lcd) = over_at();
    lcd.set_baud(Baud::B115200).unwrap();
    lcd.port_mut().set_baud(115_200);
    lcd.write_text("fast").unwrap();
    assert_eq!((rows(&module.snapshot())[0].as_str(), module.violations()), ("fast", vec![]));
    assert_eq!(lcd.set_address(DEFAULT_ADDRESS), Err(Invalid::Unsupported.into()));

    let (module, _, mut lcd) = over_i2c();
    lcd.set_address(I2cAddress::of::<0x77>()).and_then(|()| lcd.write_text("moved")).unwrap();
    assert_eq!(rows(&module.snapshot())[0], "moved");
    assert_eq!(lcd.set_address(I2cAddress::of::<0x78>()), Err(Invalid::Range { min: 0x08, max: 0x77 }.into()));
    assert_eq!(lcd.set_baud(Baud::B1200), Err(Invalid::Unsupported.into()));
    assert_eq!(lcd.read_version(), Err(Invalid::Unsupported.into()));
}

#[test]
fn key_events_include_taps_between_two_looks() {
    use Button::{Down, Up};
    use KeyEvent::{Pressed, Released};
    let story: [(&[Option<Button>], &[KeyEvent]); 8] = [
        (&[], &[]),
        (&[Some(Up)], &[Pressed(Up)]),
        (&[], &[]),
        (&[None], &[Released(Up)]),
        (&[Some(Up), None], &[Pressed(Up), Released(Up)]),
        (&[Some(Up)], &[Pressed(Up)]),
        (&[None, Some(Down), None], &[Released(Up), Pressed(Down), Released(Down)]),
        (&[], &[]),
    ];
    let ((first, _, mut i2c), (second, _, at)) = (over_i2c(), over_at());
    let mut at = at.into_async();
    for (changes, events) in story {
        for module in [&first, &second] {
            changes.iter().for_each(|&held| module.with_device(|device| device.set_button(held)));
        }
        assert_eq!(i2c.read_key_events().unwrap().collect::<Vec<_>>(), events);
        assert_eq!(block_on(at.read_key_events()).unwrap().collect::<Vec<_>>(), events);
    }
}

#[test]
fn a_wrong_address_is_named_and_a_retry_works() {
    let (module, _, mut lcd) = over_i2c();
    let wrong = I2cAddress::of::<0x3F>();
    lcd.retarget(wrong);
    assert_eq!(lcd.init(), Err(Error::NoAcknowledge(wrong)));
    lcd.retarget(DEFAULT_ADDRESS);
    lcd.init().and_then(|()| lcd.write_text("OK")).unwrap();
    assert_eq!(rows(&module.snapshot()), ["OK", ""]);
}
