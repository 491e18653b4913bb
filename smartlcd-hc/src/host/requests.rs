//! The steps of the module's own commands, and the values in their answers.

use charlcd_core::driver::{Answer, Sink, State};
use e3000_proto::hd44780::Instruction;
use e3000_proto::smartlcd::{Command, Keypad, ModuleAddress, Query, Version};
use e3000_proto::{I2cAddress, Invalid};

use super::{KeyEvents, Mode, SmartLcd};

type Module<M> = State<SmartLcd<M>>;

#[inline(always)]
pub(super) fn send<M: Mode>(
    state: &mut Module<M>,
    command: Command<'_>,
    out: &mut impl Sink<SmartLcd<M>>,
) -> Result<(), Invalid> {
    state.protocol.mode.send(command, out)?;
    match command {
        Command::SetBacklight(level) => state.protocol.backlight = Some(level),
        Command::ShowVersion => state.doubt_cursor(),
        _ => {}
    }
    Ok(())
}

pub(super) fn set_address<M: Mode>(
    state: &mut Module<M>,
    address: I2cAddress,
    out: &mut impl Sink<SmartLcd<M>>,
) -> Result<(), Invalid> {
    send(state, Command::SetAddress(ModuleAddress::new(address.get())?), out)
}

pub(super) fn reset<M: Mode>(state: &mut Module<M>, out: &mut impl Sink<SmartLcd<M>>) -> Result<(), Invalid> {
    state.protocol.reset(out);
    state.protocol.backlight = None;
    state.lose_modes();
    state.follow(Instruction::CLEAR);
    Ok(())
}

pub(super) fn ask_keypad<M: Mode>(state: &mut Module<M>, out: &mut impl Sink<SmartLcd<M>>) -> Result<(), Invalid> {
    state.protocol.mode.ask_keypad(out)
}

pub(super) fn keypad<M: Mode>(_: &mut Module<M>, answer: Answer) -> Keypad {
    M::keypad(answer.bytes())
}

/// Clearing the last button is what tells a second tap from the first. It does nothing while one is held.
pub(super) fn ask_key_events<M: Mode>(state: &mut Module<M>, out: &mut impl Sink<SmartLcd<M>>) -> Result<(), Invalid> {
    ask_keypad(state, out)?;
    send(state, Command::ClearButton, out)
}

pub(super) fn key_events<M: Mode>(state: &mut Module<M>, answer: Answer) -> KeyEvents {
    KeyEvents::since(&mut state.protocol.held, M::keypad(answer.bytes()))
}

pub(super) fn ask_adc<M: Mode>(state: &mut Module<M>, out: &mut impl Sink<SmartLcd<M>>) -> Result<(), Invalid> {
    state.protocol.mode.ask(Query::Adc, out)
}

pub(super) fn adc<M>(_: &mut Module<M>, answer: Answer) -> u8 {
    answer.bytes()[7]
}

pub(super) fn ask_version<M: Mode>(state: &mut Module<M>, out: &mut impl Sink<SmartLcd<M>>) -> Result<(), Invalid> {
    state.protocol.mode.ask(Query::Version, out)
}

pub(super) fn version<M>(_: &mut Module<M>, answer: Answer) -> Version {
    let [.., major, minor] = answer.bytes();
    Version { major, minor }
}
