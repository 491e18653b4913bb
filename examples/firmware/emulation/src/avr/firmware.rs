use std::path::PathBuf;
use std::process::Command;

/// One of the images.
#[derive(Clone, Copy, Debug)]
pub enum Firmware {
    E3000,
    Melabs,
    SmartLcd,
}

/// What an image takes, in bytes.
pub struct Sizes {
    pub flash: u64,
    pub static_ram: u64,
}

impl Firmware {
    /// Reads the sizes from the image.
    pub fn sizes(self) -> Sizes {
        let output = Command::new("avr-size").arg(self.image()).output().expect("avr-size should be installed");
        let table = String::from_utf8(output.stdout).unwrap();
        let numbers: Vec<u64> = table.split_whitespace().filter_map(|word| word.parse().ok()).collect();
        let [text, data, bss, ..] = numbers[..] else { panic!("avr-size printed {table:?}") };
        Sizes { flash: text + data, static_ram: data + bss }
    }

    pub(super) fn image(self) -> PathBuf {
        crate::built(match self {
            Self::E3000 => "avr-none/release/e3000.elf",
            Self::Melabs => "avr-none/release/melabs.elf",
            Self::SmartLcd => "avr-none/release/smartlcd.elf",
        })
    }

    /// The columns and rows of its panel.
    pub(super) fn panel_size(self) -> (u8, u8) {
        match self {
            Self::E3000 | Self::Melabs => (20, 4),
            Self::SmartLcd => (16, 2),
        }
    }
}
