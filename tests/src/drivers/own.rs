//! The calls that only some drivers have.

use charlcd_core::driver::{Run, RunAsync};
use charlcd_core::prelude::*;
use charlcd_sim::block_on;
use e3000_locus::prelude::*;
use hd44780_native_i2c::prelude::*;
use hd44780_parallel::bus::Wiring;
use hd44780_parallel::prelude::*;
use slcd_melabs::prelude::*;
use smartlcd_hc::host::Mode;
use smartlcd_hc::prelude::*;

/// A driver without the call refuses it as unsupported.
#[derive(Clone, Copy, Debug)]
pub enum Own {
    Home,
    ShiftCursor(Direction),
    Backlight(u8),
    /// Writes to the module's memory: the defaults, or this contrast.
    Store(u8),
    SetSingleDelay(ModuleDelay),
    SetContinuousDelay(ModuleDelay),
    IndependentDelay(ModuleDelay),
    ScrollUp,
    ScrollDown,
}

type Done<E> = Result<(), Error<E>>;

pub(crate) trait OwnCalls: charlcd_core::driver::Dialect {
    fn call<T: Run<Self>>(lcd: &mut T, own: Own) -> Done<T::BusError>;
    fn call_async<T: RunAsync<Self>>(lcd: &mut T, own: Own) -> Done<T::BusError>;
}

/// Writes the blocking and the async side from one list, so that both get the same calls.
macro_rules! own_calls {
    (impl[$($generics:tt)*] $protocol:ty, |$lcd:ident| { $($pattern:pat => $call:expr,)+ }) => {
        impl<$($generics)*> OwnCalls for $protocol {
            fn call<T: Run<Self>>($lcd: &mut T, own: Own) -> Done<T::BusError> {
                match own {
                    $($pattern => $call,)+
                    _ => Err(Invalid::Unsupported.into()),
                }
            }

            fn call_async<T: RunAsync<Self>>($lcd: &mut T, own: Own) -> Done<T::BusError> {
                match own {
                    $($pattern => block_on($call),)+
                    _ => Err(Invalid::Unsupported.into()),
                }
            }
        }
    };
}

own_calls!(impl[B: Wiring] Hd44780<B>, |lcd| {
    Own::Home => lcd.home(),
    Own::ShiftCursor(direction) => lcd.shift_cursor(direction),
    Own::Backlight(level) => lcd.set_backlight(level > 0),
});

own_calls!(impl[] NativeI2c, |lcd| {
    Own::Home => lcd.home(),
    Own::ShiftCursor(direction) => lcd.shift_cursor(direction),
    Own::Backlight(level) => lcd.set_backlight(level),
});

own_calls!(impl[] E3000, |lcd| {
    Own::Home => lcd.home(),
    Own::ShiftCursor(direction) => lcd.shift_cursor(direction),
    Own::SetSingleDelay(delay) => lcd.set_single_delay(delay),
    Own::SetContinuousDelay(delay) => lcd.set_continuous_delay(delay),
    Own::IndependentDelay(delay) => lcd.independent_delay(delay),
});

own_calls!(impl[] Melabs, |lcd| {
    Own::Home => lcd.home(),
    Own::ShiftCursor(direction) => lcd.shift_cursor(direction),
    Own::Backlight(level) => lcd.set_backlight(level),
    Own::Store(_) => lcd.save_defaults(),
    Own::ScrollUp => lcd.scroll_up(),
    Own::ScrollDown => lcd.scroll_down(),
});

own_calls!(impl[M: Mode] SmartLcd<M>, |lcd| {
    Own::Backlight(level) => lcd.set_backlight(Backlight::clamped(level)),
    Own::Store(level) => lcd.set_contrast(Contrast(level)),
});
