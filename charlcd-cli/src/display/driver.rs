//! What the commands need of every driver, beyond the portable trait.

use charlcd_core::driver::{Dialect, Link, Protocol, Run, Sink};
use charlcd_core::{Blocking, Capabilities, CharDisplay, Error, KeyEvent, Lcd, Micros, Operation};
use e3000_locus::host::E3000;
use e3000_proto::smartlcd::{Backlight, Baud, Contrast};
use e3000_proto::{I2cAddress, Invalid};
use hd44780_native_i2c::{NativeCommands, NativeI2c};
use hd44780_parallel::Hd44780;
use hd44780_parallel::bus::{Mcp23017, Wiring};
use slcd_melabs::host::{Melabs, MelabsCommands, Script};
use smartlcd_hc::host::{Mode, SmartLcd, SmartLcdCommands};

use super::ports::{AnyDelay, AnyI2c, PortError};

type Sent<T = ()> = Result<T, Error<PortError>>;

pub(crate) enum Setting {
    Backlight(u8),
    Contrast(u8),
    Address(I2cAddress),
    Baud(Baud),
    Splash(Box<Script>),
    Save,
    /// Bytes for a module as they are, and time for it to carry them out.
    Raw(&'static [u8]),
}

pub(crate) trait Driver: CharDisplay<BusError = PortError> {
    fn elapse(&mut self, time: Micros);

    fn assume_interrupted(&mut self);

    fn wait_until_idle(&mut self) -> Sent;

    fn set(&mut self, _setting: &Setting) -> Sent {
        Err(Invalid::Unsupported.into())
    }

    fn key_events(&mut self) -> Sent<Vec<KeyEvent>> {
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

    fn key_events(_lcd: &mut Host<Self, L>) -> Sent<Vec<KeyEvent>> {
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

    fn key_events(&mut self) -> Sent<Vec<KeyEvent>> {
        P::key_events(self)
    }
}

impl<L: Link<Self, AnyDelay, Error = PortError>> Extras<L> for E3000 {
    fn set(lcd: &mut Host<Self, L>, setting: &Setting) -> Sent {
        send_raw(lcd, setting)
    }
}

impl<L: Link<Self, AnyDelay, Error = PortError>> Extras<L> for Melabs {
    fn set(lcd: &mut Host<Self, L>, setting: &Setting) -> Sent {
        match setting {
            &Setting::Backlight(level) => lcd.set_backlight(level),
            &Setting::Address(base) => lcd.set_address(base),
            Setting::Splash(script) => lcd.set_splash(script),
            Setting::Save => lcd.save_defaults(),
            _ => send_raw(lcd, setting),
        }
    }
}

impl<M: Mode, L: Link<Self, AnyDelay, Error = PortError>> Extras<L> for SmartLcd<M> {
    fn set(lcd: &mut Host<Self, L>, setting: &Setting) -> Sent {
        match *setting {
            Setting::Backlight(level) => lcd.set_backlight(Backlight::new(level)?),
            Setting::Contrast(level) => lcd.set_contrast(Contrast(level)),
            Setting::Address(address) => lcd.set_address(address),
            Setting::Baud(baud) => lcd.set_baud(baud),
            _ => send_raw(lcd, setting),
        }
    }

    fn key_events(lcd: &mut Host<Self, L>) -> Sent<Vec<KeyEvent>> {
        lcd.read_key_events().map(Vec::from_iter)
    }
}

impl<B: Wiring, L: Link<Self, AnyDelay, Error = PortError>> Extras<L> for Hd44780<B> {}

impl<L: Link<Self, AnyDelay, Error = PortError>> Extras<L> for NativeI2c {
    fn set(lcd: &mut Host<Self, L>, setting: &Setting) -> Sent {
        if let &Setting::Contrast(level) = setting { lcd.set_contrast(level) } else { Err(Invalid::Unsupported.into()) }
    }
}

/// Refuses any other setting.
pub(super) fn send_raw<P: Protocol<Word = u8>>(lcd: &mut impl Run<P, BusError = PortError>, setting: &Setting) -> Sent {
    let &Setting::Raw(bytes) = setting else { return Err(Invalid::Unsupported.into()) };
    lcd.run(|state, out| {
        state.protocol.settle(out);
        bytes.iter().for_each(|&byte| out.send(byte));
        out.wait(Micros::from_millis(100));
        Ok(())
    })
}

/// Adafruit's shield, whose keys are on its bus.
pub(super) struct Shield(pub hd44780_parallel::Host<Mcp23017<AnyI2c>, AnyDelay>);

impl CharDisplay for Shield {
    type BusError = PortError;

    fn capabilities(&self) -> Capabilities {
        self.0.capabilities()
    }

    fn execute(&mut self, operation: Operation<'_>) -> Sent {
        self.0.execute(operation)
    }
}

impl Driver for Shield {
    fn elapse(&mut self, time: Micros) {
        self.0.elapse(time);
    }

    fn assume_interrupted(&mut self) {
        self.0.assume_interrupted();
    }

    fn wait_until_idle(&mut self) -> Sent {
        self.0.wait_until_idle()
    }

    fn key_events(&mut self) -> Sent<Vec<KeyEvent>> {
        self.0.port_mut().read_key_events().map(Vec::from_iter)
    }
}
