use charlcd_core::driver::{Call, Run, RunAsync, Sink, State};
use charlcd_core::{Colour, Error, Lcd};
use e3000_proto::Invalid;

use crate::NativeI2c;
use crate::product::Glass;

const ST7032_MOST_CONTRAST: u8 = 63;

/// The contrast and the backlight. Each start-up sends them again.
///
/// # Errors
/// As for [`CharDisplay`](charlcd_core::CharDisplay), and [`Invalid::Unsupported`] for what the product lacks.
#[expect(clippy::missing_errors_doc, reason = "the trait documents them for all methods")]
pub trait NativeCommands: Run<NativeI2c> {
    /// Sets the contrast: 0 to 63 on an ST7032, and on a US2066 the brightness, 0 to 255.
    fn set_contrast(&mut self, level: u8) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| set_contrast(state, level, out))
    }

    /// Sets the brightness of the backlight, from 0 for off to 255, and keeps its colour.
    fn set_backlight(&mut self, level: u8) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| set_backlight(state, level, out))
    }

    /// Sets the colour of the backlight, and keeps its brightness.
    fn set_colour(&mut self, colour: Colour) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| set_colour(state, colour, out))
    }
}

impl<T: Run<NativeI2c>> NativeCommands for T {}

/// The async twin of [`NativeCommands`]. Cancellation is as for [`AsyncCharDisplay`](charlcd_core::AsyncCharDisplay).
pub trait AsyncNativeCommands: RunAsync<NativeI2c> {
    /// See [`NativeCommands::set_contrast`].
    fn set_contrast(&mut self, level: u8) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| set_contrast(state, level, out))
    }

    /// See [`NativeCommands::set_backlight`].
    fn set_backlight(&mut self, level: u8) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| set_backlight(state, level, out))
    }

    /// See [`NativeCommands::set_colour`].
    fn set_colour(&mut self, colour: Colour) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| set_colour(state, colour, out))
    }
}

impl<T: RunAsync<NativeI2c>> AsyncNativeCommands for T {}

/// What `init` starts with, so that nothing else shows first. A product ignores what it lacks.
pub trait NativeOptions: Sized {
    /// See [`NativeCommands::set_contrast`]. A level above the highest is taken for that.
    #[must_use]
    fn with_contrast(self, level: u8) -> Self;

    /// Another backlight than white at 255.
    #[must_use]
    fn with_backlight(self, colour: Colour, level: u8) -> Self;
}

impl<R> NativeOptions for Lcd<NativeI2c, R> {
    fn with_contrast(self, level: u8) -> Self {
        self.with_protocol(|display| display.contrast = level.min(most_contrast(display).unwrap_or(0)))
    }

    fn with_backlight(self, colour: Colour, level: u8) -> Self {
        self.with_protocol(|display| {
            (display.colour, display.brightness) = (if has_colours(display) { colour } else { Colour::WHITE }, level);
        })
    }
}

fn most_contrast(display: &NativeI2c) -> Option<u8> {
    match display.glass {
        Glass::Aip31068 => None,
        Glass::St7032 { .. } => Some(ST7032_MOST_CONTRAST),
        Glass::Us2066 { .. } => Some(u8::MAX),
    }
}

fn has_colours(display: &NativeI2c) -> bool {
    display.light.is_some_and(|light| light.has_colours())
}

fn set_contrast(state: &mut State<NativeI2c>, level: u8, out: &mut impl Sink<NativeI2c>) -> Result<(), Invalid> {
    let max = most_contrast(&state.protocol).ok_or(Invalid::Unsupported)?;
    if level > max {
        return Err(Invalid::Range { min: 0, max });
    }
    state.protocol.contrast = level;
    state.protocol.send_contrast(out);
    Ok(())
}

fn set_backlight(state: &mut State<NativeI2c>, level: u8, out: &mut impl Sink<NativeI2c>) -> Result<(), Invalid> {
    state.protocol.light.ok_or(Invalid::Unsupported)?;
    state.protocol.brightness = level;
    state.protocol.send_light(out);
    Ok(())
}

fn set_colour(state: &mut State<NativeI2c>, colour: Colour, out: &mut impl Sink<NativeI2c>) -> Result<(), Invalid> {
    if !has_colours(&state.protocol) {
        return Err(Invalid::Unsupported);
    }
    state.protocol.colour = colour;
    state.protocol.send_light(out);
    Ok(())
}
