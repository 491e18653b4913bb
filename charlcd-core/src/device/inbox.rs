use heapless::Deque;

/// A receive buffer that drops what does not fit, and counts it.
#[derive(Debug)]
pub struct Inbox<T, const N: usize> {
    items: Deque<T, N>,
    dropped: u16,
}

impl<T, const N: usize> Default for Inbox<T, N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, const N: usize> Inbox<T, N> {
    /// An empty buffer.
    pub const fn new() -> Self {
        Self { items: Deque::new(), dropped: 0 }
    }

    /// Stores an item, and tells whether it fitted.
    pub fn push(&mut self, item: T) -> bool {
        let fits = self.items.push_back(item).is_ok();
        if !fits {
            self.dropped = self.dropped.saturating_add(1);
        }
        fits
    }

    /// Takes the oldest item.
    pub fn pop(&mut self) -> Option<T> {
        self.items.pop_front()
    }

    /// The newest item.
    pub fn newest_mut(&mut self) -> Option<&mut T> {
        self.items.back_mut()
    }

    /// Discards every item.
    pub fn clear(&mut self) {
        self.items = Deque::new();
    }

    /// Whether nothing is waiting.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// How many items did not fit.
    pub const fn dropped(&self) -> u16 {
        self.dropped
    }
}
