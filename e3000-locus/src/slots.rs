//! The time that the module allots to each write, which both ends must agree on.

use charlcd_core::Micros;
use e3000_proto::e3000::Delay;
use e3000_proto::hd44780::Instruction;

const NORMAL: Micros = Micros(80);
pub(crate) const SLOW: Micros = Micros(2_700);

pub(crate) fn of_data(continuous: Delay) -> Micros {
    if continuous == Delay::NONE { NORMAL } else { of_delay(continuous) }
}

pub(crate) fn of_instruction(instruction: Instruction, continuous: Delay) -> Micros {
    match instruction.byte() {
        _ if instruction.is_slow() => SLOW,
        // The continuous delay leaves Function Set alone too.
        0x20..=0x3F => NORMAL,
        _ => of_data(continuous),
    }
}

pub(crate) fn of_delay(delay: Delay) -> Micros {
    Micros(delay.micros().into())
}
