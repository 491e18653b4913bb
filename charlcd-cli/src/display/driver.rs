//! What the commands need of every driver, beyond the portable trait.

use charlcd_core::driver::{Dialect, Link};
use charlcd_core::{Blocking, CharDisplay, Error, Lcd, Micros};
use e3000_locus::host::E3000;
use e3000_proto::smartlcd::{Backlight, Baud, Contrast};
use e3000_proto::{I2cAddress, Invalid};
use hd44780_parallel::bus::Wiring;
use hd44780_parallel::{Hd44780, PanelCommands};
use slcd_melabs::host::{Melabs, MelabsCommands, Script};
use smartlcd_hc::host::{KeyEvents, Mode, SmartLcd, SmartLcdCommands};

use super::ports::{AnyDelay, PortError};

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

    fn assume_interrupted(&mut self);

    fn wait_until_idle(&mut self) -> Sent;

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

type Host<P, L> = Lcd<P, Blocking<L, AnyDelay>>;

/// What differs between the displays.
pub(super) trait Extras<L: Link<Self, AnyDelay, Error = PortError>>: Dialect {
    fn set(_lcd: &mut Host<Self, L>, _setting: &Setting) -> Sent {
        Err(Invalid::Unsupported.into())
    }

    fn key_events(_lcd: &mut Host<Self, L>) -> Sent<KeyEvents> {
        Err(Invalid::Unsupported.into())
    }
}

impl<P: Extras<L>, L: Link<P, AnyDelay, Error = PortError>> Driver for Host<P, L> {
    fn elapse(&mut self, time: Micros) {
        Lcd::elapse(self, time);
    }

    fn assume_interrupted(&mut self) {
        Lcd::assume_interrupted(self);
    }

    fn wait_until_idle(&mut self) -> Sent {
        Self::wait_until_idle(self)
    }

    fn set(&mut self, setting: &Setting) -> Sent {
        P::set(self, setting)
    }

    fn key_events(&mut self) -> Sent<KeyEvents> {
        P::key_events(self)
    }
}

impl<L: Link<Self, AnyDelay, Error = PortError>> Extras<L> for E3000 {}

impl<L: Link<Self, AnyDelay, Error = PortError>> Extras<L> for Melabs {
    fn set(lcd: &mut Host<Self, L>, setting: &Setting) -> Sent {
        match setting {
            &Setting::Backlight(level) => lcd.set_backlight(level),
            &Setting::Address(base) => lcd.set_address(base),
            Setting::Splash(script) => lcd.set_splash(script),
            Setting::Save => lcd.save_defaults(),
            _ => Err(Invalid::Unsupported.into()),
        }
    }
}

impl<M: Mode, L: Link<Self, AnyDelay, Error = PortError>> Extras<L> for SmartLcd<M> {
    fn set(lcd: &mut Host<Self, L>, setting: &Setting) -> Sent {
        match *setting {
            Setting::Backlight(level) => lcd.set_backlight(Backlight::new(level)?),
            Setting::Contrast(contrast) => lcd.set_contrast(contrast),
            Setting::Address(address) => lcd.set_address(address),
            Setting::Baud(baud) => lcd.set_baud(baud),
            _ => Err(Invalid::Unsupported.into()),
        }
    }

    fn key_events(lcd: &mut Host<Self, L>) -> Sent<KeyEvents> {
        lcd.read_key_events()
    }
}

impl<B: Wiring, L: Link<Self, AnyDelay, Error = PortError>> Extras<L> for Hd44780<B> {
    fn set(lcd: &mut Host<Self, L>, setting: &Setting) -> Sent {
        match *setting {
            Setting::Backlight(level) => lcd.set_backlight(level > 0),
            _ => Err(Invalid::Unsupported.into()),
        }
    }
}
