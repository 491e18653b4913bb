//! What the commands need of every driver, beyond the portable trait.

use charlcd_core::driver::Runner;
use charlcd_core::{CharDisplay, Error, Lcd, Micros};
use e3000_locus::host::E3000;
use e3000_proto::smartlcd::{Backlight, Baud, Contrast};
use e3000_proto::{I2cAddress, Invalid};
use hd44780_parallel::bus::Wiring;
use hd44780_parallel::{Hd44780, PanelCommands};
use slcd_melabs::host::{Melabs, MelabsCommands, Script};
use smartlcd_hc::host::{KeyEvents, Mode, SmartLcd, SmartLcdCommands};

use super::ports::PortError;

type Sent<T = ()> = Result<T, Error<PortError>>;

pub(crate) enum Setting {
    Backlight(u8),
    Contrast(Contrast),
    Address(I2cAddress),
    Baud(Baud),
    Splash(Box<Script>),
    Save,
}

pub(crate) trait Driver: CharDisplay<BusError = PortError> {
    fn elapse(&mut self, time: Micros);

    fn set(&mut self, _setting: &Setting) -> Sent {
        Err(Invalid::Unsupported.into())
    }

    fn key_events(&mut self) -> Sent<KeyEvents> {
        Err(Invalid::Unsupported.into())
    }

    /// Ends a frame.
    fn present(&mut self) -> Sent {
        Ok(())
    }
}

impl<R: Runner<E3000, BusError = PortError>> Driver for Lcd<E3000, R> {
    fn elapse(&mut self, time: Micros) {
        Lcd::elapse(self, time);
    }
}

impl<R: Runner<Melabs, BusError = PortError>> Driver for Lcd<Melabs, R> {
    fn elapse(&mut self, time: Micros) {
        Lcd::elapse(self, time);
    }

    fn set(&mut self, setting: &Setting) -> Sent {
        match setting {
            &Setting::Backlight(level) => self.set_backlight(level),
            &Setting::Address(base) => self.set_address(base),
            Setting::Splash(script) => self.set_splash(script),
            Setting::Save => self.save_defaults(),
            Setting::Contrast(_) | Setting::Baud(_) => Err(Invalid::Unsupported.into()),
        }
    }
}

impl<M: Mode, R: Runner<SmartLcd<M>, BusError = PortError>> Driver for Lcd<SmartLcd<M>, R> {
    fn elapse(&mut self, time: Micros) {
        Lcd::elapse(self, time);
    }

    fn set(&mut self, setting: &Setting) -> Sent {
        match *setting {
            Setting::Backlight(level) => self.set_backlight(Backlight::new(level)?),
            Setting::Contrast(contrast) => self.set_contrast(contrast),
            Setting::Address(address) => self.set_address(address),
            Setting::Baud(baud) => self.set_baud(baud),
            Setting::Splash(_) | Setting::Save => Err(Invalid::Unsupported.into()),
        }
    }

    fn key_events(&mut self) -> Sent<KeyEvents> {
        self.read_key_events()
    }
}

impl<B: Wiring, R: Runner<Hd44780<B>, BusError = PortError>> Driver for Lcd<Hd44780<B>, R> {
    fn elapse(&mut self, _: Micros) {}

    fn set(&mut self, setting: &Setting) -> Sent {
        match *setting {
            Setting::Backlight(level) => self.set_backlight(level > 0),
            _ => Err(Invalid::Unsupported.into()),
        }
    }
}
