/// Up to `N` bytes, fewer than 256, that a link gathers for one write.
#[derive(Clone, Debug)]
#[repr(C)] // The length stays within a Cortex-M0's short offsets.
pub struct Batch<const N: usize> {
    len: u8,
    bytes: [u8; N],
}

impl<const N: usize> Default for Batch<N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const N: usize> Batch<N> {
    /// An empty batch.
    pub const fn new() -> Self {
        Self { len: 0, bytes: [0; N] }
    }

    /// Whether it holds nothing.
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// How many more bytes fit.
    pub const fn room(&self) -> usize {
        N.saturating_sub(self.len as usize)
    }

    /// Adds a byte, if there is room.
    pub fn push(&mut self, byte: u8) {
        if let Some(place) = self.bytes.get_mut(usize::from(self.len)) {
            *place = byte;
            self.len += 1;
        }
    }

    /// The bytes, if any. The batch is empty before their write starts, so a failed or dropped one leaves nothing.
    pub fn take(&mut self) -> Option<&[u8]> {
        let len = usize::from(core::mem::take(&mut self.len));
        (len > 0).then(|| &self.bytes[..len.min(N)])
    }
}
