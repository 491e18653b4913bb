//! Commands in words.

use e3000_proto::hd44780::{Direction, DisplayControl, EntryMode, FunctionSet, Instruction, InstructionKind, Shift};
use e3000_proto::{Invalid, e3000, melabs, native_i2c, smartlcd};

pub(super) enum Entry {
    /// One character code, which is listed together with its neighbours.
    Code(u8),
    Command(String),
}

impl From<Invalid> for Entry {
    fn from(invalid: Invalid) -> Self {
        Self::Command(format!("invalid: {invalid}"))
    }
}

/// `SetCursor(1, 0)` as `set cursor 1, 0`.
pub(super) fn words(command: impl std::fmt::Debug) -> Entry {
    let mut text = String::new();
    for character in format!("{command:?}").chars() {
        let starts_word = character.is_ascii_uppercase() || "({".contains(character);
        if starts_word && !text.is_empty() && !text.ends_with(' ') {
            text.push(' ');
        }
        let is_second_space = character == ' ' && text.ends_with(' ');
        if !"(){}".contains(character) && !is_second_space {
            text.push(character.to_ascii_lowercase());
        }
    }
    Entry::Command(text.trim_end().to_owned())
}

pub(super) fn instruction(instruction: Instruction) -> Entry {
    let choose = |is_set: bool, set: &'static str, clear: &'static str| if is_set { set } else { clear };
    Entry::Command(match instruction.kind() {
        InstructionKind::EntryMode(mode) => {
            let direction = choose(mode.direction() == Direction::LeftToRight, "left to right", "right to left");
            format!("entry mode: {direction}{}", choose(mode.contains(EntryMode::SHIFT), ", shifting the display", ""))
        }
        InstructionKind::DisplayControl(control) => format!(
            "display {}{}{}",
            choose(control.contains(DisplayControl::ON), "on", "off"),
            choose(control.contains(DisplayControl::UNDERLINE), ", underline", ""),
            choose(control.contains(DisplayControl::BLINK), ", blink", ""),
        ),
        InstructionKind::Shift(shift) => format!(
            "shift the {} {}",
            choose(shift.contains(Shift::DISPLAY), "display", "cursor"),
            choose(shift.contains(Shift::RIGHT), "right", "left"),
        ),
        InstructionKind::FunctionSet(function) => format!(
            "function set: {} bits, {}, {}",
            choose(function.contains(FunctionSet::EIGHT_BITS), "8", "4"),
            choose(function.contains(FunctionSet::TWO_LINES), "2 lines", "1 line"),
            choose(function.contains(FunctionSet::FONT_5X10), "5x10", "5x8"),
        ),
        InstructionKind::CgramAddress(row) => format!("go to glyph {}, row {}", row / 8, row % 8),
        InstructionKind::DdramAddress(address) => format!("go to address {:#04x}", address.get()),
        plain => return words(plain),
    })
}

pub(super) fn e3000(command: e3000::Command) -> Entry {
    use e3000::Command;
    let delay = |kind, delay: e3000::Delay| Entry::Command(format!("{kind} delay {} µs", delay.micros()));
    match command {
        Command::Data(code) | Command::PrefixedData(code) | Command::GlyphRow(code) => Entry::Code(code),
        Command::Instruction(inner) => instruction(inner),
        Command::SetSingleDelay(time) => delay("single", time),
        Command::SetContinuousDelay(time) => delay("continuous", time),
        Command::IndependentDelay(time) => delay("independent", time),
        Command::Reserved0D | Command::Reserved0E => Entry::Command("reserved".into()),
        other => words(other),
    }
}

pub(super) fn melabs(command: melabs::Command) -> Entry {
    use melabs::Command;
    match command {
        Command::Data(code) => Entry::Code(code),
        Command::StringByte(byte) => Entry::Code(byte.get()),
        Command::Instruction(inner) => instruction(inner),
        Command::SetNewlineMode(mode) => Entry::Command(format!("set newline mode {}", mode.bits())),
        other => words(other),
    }
}

pub(super) fn smart_lcd(command: smartlcd::Command<'_>) -> Entry {
    use smartlcd::Command;
    Entry::Command(match command {
        Command::Data(code) => format!("print {}", quoted(&[code])),
        Command::PrintText(text) => format!("print {}", quoted(text)),
        Command::SetAddress(address) => format!("set address {:#04x}", address.get()),
        Command::SetBaud(baud) => format!("set baud rate {}", baud.bits_per_second()),
        Command::SetTimeout(timeout) => format!("set timeout {} ms", timeout.millis()),
        Command::SetContrast(contrast) => format!("contrast {}", contrast.0),
        other => return words(other),
    })
}

pub(super) fn native(command: native_i2c::Command) -> Entry {
    use native_i2c::Command;
    Entry::Command(match command {
        Command::Data(code) => return Entry::Code(code),
        // Its other bits choose a command set, and not a font or a width.
        Command::Instruction(inner) if matches!(inner.kind(), InstructionKind::FunctionSet(_)) => {
            let (byte, set) = (inner.byte(), if inner.byte() & 3 == 0 { "" } else { ", extended commands" });
            format!("function set: {}{set}", if byte & 8 == 0 { "1 line" } else { "2 lines" })
        }
        Command::Instruction(inner) => return instruction(inner),
        Command::Extended(byte) => format!("extended command {byte:#04x}"),
        Command::Select(0x71, value) => format!("regulator {value:#04x}"),
        Command::Select(_, value) => format!("ROM and glyph slots {value:#04x}"),
        Command::OledSetting(0x81, level) => format!("contrast {level}"),
        Command::OledSetting(register, value) => format!("OLED register {register:#04x} = {value:#04x}"),
        other => return words(other),
    })
}

pub(super) fn passive(byte: u8) -> Entry {
    match smartlcd::passive::Code::decode(byte) {
        Some(smartlcd::passive::Code::Text(code)) => Entry::Code(code),
        Some(control) => words(control),
        None => Entry::Command("ignored".into()),
    }
}

pub(super) fn quoted(codes: &[u8]) -> String {
    format!("\"{}\"", codes.escape_ascii())
}
