use std::path::PathBuf;
use std::process::Command;

use charlcd_sim::PanelSpec;

/// One of the images.
#[derive(Clone, Copy, Debug)]
pub enum Firmware {
    E3000,
    Melabs,
    SmartLcd,
    Host,
    Menu,
    /// A program in `../stopwatch`.
    Timed(&'static str),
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
        let name = match self {
            Self::E3000 => "e3000",
            Self::Melabs => "melabs",
            Self::SmartLcd => "smartlcd",
            Self::Host => "host",
            Self::Menu => "menu",
            Self::Timed(name) => name,
        };
        crate::built(&format!("avr-none/release/{name}.elf"))
    }

    /// The panel that it drives.
    pub(super) fn panel(self) -> PanelSpec {
        let spec = if let Self::SmartLcd = self { PanelSpec::new(16, 2) } else { PanelSpec::new(20, 4) };
        // The timed programs use the datasheet's nominal times. The others must suit its slowest oscillator.
        spec.oscillator_khz(if let Self::Timed(_) = self { 270 } else { 190 })
    }
}
