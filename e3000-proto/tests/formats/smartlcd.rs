use e3000_proto::hd44780::{Direction, Glyph, Slot};
use e3000_proto::smartlcd::at::Reply;
use e3000_proto::smartlcd::i2c::Status;
use e3000_proto::smartlcd::passive::Code;
use e3000_proto::smartlcd::*;
use e3000_proto::strategies::{smartlcd_at_stream, smartlcd_i2c_stream};
use e3000_proto::{Bounded, Invalid};
use proptest::prelude::*;

use crate::{decode_split, seeded};

fn of<const MIN: u8, const MAX: u8>(value: u8) -> Bounded<MIN, MAX> {
    Bounded::new(value).unwrap()
}

/// Commands borrow from their decoder, so they are compared in print.
fn decode_at(lines: &[u8], split: usize) -> Vec<String> {
    decode_split(at::Decoder::new(), lines, split, |decoder, byte| {
        decoder.feed(byte).map(|command| format!("{:?}", command.ok()))
    })
}

fn printed(command: Command<'_>) -> String {
    format!("{:?}", Some(command))
}

#[test]
fn the_two_command_tables() {
    use Command::*;
    let battery = Glyph::new([14, 31, 17, 17, 17, 17, 17, 31]);
    let table: [(Command<'_>, &[u8], &str); 29] = [
        (Data(0x7E), &[0x00, 0x7E], ""),
        (Clear, &[0x01], "AT+CLR"),
        (SetCursor(of(3), of(0x4F)), &[0x02, 0x03, 0x4F], "AT+RC=3,79"),
        (SetDisplay(false), &[0x03, 0x00], "AT+DS=OFF"),
        (SetDisplay(true), &[0x03, 0x01], "AT+DS=ON"),
        (SetUnderline(true), &[0x04, 0x01], "AT+DC=ON"),
        (SetBlink(true), &[0x05, 0x01], "AT+DB=ON"),
        (SetBacklight(of(10)), &[0x06, 0x0A], "AT+BL=10"),
        (PrintGlyph(Slot::ALL[7]), &[0x07, 0x07], "AT+PC=7"),
        (
            DefineGlyph(Slot::ALL[2], battery),
            &[0x08, 2, 0x0E, 0x1F, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1F],
            "AT+SC=2,14,31,17,17,17,17,17,31",
        ),
        (SetDirection(Direction::LeftToRight), &[0x09, 0x00], "AT+CD=R"),
        (SetDirection(Direction::RightToLeft), &[0x09, 0x01], "AT+CD=L"),
        (Reset, &[0x0A], "AT+INI"),
        (ClearButton, &[0x0B], "AT+BCL"),
        (PlayNote(Note::CSharp, NoteLength::from_tens_of_millis(100)), &[0x0C, 0x01, 100], "AT+BE=1,100"),
        (SetAddress(of(0x77)), &[0x0D, 0x77], ""),
        (SetContrast(Contrast(0)), &[0x0E, 0x00], "AT+CT=0"),
        (SetContrast(Contrast::default()), &[0x0E, 55], "AT+CT=55"),
        (ShowVersion, &[0x0F], ""),
        (ClearError, &[0xFB], ""),
        (Ping, &[], "AT"),
        (PrintText(b"Hello World"), &[], "AT+PR=Hello World"),
        (SetBaud(Baud::B38400), &[], "AT+BR=5"),
        (SetTimeout(Timeout::from_millis(6_500).unwrap()), &[], "AT+TO=6500"),
        (SetTimeout(Timeout::default()), &[], "AT+TO=2000"),
        (Query(self::Query::LastButton), &[], "AT+BT?"),
        (Query(self::Query::Pressed), &[], "AT+BP?"),
        (Query(self::Query::Adc), &[], "AT+AD?"),
        (Query(self::Query::Version), &[], "AT+FV?"),
    ];
    for (command, bytes, line) in table {
        let (line, has_bytes, has_line) = (format!("{line}\r\n"), !bytes.is_empty(), !line.is_empty());
        assert_eq!(i2c::encode(command).as_deref(), if has_bytes { Ok(bytes) } else { Err(&Invalid::Unsupported) });
        assert_eq!(
            at::encode(command).as_deref(),
            if has_line { Ok(line.as_bytes()) } else { Err(&Invalid::Unsupported) }
        );
        for split in 0..40 {
            assert_eq!(
                decode_split(i2c::Decoder::new(), bytes, split, i2c::Decoder::feed),
                Vec::from_iter(has_bytes.then_some(Ok(command)))
            );
            assert_eq!(
                decode_at(line.to_lowercase().replace("hello w", "Hello W").as_bytes(), split),
                Vec::from_iter(has_line.then(|| printed(command)))
            );
        }
    }
}

#[test]
fn every_i2c_code_with_every_parameter_is_itself_or_an_error() {
    let mut valid = 0;
    for [code, parameter] in (0..=u16::MAX).map(u16::to_be_bytes) {
        let mut decoder = i2c::Decoder::new();
        let bytes =
            [code, parameter, parameter, parameter, parameter, parameter, parameter, parameter, parameter, parameter];
        let (len, command) = (1..).zip(bytes).find_map(|(len, byte)| Some((len, decoder.feed(byte)?))).unwrap();
        assert_eq!(decoder.end_transaction(), Ok(()));
        if let Ok(command) = command {
            assert_eq!(*i2c::encode(command).unwrap(), bytes[..len]);
            valid += 1;
        }
    }
    // Codes 00, 01, 0A, 0B, 0E, 0F and FB take anything, and the others the ranges of the manual's table.
    assert_eq!(valid, 7 * 256 + 4 + 2 + 2 + 2 + 11 + 8 + 8 + 2 + 12 + 0x70);
}

#[test]
fn a_short_write_is_an_error_and_is_forgotten() {
    let mut decoder = i2c::Decoder::new();
    assert_eq!(
        (decoder.feed(0x02), decoder.end_transaction(), decoder.feed(0x01)),
        (None, Err(Invalid::Malformed), Some(Ok(Command::Clear)))
    );
    assert!(decode_split(decoder, &[0x08, 0, 0, 0, 0, 0, 0, 0, 0, 0x20], 0, i2c::Decoder::feed)[0].is_err());
}

#[test]
fn text_that_a_line_cannot_carry_is_refused() {
    assert_eq!(at::encode(Command::PrintText(&[b'~'; 80])).map(|line| line.len()), Ok(88));
    assert_eq!(at::encode(Command::PrintText(&[b'a'; 81])), Err(Invalid::TextTooLong));
    for text in [&b"a\r\nAT+BR=0"[..], b"\x1F", b"\x7F"] {
        assert_eq!(at::encode(Command::PrintText(text)), Err(Invalid::Code));
    }
}

#[test]
fn lines_as_people_type_them() {
    let seven_rows = Command::DefineGlyph(Slot::ALL[0], Glyph::new([14, 31, 17, 17, 17, 17, 31, 0]));
    let expected =
        [Command::SetCursor(of(1), of(2)), Command::PrintText(b" a,b=c \xDF "), seven_rows, Command::Ping].map(printed);
    assert_eq!(
        decode_at(b"\r\n \tAT+RC = 01 ,\t2 \rAT+PR= a,b=c\t\xDF \n\n  \nAT+SC=0,14,31,17,17,17,17,31\rAT \r", 0),
        expected
    );
    let long = |start: &str| decode_at(format!("{start}{}\rAT\r", " ".repeat(300)).as_bytes(), 0);
    assert_eq!(long("AT+PR="), [Command::PrintText(&[b' '; 80]), Command::Ping].map(printed));
    assert_eq!(long("AT+BL=1"), ["None".into(), printed(Command::Ping)]);
    for line in [
        "A",
        "AT+CLRX",
        "XT+BL=1",
        "AT+BL=",
        "AT+BL=1 1",
        "AT+BL=256",
        "AT+TO=0",
        "AT+TO=65537",
        "AT+RC=1",
        "AT+RC=1,1,1",
        "AT+DS=O",
        "AT+SC=0,1,2,3,4,5,6",
        "AT\x18",
        "\x18",
    ] {
        assert_eq!(decode_at(format!("{line}\rAT\r").as_bytes(), 0), ["None".into(), printed(Command::Ping)], "{line}");
    }
}

#[test]
fn an_unfinished_line_can_be_abandoned() {
    for first in [b'x', 0x18] {
        let mut decoder = at::Decoder::default();
        assert!(!decoder.is_in_line());
        decoder.feed(first);
        assert!(decoder.is_in_line());
        decoder.abandon();
        assert_eq!(
            decode_split(decoder, b"AT\r", 0, |decoder, byte| decoder
                .feed(byte)
                .map(|command| command == Ok(Command::Ping))),
            [true]
        );
    }
}

#[test]
fn replies() {
    let version = Reply::Version(Version { major: 255, minor: 100 });
    for (reply, line) in [
        (Reply::Ok, "OK"),
        (Reply::Error, "ERROR"),
        (Reply::Number(0), "0"),
        (Reply::Number(205), "205"),
        (Reply::Pressed(true), "T"),
        (Reply::Pressed(false), "F"),
        (version, "V255.100"),
    ] {
        assert_eq!(*reply.encode(), *format!("{line}\r\n").as_bytes());
        assert_eq!([Reply::decode(line.as_bytes()), Reply::decode(&reply.encode())], [Ok(reply); 2]);
    }
    for line in [&b"V1.2 (c) Maker"[..], b"V1.2(c)", b"V1.2\xA9"] {
        assert_eq!(Reply::decode(line), Ok(Reply::Version(Version { major: 1, minor: 2 })));
    }
    assert!(["", "O", "256", "V1", "V1.x"].iter().all(|line| Reply::decode(line.as_bytes()).is_err()));
}

#[test]
fn the_status_register() {
    let keypad = |last, pressed| Status { keypad: Keypad { last, pressed }, ..Status::default() };
    let table = [
        (0x00, Status::default()),
        (0x80, Status { busy: true, ..Status::default() }),
        (0x40, Status { error: true, ..Status::default() }),
        (0x09, keypad(Some(Button::Back), true)),
        (0x02, keypad(Some(Button::Select), false)),
        (0x03, keypad(Some(Button::Right), false)),
        (0x04, keypad(Some(Button::Down), false)),
        (0x05, keypad(Some(Button::Up), false)),
        (0x06, keypad(Some(Button::Left), false)),
    ];
    for (byte, status) in table {
        assert_eq!((status.encode(), Status::decode(byte | 0x30)), (byte, Ok(status)));
    }
    assert!(Status::decode(0x07).is_err());
    assert_eq!([Note::C, Note::A, Note::B].map(Note::decihertz), [2_622, 4_348, 5_000]);
}

#[test]
fn the_passive_codes() {
    let controls = [
        (13, Code::CarriageReturn),
        (10, Code::LineFeed),
        (12, Code::FormFeed),
        (7, Code::Bell),
        (8, Code::Backspace),
        (9, Code::Tab),
        (127, Code::Delete),
    ];
    for byte in 0..=255 {
        let control = controls.iter().find(|&&(own, _)| own == byte).map(|&(_, code)| code);
        let is_text = (32..=126).contains(&byte);
        assert_eq!(Code::decode(byte), control.or(is_text.then_some(Code::Text(byte))));
        assert_eq!(Code::Text(byte).encode(), if is_text { byte } else { b'?' });
        assert!(control.is_none_or(|code| code.encode() == byte));
    }
}

#[test]
fn a_control_character_spoils_even_text() {
    let mut decoder = at::Decoder::new();
    let results: Vec<_> = b"AT+PR=a\x18b\r".iter().filter_map(|&byte| Some(decoder.feed(byte)?.is_ok())).collect();
    assert_eq!(results, [false]);
}

#[test]
fn two_glyph_rows_that_are_too_wide_do_not_cancel_out() {
    let mut decoder = i2c::Decoder::new();
    let results: Vec<_> = [8, 0, 0x20, 0x20, 0, 0, 0, 0, 0, 0].iter().filter_map(|&byte| decoder.feed(byte)).collect();
    assert!(matches!(results[..], [Err(_)]), "{results:?}");
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn i2c_gives_the_commands_back_after_any_noise(
        noise in prop::collection::vec(prop_oneof![any::<u8>(), 0..16u8, 0..2u8], 0..200),
        commands in smartlcd_i2c_stream(),
        split: usize,
    ) {
        let mut decoder = i2c::Decoder::new();
        noise.iter().for_each(|&byte| _ = decoder.feed(byte));
        _ = decoder.end_transaction();
        let bytes: Vec<u8> = commands.iter().flat_map(|&command| i2c::encode(command).unwrap().to_vec()).collect();
        prop_assert_eq!(decode_split(decoder, &bytes, split, |decoder, byte| decoder.feed(byte).map(Result::unwrap)), commands);
    }

    #[test]
    fn lines_give_the_commands_back_after_any_noise(noise: Vec<u8>, commands in smartlcd_at_stream(), split: usize) {
        let (lines, expected): (Vec<_>, Vec<_>) =
            commands.iter().map(|command| (at::encode(command.get()).unwrap().to_vec(), printed(command.get()))).unzip();
        prop_assert_eq!(&decode_at(&lines.concat(), split), &expected);
        prop_assert!(decode_at(&[&noise, &b"\r"[..], &lines.concat()].concat(), split).ends_with(&expected));
    }

    #[test]
    fn every_command_has_an_encoding(command: Command<'static>, code: Code) {
        prop_assert!(i2c::encode(command).is_ok() || at::encode(command).is_ok());
        prop_assert_eq!(Code::decode(code.encode()), Some(code));
    }
}
