use charlcd_core::Error;
use charlcd_core::driver::{Call, Run, RunAsync};
use e3000_proto::I2cAddress;
use e3000_proto::melabs::{Command, Growth, HorizontalLength, NewlineMode, Side, StringAddress, VerticalLength};

use super::{Melabs, Script, requests};

/// What only the melabs module can do.
///
/// Only `store_string`, `set_splash` and `save_defaults` write its memory, and they return when it is written. After
/// an interrupted `store_string`, the next start-up ends the string where it broke off.
///
/// # Errors
/// As for [`CharDisplay`](charlcd_core::CharDisplay).
#[expect(clippy::missing_errors_doc, reason = "the trait documents them for all methods")]
pub trait MelabsCommands: Run<Melabs> {
    /// Sends any command of the manual, paced, and follows its effect. The parts of a stored string are refused.
    #[inline(always)]
    fn send(&mut self, command: Command) -> Result<(), Error<Self::BusError>> {
        self.run(
            #[inline(always)]
            |state, out| requests::send(state, command, out),
        )
    }

    /// Writes a string to the module's memory, at 6 ms a byte. The `nb` runner needs a step for each, and 20 more.
    fn store_string(&mut self, address: StringAddress, script: &Script) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| requests::store_string(state, address, script, out))
    }

    /// Stores the string that is shown at power-on, which is the one at address 0. An empty one shows nothing.
    fn set_splash(&mut self, script: &Script) -> Result<(), Error<Self::BusError>> {
        self.store_string(StringAddress::MIN, script)
    }

    /// Sets the brightness, from 0 for off to 255.
    fn set_backlight(&mut self, level: u8) -> Result<(), Error<Self::BusError>> {
        self.send(Command::SetBacklight(level))
    }

    /// Moves every row up, and the cursor to the start of the last.
    fn scroll_up(&mut self) -> Result<(), Error<Self::BusError>> {
        self.send(Command::ScrollUp)
    }

    /// Moves every row down, and the cursor to the start of the first.
    fn scroll_down(&mut self) -> Result<(), Error<Self::BusError>> {
        self.send(Command::ScrollDown)
    }

    /// Prepares horizontal graphs of this many bars, three to a cell. It replaces glyphs 0 to 4, and defining a glyph
    /// undoes it.
    fn set_up_horizontal_graph(&mut self, length: HorizontalLength) -> Result<(), Error<Self::BusError>> {
        self.send(Command::SetUpHorizontalGraph(length))
    }

    /// Draws a graph from the cursor on, whichever side it grows from, and moves the cursor past it. A value above
    /// its length fills it.
    fn horizontal_graph(&mut self, side: Side, bars: u8) -> Result<(), Error<Self::BusError>> {
        self.send(Command::HorizontalGraph(side, bars))
    }

    /// Prepares vertical graphs of this height. It replaces all glyphs, and defining one undoes it.
    fn set_up_vertical_graph(&mut self, growth: Growth, length: VerticalLength) -> Result<(), Error<Self::BusError>> {
        self.send(Command::SetUpVerticalGraph(growth, length))
    }

    /// Draws a graph from the cursor down, and moves the cursor one cell right.
    fn vertical_graph(&mut self, bars: u8) -> Result<(), Error<Self::BusError>> {
        self.send(Command::VerticalGraph(bars))
    }

    /// Plays a stored string. The driver cannot see what it does: set the cursor afterwards, or text runs on
    /// from where the string ended without wrapping.
    fn show_string(&mut self, address: StringAddress) -> Result<(), Error<Self::BusError>> {
        self.send(Command::ShowString(address))
    }

    /// Sets what [`Command::CarriageReturn`] and [`Command::LineFeed`] do.
    fn set_newline_mode(&mut self, mode: NewlineMode) -> Result<(), Error<Self::BusError>> {
        self.send(Command::SetNewlineMode(mode))
    }

    /// Changes the base address, to which the jumpers add, until the next restart. Over I2C the driver follows.
    fn set_address(&mut self, base: I2cAddress) -> Result<(), Error<Self::BusError>> {
        self.send(Command::SetAddress(base))
    }

    /// Writes the address, size, cursor style, newline mode and backlight to the module's memory.
    fn save_defaults(&mut self) -> Result<(), Error<Self::BusError>> {
        self.send(Command::SaveDefaults)
    }

    /// Restarts the module, which loads its saved defaults and its own glyphs and shows its splash screen.
    fn reset(&mut self) -> Result<(), Error<Self::BusError>> {
        self.send(Command::Reset)
    }
}

