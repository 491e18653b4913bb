//! How long the module may take. The manual gives only the memory's times; the rest counts panel writes.

use charlcd_core::Micros;
use e3000_proto::melabs::Command;

/// Any byte. It covers one write to a slow panel, which takes this crate's device 153 µs on a 16 MHz AVR.
pub(super) const BYTE: Micros = Micros(160);
/// Each of the many writes of one command.
const WRITE: Micros = BYTE;
pub(super) const CLEAR: Micros = Micros(3_200);
const STORED_BYTE: Micros = Micros::from_millis(6);
const SAVE: Micros = Micros::from_millis(36);
/// The host cannot know what a stored string holds, so it refuses to store one that takes longer than this. It
/// covers a Clear, eight glyphs and four full rows, even if each CR and each LF scrolls.
pub(super) const STRING: Micros = Micros::from_millis(160);
/// The deaf 50 ms after a reset with a margin, and then the splash screen. Every start-up waits this long, so it is
/// also the most work that a call leaves behind.
pub(super) const BOOT: Micros = Micros(60_000 + STRING.0);
/// What noise can leave: a full buffer of bytes to be stored.
pub(super) const WORST_BACKLOG: Micros = Micros::from_millis(500);

/// The work of a command, on top of [`BYTE`] for each of its bytes.
#[inline(always)]
pub(super) fn work(command: Command) -> Micros {
    // Besides its cells, a command may set a few addresses and change the entry mode twice.
    let writes = |cells| WRITE * cells + WRITE * 8;
    match command {
        Command::Instruction(instruction) if instruction.is_slow() => CLEAR,
        Command::Clear | Command::FormFeed => CLEAR,
        // In some modes a new line scrolls.
        Command::ScrollDown | Command::ScrollUp | Command::LineFeed | Command::CarriageReturn => writes(80),
        Command::Repeat { count, .. } => WRITE * count,
        Command::SetUpHorizontalGraph(_) | Command::HorizontalGraph(..) => writes(40),
        Command::SetUpVerticalGraph(..) => writes(64),
        Command::VerticalGraph(_) => writes(4),
        Command::ShowString(_) => STRING,
        // The first string also marks this crate's device's memory as used.
        Command::BeginString(_) => STORED_BYTE * 2,
        Command::StringByte(_) | Command::EndString => STORED_BYTE,
        Command::SaveDefaults => SAVE,
        _ => Micros::ZERO,
    }
}
