use charlcd_core::driver::{Answer, Listener, Question, Verdict};
use charlcd_core::{Fault, Micros};

/// The module echoes within a few milliseconds; the rest is for USB adapters.
const PATIENCE: Micros = Micros::from_millis(100);
/// More than any receive buffer holds, so a line that still talks is not the module's echo.
const MOST_STALE_BYTES: u16 = 8_192;

#[derive(Clone, Copy, Debug)]
pub enum Echo {
    Of(u8),
    /// Whatever has come in unchecked.
    Stale,
}

impl Question<u8> for Echo {
    fn patience(self) -> Micros {
        if self.discards() { Micros::ZERO } else { PATIENCE }
    }

    fn discards(self) -> bool {
        matches!(self, Self::Stale)
    }

    fn hear(self, byte: Option<u8>, listener: &mut Listener, _: &mut Answer) -> Verdict<u8> {
        match (self, byte) {
            (Self::Of(_), None) => Verdict::Failed(Fault::Silent),
            (Self::Of(sent), Some(echoed)) if sent != echoed => Verdict::Failed(Fault::WrongEcho { sent, echoed }),
            (Self::Of(_), Some(_)) | (Self::Stale, None) => Verdict::Settled,
            (Self::Stale, Some(_)) if listener.count() > MOST_STALE_BYTES => Verdict::Failed(Fault::Garbled),
            (Self::Stale, Some(_)) => Verdict::Again(Micros::ZERO),
        }
    }
}