impl<T: Run<Melabs>> MelabsCommands for T {}

/// The async twin of [`MelabsCommands`]. Cancellation is as for [`AsyncCharDisplay`](charlcd_core::AsyncCharDisplay).
pub trait AsyncMelabsCommands: RunAsync<Melabs> {
    /// See [`MelabsCommands::send`].
    fn send(&mut self, command: Command) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| requests::send(state, command, out))
    }

    /// See [`MelabsCommands::store_string`]. A dropped future leaves the string cut short.
    fn store_string(&mut self, address: StringAddress, script: &Script) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| requests::store_string(state, address, script, out))
    }

    /// See [`MelabsCommands::set_splash`].
    fn set_splash(&mut self, script: &Script) -> impl Call<(), Self::BusError> {
        self.store_string(StringAddress::MIN, script)
    }

    /// See [`MelabsCommands::set_backlight`].
    fn set_backlight(&mut self, level: u8) -> impl Call<(), Self::BusError> {
        self.send(Command::SetBacklight(level))
    }

    /// See [`MelabsCommands::scroll_up`].
    fn scroll_up(&mut self) -> impl Call<(), Self::BusError> {
        self.send(Command::ScrollUp)
    }

    /// See [`MelabsCommands::scroll_down`].
    fn scroll_down(&mut self) -> impl Call<(), Self::BusError> {
        self.send(Command::ScrollDown)
    }

    /// See [`MelabsCommands::set_up_horizontal_graph`].
    fn set_up_horizontal_graph(&mut self, length: HorizontalLength) -> impl Call<(), Self::BusError> {
        self.send(Command::SetUpHorizontalGraph(length))
    }

    /// See [`MelabsCommands::horizontal_graph`].
    fn horizontal_graph(&mut self, side: Side, bars: u8) -> impl Call<(), Self::BusError> {
        self.send(Command::HorizontalGraph(side, bars))
    }

    /// See [`MelabsCommands::set_up_vertical_graph`].
    fn set_up_vertical_graph(&mut self, growth: Growth, length: VerticalLength) -> impl Call<(), Self::BusError> {
        self.send(Command::SetUpVerticalGraph(growth, length))
    }

    /// See [`MelabsCommands::vertical_graph`].
    fn vertical_graph(&mut self, bars: u8) -> impl Call<(), Self::BusError> {
        self.send(Command::VerticalGraph(bars))
    }

    /// See [`MelabsCommands::show_string`].
    fn show_string(&mut self, address: StringAddress) -> impl Call<(), Self::BusError> {
        self.send(Command::ShowString(address))
    }

    /// See [`MelabsCommands::set_newline_mode`].
    fn set_newline_mode(&mut self, mode: NewlineMode) -> impl Call<(), Self::BusError> {
        self.send(Command::SetNewlineMode(mode))
    }

    /// See [`MelabsCommands::set_address`].
    fn set_address(&mut self, base: I2cAddress) -> impl Call<(), Self::BusError> {
        self.send(Command::SetAddress(base))
    }

    /// See [`MelabsCommands::save_defaults`].
    fn save_defaults(&mut self) -> impl Call<(), Self::BusError> {
        self.send(Command::SaveDefaults)
    }

    /// See [`MelabsCommands::reset`].
    fn reset(&mut self) -> impl Call<(), Self::BusError> {
        self.send(Command::Reset)
    }
}

impl<T: RunAsync<Melabs>> AsyncMelabsCommands for T {}
