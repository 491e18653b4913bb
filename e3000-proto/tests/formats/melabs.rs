use std::num::NonZeroU8;

use e3000_proto::hd44780::Instruction;
use e3000_proto::melabs::*;
use e3000_proto::strategies::melabs_stream;
use e3000_proto::{Bounded, I2cAddress, Invalid};
use proptest::prelude::*;

use crate::{decode_split, seeded};

fn decode(bytes: &[u8]) -> Vec<Result<Command, Invalid>> {
    decode_split(Decoder::new(), bytes, 0, Decoder::feed)
}

fn of<const MIN: u8, const MAX: u8>(value: u8) -> Bounded<MIN, MAX> {
    Bounded::new(value).unwrap()
}

#[test]
fn the_command_table() {
    use Command::*;
    let table: [(Command, &[u8]); 36] = [
        (Data(b'X'), b"X"),
        (Backspace, &[0x08]),
        (LineFeed, &[0x0A]),
        (FormFeed, &[0x0C]),
        (CarriageReturn, &[0x0D]),
        (Instruction(self::Instruction::from_byte(0x83)), &[0xFE, 0x83]),
        (SetBacklight(0x80), &[0x1B, 0x2A, 0x80]),
        (ScrollDown, &[0x1B, 0x2B]),
        (ScrollUp, &[0x1B, 0x2D]),
        (Clear, &[0x1B, 0x30]),
        (GoToRow(of(0)), &[0x1B, 0x31]),
        (GoToRow(of(1)), &[0x1B, 0x32]),
        (GoToRow(of(2)), &[0x1B, 0x33]),
        (GoToRow(of(3)), &[0x1B, 0x34]),
        (HorizontalGraph(Side::Right, 10), &[0x1B, 0x3C, 10]),
        (HorizontalGraph(Side::Left, 10), &[0x1B, 0x3E, 10]),
        (BlinkingCursor, &[0x1B, 0x42]),
        (HideCursor, &[0x1B, 0x46]),
        (SetUpHorizontalGraph(of(120)), &[0x1B, 0x48, 120]),
        (Repeat { count: 10, code: b'X' }, &[0x1B, 0x52, 10, b'X']),
        (ShowString(of(239)), &[0x1B, 0x53, 239]),
        (UnderlineCursor, &[0x1B, 0x55]),
        (SetUpVerticalGraph(Growth::Down, of(32)), &[0x1B, 0x56, 32]),
        (SetUpVerticalGraph(Growth::Up, of(32)), &[0x1B, 0x5E, 32]),
        (SetColumns(of(16)), &[0x1B, 0x63, 16]),
        (SaveDefaults, &[0x1B, 0x64, 0x77]),
        (SetAddress(I2cAddress::of::<0x30>()), &[0x1B, 0x69, 0x60]),
        (SetRows(of(2)), &[0x1B, 0x6C, 2]),
        (SetNewlineMode(NewlineMode::LF_STARTS_LINE | NewlineMode::SCROLL), &[0x1B, 0x6D, 6]),
        (BeginString(of(0)), &[0x1B, 0x77, 0]),
        (StringByte(NonZeroU8::new(0x1B).unwrap()), &[0x1B]),
        (EndString, &[0]),
        (Reset, &[0x1B, 0x7A]),
        (VerticalGraph(10), &[0x1B, 0x7C, 10]),
        (GoToColumn(of(0)), &[0x1B, 0x80 + 1]),
        (GoToColumn(of(7)), &[0x1B, 0x80 + 8]),
    ];
    let mut decoder = Decoder::new();
    for (command, bytes) in table {
        assert_eq!(*command.encode(), *bytes);
        assert_eq!(bytes.iter().filter_map(|&byte| decoder.feed(byte)).collect::<Vec<_>>(), [Ok(command)]);
    }
}

#[test]
fn no_code_and_no_glyph_row_reads_as_a_command() {
    for code in 0..=255 {
        let expected = match code {
            0x1B | 0xFE => Command::Repeat { count: 1, code },
            0x08..=0x0F => Command::Data(code - 8),
            _ => Command::Data(code),
        };
        assert_eq!(decode(&Command::Data(code).encode()), [Ok(expected)]);
        assert_eq!(decode(&[glyph_row_code(code)]), [Ok(Command::Data(0x40 | code & 0x1F))]);
    }
}

