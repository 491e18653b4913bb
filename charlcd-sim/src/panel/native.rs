//! What the controllers with I2C of their own do with each byte, beyond what an HD44780 does.

use super::CharacterRom;
use super::controller::{Controller, Executed};

/// A controller that speaks I2C itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NativeController {
    /// An AiP31068.
    Aip31068,
    /// An ST7032i, which shows nothing until its voltage follower is on.
    St7032,
    /// A US2066, which starts with ROM A.
    Us2066,
}

impl NativeController {
    /// The nanoseconds for a command, for data, and for Clear and Home, with a typical oscillator.
    fn times(self) -> [u64; 3] {
        match self {
            Self::Aip31068 => [39_000, 43_000, 1_530_000],
            Self::St7032 => [26_300, 26_300, 1_080_000],
            Self::Us2066 => [37_000, 37_000, 1_520_000],
        }
    }
}

/// Their further registers.
#[derive(Debug, Default)]
pub(super) struct NativeState {
    /// IS on an ST7032, and RE on a US2066.
    is_extended: bool,
    is_in_oled_set: bool,
    /// A command whose value comes next.
    awaited: Option<u8>,
    pub contrast: Option<u8>,
    pub rom: Option<CharacterRom>,
    pub four_lines: bool,
}

impl NativeState {
    pub(super) fn of(chip: Option<NativeController>) -> Self {
        match chip {
            Some(NativeController::St7032) => Self { contrast: Some(0x20), ..Self::default() },
            Some(NativeController::Us2066) => {
                Self { contrast: Some(0x7F), rom: Some(CharacterRom::Us2066A), ..Self::default() }
            }
            _ => Self::default(),
        }
    }
}

impl Controller {
    /// Takes a whole byte, and returns it if it is one that an HD44780 has too.
    pub(super) fn write_native(
        &mut self,
        chip: NativeController,
        is_data: bool,
        byte: u8,
        now: u64,
    ) -> Option<Executed> {
        let is_own = match chip {
            NativeController::Aip31068 => false,
            NativeController::St7032 => !is_data && self.st7032_command(byte),
            NativeController::Us2066 => self.us2066_byte(is_data, byte),
        };
        // The bus is eight bits wide whatever Function Set says, and the font has one height.
        let byte = if !is_data && byte >> 5 == 1 { byte & 0x28 | 0x10 } else { byte };
        let executed = if is_own { None } else { self.write(is_data, byte, now) };
        let [command, data, slow] = chip.times();
        let is_slow = matches!(executed, Some(Executed::Instruction(1..=3)));
        self.work(
            if is_slow {
                slow
            } else if is_data {
                data
            } else {
                command
            },
            now,
        );
        executed
    }

    fn st7032_command(&mut self, byte: u8) -> bool {
        let contrast = self.native.contrast.get_or_insert_default();
        match (byte >> 4, self.native.is_extended) {
            (2 | 3, _) => {
                self.native.is_extended = byte & 1 == 1;
                return false;
            }
            (1 | 4, true) => {}
            (5, true) => *contrast = *contrast % 16 + byte % 4 * 16,
            (6, true) => self.is_lit = byte & 8 != 0,
            (7, true) => *contrast = *contrast / 16 * 16 + byte % 16,
            _ => return false,
        }
        true
    }

    fn us2066_byte(&mut self, is_data: bool, byte: u8) -> bool {
        let native = &mut self.native;
        match (native.awaited.take(), is_data) {
            (Some(0x72), true) => {
                let roms = [CharacterRom::Us2066A, CharacterRom::Us2066B, CharacterRom::St7032, CharacterRom::Us2066A];
                native.rom = Some(roms[usize::from(byte / 4 % 4)]);
            }
            (Some(0x71), true) => {}
            (_, true) => return false,
            (Some(0x81), _) => native.contrast = Some(byte),
            (Some(_), _) if native.is_in_oled_set => {}
            _ if native.is_extended && byte / 2 == 0x3C => native.is_in_oled_set = byte == 0x79,
            _ if native.is_in_oled_set => {
                native.awaited = [0x23, 0x81, 0xD5, 0xD9, 0xDA, 0xDB, 0xDC].contains(&byte).then_some(byte);
            }
            _ if byte >> 5 == 1 => {
                native.is_extended = byte & 2 != 0;
                return false;
            }
            _ if !native.is_extended || byte == 1 => return false,
            _ if byte >> 3 == 1 => native.four_lines = byte & 1 == 1,
            _ => native.awaited = [0x71, 0x72].contains(&byte).then_some(byte),
        }
        true
    }
}
