use charlcd_core::device::Inbox;
use e3000_proto::smartlcd::i2c::{Decoder, Status};
use e3000_proto::smartlcd::{Button, Command, Keypad, ModuleAddress};

/// A controller that polls the busy flag needs two: the vendor's library does not poll after a backlight command.
const QUEUE_LEN: usize = 8;

/// The I2C side of the module, and the inputs that it reports. Everything here is quick enough for an interrupt.
#[derive(Debug, Default)]
pub(super) struct Registers {
    /// None until the settings are loaded.
    pub address: Option<ModuleAddress>,
    pub keypad: Keypad,
    pub adc: u8,
    pub error: bool,
    /// After a bad command nobody knows where the next starts, until the transaction ends.
    skipping: bool,
    status_was_read: bool,
    decoder: Decoder,
    pub queue: Inbox<Command<'static>, QUEUE_LEN>,
}

impl Registers {
    pub(super) fn set_button(&mut self, button: Option<Button>) {
        self.keypad = Keypad { last: button.or(self.keypad.last), pressed: button.is_some() };
    }

    pub(super) fn clear_button(&mut self) {
        if !self.keypad.pressed {
            self.keypad.last = None;
        }
    }

    pub(super) fn receive(&mut self, byte: u8) {
        self.status_was_read = false;
        if self.skipping {
            return;
        }
        match self.decoder.feed(byte) {
            None => {}
            Some(Err(_)) => (self.error, self.skipping) = (true, true),
            Some(Ok(Command::ClearError)) => self.error = false,
            Some(Ok(command)) if !self.queue.push(command) => self.error = true,
            // The controller polls the new address at once.
            Some(Ok(Command::SetAddress(address))) => self.address = Some(address),
            Some(Ok(_)) => {}
        }
    }

    pub(super) fn transmit(&mut self, busy: bool) -> u8 {
        if self.status_was_read {
            return self.adc;
        }
        // A read also shows that the write before it has ended.
        self.end();
        self.status_was_read = true;
        Status { busy, error: self.error, keypad: self.keypad }.encode()
    }

    pub(super) fn end(&mut self) {
        self.error |= self.decoder.end_transaction().is_err();
        (self.skipping, self.status_was_read) = (false, false);
    }
}
