use std::vec::Vec;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::{STREAM_LEN, alone, arbitrary, in_mode, stream};
use crate::hd44780::{Instruction, InstructionKind};
use crate::native_i2c::{Command, Controller};

/// The bits of Function Set that choose the second command set.
const ST7032_EXTENDED: u8 = 0x01;
const US2066_EXTENDED: u8 = 0x02;

arbitrary!(Controller, select(&[Controller::Aip31068, Controller::St7032, Controller::Us2066]));
arbitrary!(Command, prop_oneof![4 => in_first_set(0), 4 => of_st7032(), 2 => of_us2066(), 1 => oled_setting()]);

/// Commands for a controller that speaks I2C, each within its own command set.
pub fn native_i2c_stream(controller: Controller) -> impl Strategy<Value = Vec<Command>> {
    match controller {
        Controller::Aip31068 => vec(in_first_set(0), STREAM_LEN).boxed(),
        Controller::St7032 => with_second_set(ST7032_EXTENDED, alone(of_st7032())),
        Controller::Us2066 => {
            let third_set =
                in_mode(Just(Command::Extended(0x79)), alone(oled_setting()), Just(Command::Extended(0x78)));
            with_second_set(US2066_EXTENDED, prop_oneof![5 => alone(of_us2066()), 1 => third_set])
        }
    }
}

fn with_second_set(bit: u8, within: impl Strategy<Value = Vec<Command>> + 'static) -> BoxedStrategy<Vec<Command>> {
    let function_set = |bits: u8| {
        (0x20..=0x3Fu8).prop_map(move |byte| Command::Instruction(Instruction::from_byte(byte & !bit | bits)))
    };
    stream(in_first_set(bit), in_mode(function_set(bit), within, function_set(0))).boxed()
}

/// Without a Function Set that has this bit.
fn in_first_set(bit: u8) -> impl Strategy<Value = Command> {
    let instruction = any::<Instruction>().prop_map(move |instruction| match instruction.kind() {
        InstructionKind::FunctionSet(_) => Instruction::from_byte(instruction.byte() & !bit),
        _ => instruction,
    });
    prop_oneof![any::<u8>().prop_map(Command::Data), instruction.prop_map(Command::Instruction)]
}

fn of_st7032() -> impl Strategy<Value = Command> {
    prop_oneof![
        (any::<bool>(), 0..8u8).prop_map(|(quarter_bias, rate)| Command::Oscillator { quarter_bias, rate }),
        (0..16u8).prop_map(Command::IconAddress),
        (any::<(bool, bool)>(), 0..4u8).prop_map(|((icons, booster), high_contrast)| Command::Power {
            icons,
            booster,
            high_contrast
        }),
        (any::<bool>(), 0..8u8).prop_map(|(on, ratio)| Command::Follower { on, ratio }),
        (0..16u8).prop_map(Command::LowContrast),
    ]
}

fn of_us2066() -> impl Strategy<Value = Command> {
    prop_oneof![
        prop_oneof![0x02..=0x1Fu8, 0x80..=0xBFu8].prop_map(Command::Extended),
        (0x71..=0x72u8, any::<u8>()).prop_map(|(command, value)| Command::Select(command, value)),
    ]
}

fn oled_setting() -> impl Strategy<Value = Command> {
    let register = select(&[0x23, 0x81, 0xD5, 0xD9, 0xDA, 0xDB, 0xDC]);
    (register, any::<u8>()).prop_map(|(register, value)| Command::OledSetting(register, value))
}
