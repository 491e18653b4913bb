use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

/// At 115,200 baud this lasts for 5.5 ms, which is longer than any poll. It must divide 256.
const LEN: u8 = 64;

/// Bytes on their way from one interrupt handler to the main loop. Each side writes only its own counter.
pub struct Ring {
    bytes: [AtomicU8; LEN as usize],
    pushed: AtomicU8,
    popped: AtomicU8,
}

impl Ring {
    pub const fn new() -> Self {
        Self { bytes: [const { AtomicU8::new(0) }; LEN as usize], pushed: AtomicU8::new(0), popped: AtomicU8::new(0) }
    }

    /// Stores a byte, unless the ring is full.
    pub fn push(&self, byte: u8) {
        let pushed = self.pushed.load(Relaxed);
        if pushed.wrapping_sub(self.popped.load(Acquire)) < LEN {
            self.bytes[usize::from(pushed % LEN)].store(byte, Relaxed);
            self.pushed.store(pushed.wrapping_add(1), Release);
        }
    }

    pub fn pop(&self) -> Option<u8> {
        let popped = self.popped.load(Relaxed);
        if popped == self.pushed.load(Acquire) {
            return None;
        }
        let byte = self.bytes[usize::from(popped % LEN)].load(Relaxed);
        self.popped.store(popped.wrapping_add(1), Release);
        Some(byte)
    }
}
