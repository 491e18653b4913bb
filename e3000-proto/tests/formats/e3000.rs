use e3000_proto::e3000::{Command, Decoder, Delay};
use e3000_proto::hd44780::Instruction;
use e3000_proto::strategies::e3000_stream;
use proptest::prelude::*;

use crate::{decode_split, seeded};

#[test]
fn the_command_table() {
    let delay = Delay::from_tens_of_micros;
    let table: [(Command, &[u8]); 17] = [
        (Command::Data(0x07), &[0x07]),
        (Command::Data(0x08), &[0x09, 0x08]),
        (Command::Data(0x0F), &[0x09, 0x0F]),
        (Command::Data(0x10), &[0x10]),
        (Command::Data(0xF0), &[0xF0]),
        (Command::PrefixedData(0x41), &[0x09, 0x41]),
        (Command::Instruction(Instruction::CLEAR), &[0x08, 0x01]),
        (Command::SetSingleDelay(delay(200)), &[0x0A, 0xC8]),
        (Command::SetContinuousDelay(delay(5)), &[0x0B, 0x05]),
        (Command::IndependentDelay(delay(255)), &[0x0C, 0xFF]),
        (Command::Reserved0D, &[0x0D]),
        (Command::Reserved0E, &[0x0E]),
        (Command::Instruction(Instruction::cgram_address(0)), &[0x08, 0x40]),
        (Command::GlyphRow(0x08), &[0x08]),
        (Command::GlyphRow(0x0F), &[0x0F]),
        (Command::EndGlyphs, &[0xF0]),
        (Command::Reset, &[0x0F]),
    ];
    let mut decoder = Decoder::new();
    for (command, bytes) in table {
        assert_eq!(*command.encode(), *bytes);
        assert_eq!(bytes.iter().filter_map(|&byte| decoder.feed(byte)).collect::<Vec<_>>(), [command]);
    }
    assert_eq!((*Command::GlyphRow(0xF0).encode() == [0x10], delay(200).micros()), (true, 2_000));
}

#[test]
fn f0_0f_resets_from_every_state() {
    for [first, second] in (0..=u16::MAX).map(u16::to_be_bytes) {
        let mut decoder = Decoder::new();
        assert_eq!([first, second, 0xF0, 0x0F].map(|byte| decoder.feed(byte))[3], Some(Command::Reset));
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn decoding_gives_the_commands_back(commands in e3000_stream(), split: usize) {
        let bytes: Vec<u8> = commands.iter().flat_map(|command| command.encode().to_vec()).collect();
        prop_assert_eq!(decode_split(Decoder::new(), &bytes, split, Decoder::feed), commands);
    }

    #[test]
    fn any_stream_decodes_and_then_resets(noise: Vec<u8>) {
        let commands = decode_split(Decoder::new(), &[&noise, &[0xF0, 0x0F][..]].concat(), 0, Decoder::feed);
        prop_assert_eq!(commands.last(), Some(&Command::Reset));
    }
}
