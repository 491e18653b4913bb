use crate::{Fault, Micros};

/// Something that a host waits to hear: an echo, a reply, a clear busy flag. `W` is the word of its wire.
pub trait Question<W>: Copy {
    /// How long to wait for each byte on a serial port.
    fn patience(self) -> Micros {
        Micros::ZERO
    }

    /// Whether it clears out old bytes, so that a serial port's error, such as an overrun, counts as one more.
    fn discards(self) -> bool {
        false
    }

    /// Whether an I2C read takes two bytes and hears the second.
    fn skips_a_byte(self) -> bool {
        false
    }

    /// Judges the next byte, or the silence that outlasted the patience. It must settle after a bounded number.
    fn hear(self, byte: Option<u8>, listener: &mut Listener, answer: &mut Answer) -> Verdict<W>;
}

/// The question of a protocol that asks none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum NoQuestion {}

impl<W> Question<W> for NoQuestion {
    fn hear(self, _: Option<u8>, _: &mut Listener, _: &mut Answer) -> Verdict<W> {
        match self {}
    }
}

/// What a runner does after a byte was heard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Verdict<W> {
    /// Goes on with the call.
    Settled,
    /// Waits this long, and listens again.
    Again(Micros),
    /// Sends this word by itself, and listens again.
    Say(W),
    /// Ends the call with an error.
    Failed(Fault),
}

/// What one question remembers from byte to byte. It starts out empty.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Listener {
    /// The bytes that it chose to keep.
    kept: [u8; 8],
    len: u8,
    tries: u16,
}

impl Listener {
    /// Counts one more try, and returns how many that makes.
    pub fn count(&mut self) -> u16 {
        self.tries = self.tries.saturating_add(1);
        self.tries
    }

    /// Keeps a byte, unless eight are kept already.
    pub fn keep(&mut self, byte: u8) {
        if let Some(place) = self.kept.get_mut(usize::from(self.len)) {
            *place = byte;
            self.len += 1;
        }
    }

    /// The bytes kept.
    pub fn kept(&self) -> &[u8] {
        self.kept.get(..usize::from(self.len)).unwrap_or_default()
    }

    /// Forgets the bytes kept.
    pub fn forget(&mut self) {
        self.len = 0;
    }
}

/// The last eight bytes that questions have passed on to the caller.
#[derive(Clone, Copy, Debug, Default)]
pub struct Answer(u64);

impl Answer {
    /// Passes on one more.
    pub fn push(&mut self, byte: u8) {
        self.0 = self.0 << 8 | u64::from(byte);
    }

    /// The bytes, with the newest last.
    pub fn bytes(self) -> [u8; 8] {
        self.0.to_be_bytes()
    }
}
