//! The backlight chips. A write to any of them is a register and its value.

use charlcd_core::driver::Sink;
use charlcd_core::{Colour, Micros};
use e3000_proto::I2cAddress;

use crate::NativeI2c;
use crate::link::Word;

/// A backlight chip, and how it is wired.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BacklightChip {
    /// A PCA9633 at 0x62.
    Pca9633At62,
    /// A PCA9633 at 0x60.
    Pca9633At60,
    /// The same with one LED.
    Pca9633OneColour,
    /// An SGM31323 at 0x30.
    Sgm31323,
    /// An SN3193 at 0x6B.
    Sn3193,
    /// The same with one LED.
    Sn3193OneColour,
    /// The chip without a name on DFRobot's V2.0, at 0x2D.
    At2d,
}

/// Outlasts a reset, and the wake-up of a PCA9633.
const WAKE: Micros = Micros(500);
/// The SGM31323's scale of currents ends here.
const SGM_FULL: u8 = 0xBF;

impl BacklightChip {
    /// Whether it has more than one colour.
    pub const fn has_colours(self) -> bool {
        !matches!(self, Self::Pca9633OneColour | Self::Sn3193OneColour)
    }

    pub(crate) const fn address(self) -> I2cAddress {
        match self {
            Self::Pca9633At62 => I2cAddress::of::<0x62>(),
            Self::Pca9633At60 | Self::Pca9633OneColour => I2cAddress::of::<0x60>(),
            Self::Sgm31323 => I2cAddress::of::<0x30>(),
            Self::Sn3193 | Self::Sn3193OneColour => I2cAddress::of::<0x6B>(),
            Self::At2d => I2cAddress::of::<0x2D>(),
        }
    }

    /// A reset blinks, so it is only for a start-up.
    pub(crate) fn set_up(self, resets: bool, out: &mut impl Sink<NativeI2c>) {
        let (reset, settings): (_, &[[u8; 2]]) = match self {
            // Awake; each output by its own duty alone; pushed and pulled.
            Self::Pca9633At62 | Self::Pca9633At60 | Self::Pca9633OneColour => {
                (None, &[[0x00, 0x00], [0x01, 0x05], [0x08, 0xAA]])
            }
            Self::Sgm31323 => (Some([0x00, 0x07]), &[]),
            // Running; steady; 10 mA; all outputs.
            Self::Sn3193 | Self::Sn3193OneColour => {
                (Some([0x2F, 0x00]), &[[0x00, 0x20], [0x02, 0x00], [0x03, 0x04], [0x1D, 0x07]])
            }
            Self::At2d => (None, &[]),
        };
        if let Some(reset) = reset.filter(|_| resets) {
            write(&[reset], out);
            out.wait(WAKE);
        }
        write(settings, out);
        out.wait(WAKE);
    }

    pub(crate) fn show(self, Colour { red, green, blue }: Colour, out: &mut impl Sink<NativeI2c>) {
        match self {
            Self::Pca9633At62 | Self::Pca9633At60 => write(&[[0x04, red], [0x03, green], [0x02, blue]], out),
            Self::Pca9633OneColour => write(&[[0x02, blue]], out),
            Self::Sgm31323 => {
                // Its lowest current is not dark, so a colour without any is switched off.
                let steady = u8::from(red > 0) | u8::from(green > 0) << 2 | u8::from(blue > 0) << 4;
                let Colour { red, green, blue } = dimmed(Colour { red, green, blue }, SGM_FULL);
                write(&[[0x06, red], [0x07, green], [0x08, blue], [0x04, steady]], out);
            }
            // The last write applies the others.
            Self::Sn3193 => write(&[[0x06, red], [0x05, green], [0x04, blue], [0x07, 0]], out),
            Self::Sn3193OneColour => write(&[[0x04, blue], [0x07, 0]], out),
            Self::At2d => write(&[[0x01, red], [0x02, green], [0x03, blue]], out),
        }
    }
}

fn write(settings: &[[u8; 2]], out: &mut impl Sink<NativeI2c>) {
    settings.iter().for_each(|&[register, value]| out.send(Word::Light(register, value)));
}

/// At a brightness out of 255. Only at 0 does an LED that is lit go out.
pub(crate) fn dimmed(Colour { red, green, blue }: Colour, level: u8) -> Colour {
    let dim = |full: u8| ((u16::from(full) * u16::from(level) + 255) >> 8) as u8;
    Colour::new(dim(red), dim(green), dim(blue))
}