#[test]
fn every_escape_with_every_argument_ends_and_leaves_the_next_byte_alone() {
    for [letter, argument] in (0..=u16::MAX).map(u16::to_be_bytes) {
        let tail: &[u8] = match letter {
            b'R' => &[argument, b'c'],
            b'w' => &[argument, b's', 0],
            _ if b"*<>HSV^cdilm|".contains(&letter) => &[argument],
            _ => &[],
        };
        let bytes = [&[0x1B, letter], tail].concat();
        let mut commands = decode(&[&bytes[..], b"!"].concat());
        assert_eq!(commands.pop(), Some(Ok(Command::Data(b'!'))));
        match commands.iter().copied().collect::<Result<Vec<_>, _>>() {
            Ok(valid) => {
                assert_eq!(valid.iter().flat_map(|command| command.encode().to_vec()).collect::<Vec<_>>(), bytes)
            }
            Err(_) => assert_eq!(commands.len(), 1),
        }
    }
}

#[test]
fn impossible_arguments_are_errors() {
    for bytes in [
        &b"\x1Bi\x61"[..],
        b"\x1Bi\0",
        b"\x1Bc\0",
        b"\x1Bc\x29",
        b"\x1Bl\x05",
        b"\x1Bm\x08",
        b"\x1BS\xF0",
        b"\x1Bw\xF0ab\0",
        b"\x1Bdx",
        b"\x1B\x80",
        b"\x1B\xA9",
    ] {
        assert!(matches!(decode(bytes)[..], [Err(_)]), "{bytes:?}");
    }
}

#[test]
fn raw_glyph_rows_last_while_the_address_is_in_glyph_memory() {
    for (instruction, last) in
        [(0x0C, Command::Data(0x0A)), (0x01, Command::LineFeed), (0x02, Command::LineFeed), (0x80, Command::LineFeed)]
    {
        let commands = decode_split(
            Decoder::new().with_raw_glyph_rows(),
            &[0x0A, 0xFE, 0x40, 0x1B, 0xFE, instruction, 0x0A],
            0,
            Decoder::feed,
        );
        assert_eq!([commands[0], commands[2], commands[4]], [Command::LineFeed, Command::Data(0x1B), last].map(Ok));
    }
    assert_eq!(decode(&[0xFE, 0x40, 0x0A])[1], Ok(Command::LineFeed));
}

#[test]
fn a_half_received_command_can_be_abandoned() {
    let mut decoder = Decoder::new();
    decoder.feed(0x1B);
    decoder.abandon();
    assert_eq!(decoder.feed(b'z'), Some(Ok(Command::Data(b'z'))));
}

#[test]
fn the_jumper_table() {
    let table = [
        (Jumpers::empty(), Baud::B9600, 0x50),
        (Jumpers::JP1, Baud::B57600, 0x52),
        (Jumpers::JP2, Baud::B19200, 0x54),
        (Jumpers::JP1 | Jumpers::JP2, Baud::B2400, 0x56),
    ];
    for (jumpers, baud, address) in table {
        assert_eq!((baud.jumpers(), (jumpers | Jumpers::JP3).baud()), (jumpers, baud));
        assert_eq!((jumpers | Jumpers::JP3).address(DEFAULT_ADDRESS).map(I2cAddress::get), Ok(address / 2));
    }
}

fn round_trip(commands: &[Command], split: usize) -> Vec<Command> {
    let bytes: Vec<u8> = commands.iter().flat_map(|command| command.encode().to_vec()).collect();
    decode_split(Decoder::new(), &bytes, split, |decoder, byte| decoder.feed(byte).map(Result::unwrap))
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn decoding_gives_the_commands_back(commands in melabs_stream(), split: usize) {
        prop_assert_eq!(round_trip(&commands, split), commands);
    }

    #[test]
    fn so_it_does_for_the_commands_in_any_noise(
        noise in prop::collection::vec(prop_oneof![any::<u8>(), Just(0x1B), 0x2A..0x7Du8, 0..9u8], 0..200),
        split: usize,
    ) {
        let is_canonical = |command: &Command| !matches!(command, Command::Data(0x08..=0x0F));
        let commands: Vec<_> = decode(&noise).into_iter().flatten().filter(is_canonical).collect();
        prop_assert_eq!(round_trip(&commands, split), commands);
    }
}
