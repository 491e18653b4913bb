use charlcd_core::Error;
use charlcd_core::driver::{Call, QueryKey, Run, RunAsync};
use e3000_proto::I2cAddress;
use e3000_proto::smartlcd::{Backlight, Baud, Command, Contrast, Keypad, Note, NoteLength, Timeout, Version};

use super::{KeyEvents, Mode, SmartLcd, requests};

/// What only the Smart LCD can do, over I2C or AT.
///
/// # Errors
/// As for [`CharDisplay`](charlcd_core::CharDisplay). A command that the mode lacks is refused with
/// [`Unsupported`](e3000_proto::Invalid::Unsupported), and a read on a transmit-only wire with
/// [`WriteOnly`](e3000_proto::Invalid::WriteOnly). A module that misbehaves gives a [`Fault`](charlcd_core::Fault)
/// within about a second, and the next call brings the wire back into step.
#[expect(clippy::missing_errors_doc, reason = "the trait documents them for all methods")]
pub trait SmartLcdCommands<M: Mode>: Run<SmartLcd<M>> {
    /// Sets the brightness in tenths.
    fn set_backlight(&mut self, level: Backlight) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| requests::send(state, Command::SetBacklight(level), out))
    }

    /// Sets the contrast, which the module stores.
    fn set_contrast(&mut self, contrast: Contrast) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| requests::send(state, Command::SetContrast(contrast), out))
    }

    /// Starts a note on the keypad's buzzer.
    fn play_note(&mut self, note: Note, length: NoteLength) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| requests::send(state, Command::PlayNote(note, length), out))
    }

    /// Forgets the last button, unless one is held.
    fn clear_button(&mut self) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| requests::send(state, Command::ClearButton, out))
    }

    /// Checks that the module is there and ready. On a transmit-only wire it cannot fail.
    fn ping(&mut self) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| requests::send(state, Command::Ping, out))
    }

    /// Returns the panel and the backlight to their power-on state.
    fn reset(&mut self) -> Result<(), Error<Self::BusError>> {
        self.run(requests::reset)
    }

    /// Shows the firmware version on the display. I2C only.
    fn show_version(&mut self) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| requests::send(state, Command::ShowVersion, out))
    }

    /// Moves the module to an address from 0x08 to 0x77, which it stores. The driver follows. I2C only.
    fn set_address(&mut self, address: I2cAddress) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| requests::set_address(state, address, out))
    }

    /// Changes the module's rate, which it stores. Then switch the port over, through `port_mut`. AT only.
    fn set_baud(&mut self, baud: Baud) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| requests::send(state, Command::SetBaud(baud), out))
    }

    /// Sets how long the module keeps an unfinished line, which it stores. AT only.
    fn set_timeout(&mut self, timeout: Timeout) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| requests::send(state, Command::SetTimeout(timeout), out))
    }

    /// Reads the last button, and whether it is held.
    fn read_keypad(&mut self) -> Result<Keypad, Error<Self::BusError>> {
        self.query(QueryKey([0, 0, 0]), requests::ask_keypad, requests::keypad)
    }

    /// Reads the presses and releases since the last call, and clears the last button. Of several taps between two
    /// calls the module remembers only the last.
    fn read_key_events(&mut self) -> Result<KeyEvents, Error<Self::BusError>> {
        self.query(QueryKey([1, 0, 0]), requests::ask_key_events, requests::key_events)
    }

    /// Reads the voltage on the keypad's pin, from 0 for ground to 255 for the supply.
    fn read_adc(&mut self) -> Result<u8, Error<Self::BusError>> {
        self.query(QueryKey([2, 0, 0]), requests::ask_adc, requests::adc)
    }

    /// Reads the firmware version. AT only.
    fn read_version(&mut self) -> Result<Version, Error<Self::BusError>> {
        self.query(QueryKey([3, 0, 0]), requests::ask_version, requests::version)
    }
}

impl<M: Mode, T: Run<SmartLcd<M>>> SmartLcdCommands<M> for T {}

/// The async twin of [`SmartLcdCommands`]. A dropped future's command may or may not have been carried out.
pub trait AsyncSmartLcdCommands<M: Mode>: RunAsync<SmartLcd<M>> {
    /// See [`SmartLcdCommands::set_backlight`].
    fn set_backlight(&mut self, level: Backlight) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| requests::send(state, Command::SetBacklight(level), out))
    }

    /// See [`SmartLcdCommands::set_contrast`].
    fn set_contrast(&mut self, contrast: Contrast) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| requests::send(state, Command::SetContrast(contrast), out))
    }

    /// See [`SmartLcdCommands::play_note`].
    fn play_note(&mut self, note: Note, length: NoteLength) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| requests::send(state, Command::PlayNote(note, length), out))
    }

    /// See [`SmartLcdCommands::clear_button`].
    fn clear_button(&mut self) -> impl Call<(), Self::BusError> {
        self.run(|state, out| requests::send(state, Command::ClearButton, out))
    }

    /// See [`SmartLcdCommands::ping`].
    fn ping(&mut self) -> impl Call<(), Self::BusError> {
        self.run(|state, out| requests::send(state, Command::Ping, out))
    }

    /// See [`SmartLcdCommands::reset`].
    fn reset(&mut self) -> impl Call<(), Self::BusError> {
        self.run(requests::reset)
    }

    /// See [`SmartLcdCommands::show_version`].
    fn show_version(&mut self) -> impl Call<(), Self::BusError> {
        self.run(|state, out| requests::send(state, Command::ShowVersion, out))
    }

    /// See [`SmartLcdCommands::set_address`].
    fn set_address(&mut self, address: I2cAddress) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| requests::set_address(state, address, out))
    }

    /// See [`SmartLcdCommands::set_baud`].
    fn set_baud(&mut self, baud: Baud) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| requests::send(state, Command::SetBaud(baud), out))
    }

    /// See [`SmartLcdCommands::set_timeout`].
    fn set_timeout(&mut self, timeout: Timeout) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| requests::send(state, Command::SetTimeout(timeout), out))
    }

    /// See [`SmartLcdCommands::read_keypad`].
    fn read_keypad(&mut self) -> impl Call<Keypad, Self::BusError> {
        self.query(requests::ask_keypad, requests::keypad)
    }

    /// See [`SmartLcdCommands::read_key_events`]. A dropped future may lose a tap.
    fn read_key_events(&mut self) -> impl Call<KeyEvents, Self::BusError> {
        self.query(requests::ask_key_events, requests::key_events)
    }

    /// See [`SmartLcdCommands::read_adc`].
    fn read_adc(&mut self) -> impl Call<u8, Self::BusError> {
        self.query(requests::ask_adc, requests::adc)
    }

    /// See [`SmartLcdCommands::read_version`].
    fn read_version(&mut self) -> impl Call<Version, Self::BusError> {
        self.query(requests::ask_version, requests::version)
    }
}

impl<M: Mode, T: RunAsync<SmartLcd<M>>> AsyncSmartLcdCommands<M> for T {}
