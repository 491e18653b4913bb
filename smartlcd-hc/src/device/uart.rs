use charlcd_core::device::{Inbox, Timer};
use charlcd_core::{Instant, Micros};
use e3000_proto::smartlcd::at::{Decoder, Reply};
use e3000_proto::smartlcd::{Baud, Timeout};

const BUFFER_LEN: usize = 128;
/// A control character, which spoils an AT line and means nothing in passive mode.
const GAP: u8 = 0x18;

/// What the mode jumper makes of the UART. I2C works in both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum UartMode {
    /// The jumper is off: AT commands.
    #[default]
    At,
    /// The jumper is on: plain text.
    Passive,
}

/// The serial side of the module.
#[derive(Debug)]
pub(super) struct Uart {
    pub mode: UartMode,
    pub bits_per_second: u32,
    /// Kept, because the division would take an 8-bit CPU half a byte at the top rate.
    byte_time: Micros,
    /// The reply to the command in hand, and how much of it is sent.
    reply: Option<(Reply, u8)>,
    /// Runs while the wire is silent.
    silence: Option<Timer>,
    pub decoder: Decoder,
    pub inbox: Inbox<u8, BUFFER_LEN>,
}

impl Uart {
    /// At the factory rate, until the settings are loaded.
    pub(super) fn new() -> Self {
        Self {
            mode: UartMode::At,
            bits_per_second: const { Baud::B9600.bits_per_second() },
            byte_time: Micros::ZERO,
            reply: None,
            silence: None,
            decoder: Decoder::new(),
            inbox: Inbox::new(),
        }
    }

    #[inline(never)]
    pub(super) fn set_baud(&mut self, baud: Baud) {
        self.bits_per_second = baud.bits_per_second();
        self.byte_time = Micros::per_serial_byte(self.bits_per_second);
    }

    pub(super) fn receive(&mut self, byte: u8) {
        if !self.inbox.push(byte) && self.mode == UartMode::At {
            // Two halves of different lines must not make a command.
            if let Some(newest) = self.inbox.newest_mut() {
                *newest = GAP;
            }
        }
    }

    /// Drops an unfinished line after `timeout` of silence, and returns the time until then.
    pub(super) fn watch(&mut self, timeout: Timeout, now: Instant) -> Option<Micros> {
        let left = match &mut self.silence {
            Some(silence) => silence.remaining(now),
            None if self.inbox.is_empty() && self.decoder.is_in_line() => {
                // A byte counts only when it is complete, so the shortest timeout would end every slow line.
                let length = Micros::from_millis(timeout.millis()) + self.byte_time;
                self.silence = Some(Timer::start(now, length));
                return Some(length);
            }
            None => return None,
        };
        if left.is_none() {
            self.decoder.abandon();
        }
        if left.is_none() || !self.inbox.is_empty() {
            self.silence = None;
        }
        left
    }

    pub(super) fn answer(&mut self, reply: Reply) {
        self.reply = Some((reply, 0));
    }

    /// Turns a reply that has not started into `ERROR`.
    pub(super) fn retract_answer(&mut self) {
        if let Some((reply, 0)) = &mut self.reply {
            *reply = Reply::Error;
        }
    }

    pub(super) fn is_answering(&self) -> bool {
        self.reply.is_some()
    }

    /// The next byte of the reply. After its last, the rate changes to `next_baud`.
    pub(super) fn transmit(&mut self, next_baud: Baud) -> Option<u8> {
        let (reply, sent) = self.reply.take()?;
        let line = reply.encode();
        if usize::from(sent) + 1 < line.len() {
            self.reply = Some((reply, sent + 1));
        } else {
            self.set_baud(next_baud);
        }
        line.get(usize::from(sent)).copied()
    }
}
