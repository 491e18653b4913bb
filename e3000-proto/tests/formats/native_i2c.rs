use e3000_proto::Invalid;
use e3000_proto::hd44780::Instruction;
use e3000_proto::native_i2c::{Byte, Command, Controller, Decoder};
use e3000_proto::strategies::native_i2c_stream;
use proptest::prelude::*;

use crate::{decode_split, seeded};

const fn instruction(byte: u8) -> Command {
    Command::Instruction(Instruction::from_byte(byte))
}

fn decode(controller: Controller, transactions: &[&[u8]]) -> Vec<Result<Command, Invalid>> {
    let (mut decoder, mut commands) = (Decoder::new(controller), Vec::new());
    for transaction in transactions {
        commands.extend(transaction.iter().filter_map(|&byte| decoder.feed(byte)));
        decoder.end_transaction();
    }
    commands
}

/// Checks both directions, with each byte behind its own control byte.
fn assert_bytes(controller: Controller, rows: &[(Command, &[u8])]) {
    for (command, bytes) in rows {
        assert_eq!(*command.encode(), **bytes, "{command:?}");
    }
    let (commands, bytes): (Vec<_>, Vec<_>) = rows.iter().map(|&(command, bytes)| (Ok(command), bytes)).unzip();
    assert_eq!(decode(controller, &[&bytes.concat()]), commands);
}

#[test]
fn a_control_byte_names_the_register_and_says_whether_another_follows() {
    let controls = |byte: Byte| [byte.control_for_rest(), byte.control_for_one()];
    assert_eq!([Byte::Command(1), Byte::Data(1)].map(controls), [[0x00, 0x80], [0x40, 0xC0]]);

    let burst = decode(Controller::Aip31068, &[&[0x80, 0xC0, 0x40, b'H', 0x80], &[0x00, 0x01, 0x40]]);
    let text = [instruction(0xC0), Command::Data(b'H'), Command::Data(0x80), instruction(0x01), instruction(0x40)];
    assert_eq!(burst, text.map(Ok));
    for control in [0x01, 0x20, 0xC1] {
        assert_eq!(decode(Controller::Aip31068, &[&[control]]), [Err(Invalid::Malformed)]);
    }
}

#[test]
fn an_aip31068_has_one_command_set() {
    let commands = [0x3B, 0x14, 0x56, 0x71, 0x79];
    assert_eq!(decode(Controller::Aip31068, &[&[&[0][..], &commands].concat()]), commands.map(instruction).map(Ok));
}

#[test]
fn the_st7032_has_its_contrast_in_a_second_set() {
    assert_bytes(
        Controller::St7032,
        &[
            (instruction(0x3A), &[0x80, 0x3A]),
            (instruction(0x14), &[0x80, 0x14]),
            (instruction(0x39), &[0x80, 0x39]),
            (Command::Oscillator { quarter_bias: false, rate: 4 }, &[0x80, 0x14]),
            (Command::Oscillator { quarter_bias: true, rate: 7 }, &[0x80, 0x1F]),
            (Command::IconAddress(15), &[0x80, 0x4F]),
            (Command::LowContrast(3), &[0x80, 0x73]),
            (Command::Power { icons: false, booster: true, high_contrast: 2 }, &[0x80, 0x56]),
            (Command::Power { icons: true, booster: false, high_contrast: 1 }, &[0x80, 0x59]),
            (Command::Follower { on: true, ratio: 4 }, &[0x80, 0x6C]),
            (Command::Follower { on: false, ratio: 7 }, &[0x80, 0x67]),
            (instruction(0x0C), &[0x80, 0x0C]),
            (instruction(0x80), &[0x80, 0x80]),
            (instruction(0x38), &[0x80, 0x38]),
            (instruction(0x40), &[0x80, 0x40]),
            (Command::Data(0x1F), &[0xC0, 0x1F]),
        ],
    );
}

#[test]
fn a_field_that_is_too_large_stays_out_of_its_neighbours() {
    let commands = [
        Command::Oscillator { quarter_bias: false, rate: 0xFF },
        Command::IconAddress(0xFF),
        Command::Power { icons: false, booster: false, high_contrast: 0xFF },
        Command::Follower { on: false, ratio: 0xFF },
        Command::LowContrast(0xFF),
    ];
    assert_eq!(commands.map(|command| command.encode()[1]), [0x17, 0x4F, 0x53, 0x67, 0x7F]);
}

#[test]
fn the_us2066_has_three_sets() {
    assert_bytes(
        Controller::Us2066,
        &[
            (instruction(0x29), &[0x80, 0x29]),
            (instruction(0x79), &[0x80, 0x79]),
            (instruction(0x2A), &[0x80, 0x2A]),
            (Command::Select(0x71, 0x5C), &[0x80, 0x71, 0xC0, 0x5C]),
            (Command::Extended(0x79), &[0x80, 0x79]),
            (Command::OledSetting(0xD5, 0x70), &[0x80, 0xD5, 0x80, 0x70]),
            (Command::OledSetting(0x81, 0x78), &[0x80, 0x81, 0x80, 0x78]),
            (Command::Extended(0x28), &[0x80, 0x28]),
            (Command::Extended(0x78), &[0x80, 0x78]),
            (Command::Extended(0x09), &[0x80, 0x09]),
            (Command::Select(0x72, 0x08), &[0x80, 0x72, 0xC0, 0x08]),
            (instruction(0x01), &[0x80, 0x01]),
            (instruction(0x28), &[0x80, 0x28]),
            (instruction(0x0C), &[0x80, 0x0C]),
        ],
    );
}

#[test]
fn a_value_for_the_wrong_register_is_not_the_setting() {
    let selected = decode(Controller::Us2066, &[&[0x00, 0x2A, 0x72, 0x09]]);
    assert_eq!(selected, [instruction(0x2A), Command::Extended(0x09)].map(Ok));
    let set = decode(Controller::Us2066, &[&[0x00, 0x2A, 0x79, 0x81], &[0x40, 0x7F]]);
    assert_eq!(set, [instruction(0x2A), Command::Extended(0x79), Command::Data(0x7F)].map(Ok));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn decoding_gives_the_commands_back(
        (controller, commands) in any::<Controller>()
            .prop_flat_map(|controller| (Just(controller), native_i2c_stream(controller))),
        split: usize,
    ) {
        let bytes: Vec<u8> = commands.iter().flat_map(|command| command.encode().to_vec()).collect();
        let feed = |decoder: &mut Decoder, byte| decoder.feed(byte).map(Result::unwrap);
        prop_assert_eq!(decode_split(Decoder::new(controller), &bytes, split, feed), commands);
    }
}
