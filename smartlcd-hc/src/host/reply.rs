use charlcd_core::driver::{Answer, Listener, Question, Verdict};
use charlcd_core::{Fault, Micros};
use e3000_proto::smartlcd::at::Reply;
use e3000_proto::smartlcd::{Button, Query};

/// Long enough for a stored setting, and for a Bluetooth link.
const PATIENCE: Micros = Micros::from_millis(500);
/// More than three bytes at the slowest rate.
const QUIET: Micros = Micros::from_millis(30);
/// A reply, with the end of the one before it and room for empty lines.
const MOST_REPLY_BYTES: u16 = 16;
/// More than any receive buffer holds.
const MOST_STALE_BYTES: u16 = 8_192;

/// What to wait for on the module's transmit line.
#[derive(Clone, Copy, Debug)]
pub enum Expect {
    Ok,
    Value(Query),
    /// A version, behind any number of late replies.
    Marker,
    /// The end of all that is still coming.
    Quiet,
    /// The end of all that has come already.
    Stale,
}

impl Expect {
    fn judge(self, reply: Option<Reply>, answer: &mut Answer) -> Verdict<u8> {
        match (self, reply) {
            (Self::Ok, Some(Reply::Ok)) | (Self::Marker, Some(Reply::Version(_))) => {}
            (Self::Value(Query::Adc), Some(Reply::Number(value))) => answer.push(value),
            (Self::Value(Query::LastButton), Some(Reply::Number(number))) if Button::from_number(number).is_ok() => {
                answer.push(number);
            }
            (Self::Value(Query::Pressed), Some(Reply::Pressed(pressed))) => answer.push(pressed.into()),
            (Self::Value(Query::Version), Some(Reply::Version(version))) => {
                answer.push(version.major);
                answer.push(version.minor);
            }
            (Self::Marker | Self::Quiet | Self::Stale, _) => return Verdict::Again(Micros::ZERO),
            (_, Some(Reply::Error)) => return Verdict::Failed(Fault::Rejected),
            _ => return Verdict::Failed(Fault::Garbled),
        }
        Verdict::Settled
    }
}

impl Question<u8> for Expect {
    fn patience(self) -> Micros {
        match self {
            Self::Stale => Micros::ZERO,
            Self::Quiet => QUIET,
            _ => PATIENCE,
        }
    }

    fn discards(self) -> bool {
        matches!(self, Self::Marker | Self::Quiet | Self::Stale)
    }

    fn hear(self, byte: Option<u8>, listener: &mut Listener, answer: &mut Answer) -> Verdict<u8> {
        let heard = listener.count();
        let limit = if self.discards() { MOST_STALE_BYTES } else { MOST_REPLY_BYTES };
        let in_line = !listener.kept().is_empty();
        let reply = Reply::decode(listener.kept()).ok();
        // A copyright notice may follow a version at once, so that ends with its last digit.
        let ends_version =
            matches!((self, reply), (Self::Marker | Self::Value(Query::Version), Some(Reply::Version(_))))
                && !byte.is_some_and(|byte| byte.is_ascii_digit());
        if ends_version || in_line && matches!(byte, Some(b'\r' | b'\n')) && heard <= limit {
            listener.forget();
            return self.judge(reply, answer);
        }
        match (self, byte) {
            (Self::Quiet | Self::Stale, None) => Verdict::Settled,
            (Self::Marker, None) if heard > 1 => Verdict::Failed(Fault::Garbled),
            (_, None) => Verdict::Failed(if in_line { Fault::Garbled } else { Fault::Silent }),
            _ if heard > limit => Verdict::Failed(Fault::Garbled),
            (_, Some(b'\r' | b'\n')) => Verdict::Again(Micros::ZERO),
            (_, Some(byte)) => {
                // An overrun may have taken the end of the line before the marker.
                if let (Self::Marker, b'V') = (self, byte) {
                    listener.forget();
                }
                listener.keep(byte);
                Verdict::Again(Micros::ZERO)
            }
        }
    }
}
