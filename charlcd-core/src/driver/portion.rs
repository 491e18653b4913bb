//! Lets the async runner take a long text a few characters at a time.

/// Chooses the part of an operation's text that one run of its handler writes.
pub(crate) trait Portion {
    /// Whether this is the first run, which checks the arguments and places the cursor.
    fn is_first(&self) -> bool;

    fn of_codes<'a>(&mut self, codes: &'a [u8]) -> &'a [u8];

    fn of_text<'a>(&mut self, text: &'a str) -> &'a str;
}

/// All of it at once.
pub(crate) struct Whole;

impl Portion for Whole {
    fn is_first(&self) -> bool {
        true
    }

    fn of_codes<'a>(&mut self, codes: &'a [u8]) -> &'a [u8] {
        codes
    }

    fn of_text<'a>(&mut self, text: &'a str) -> &'a str {
        text
    }
}

/// A few bytes from an offset on.
#[derive(Clone, Copy)]
pub(crate) struct Chunk {
    start: usize,
    /// Where the next chunk starts, or 0 if there is none.
    next: usize,
}

impl Chunk {
    pub(crate) const FIRST: Self = Self { start: 0, next: 0 };
    /// On most wires the steps of this many characters fit in one window.
    const LEN: usize = 8;

    pub(crate) fn is_last(self) -> bool {
        self.next == 0
    }

    pub(crate) fn following(self) -> Self {
        Self { start: self.next, next: 0 }
    }

    fn end_at(&mut self, end: usize, len: usize) -> core::ops::Range<usize> {
        self.next = if end < len { end } else { 0 };
        self.start..end.min(len)
    }
}

impl Portion for Chunk {
    fn is_first(&self) -> bool {
        self.start == 0
    }

    fn of_codes<'a>(&mut self, codes: &'a [u8]) -> &'a [u8] {
        codes.get(self.end_at(self.start + Self::LEN, codes.len())).unwrap_or_default()
    }

    fn of_text<'a>(&mut self, text: &'a str) -> &'a str {
        let mut end = self.start + Self::LEN;
        while end < text.len() && !text.is_char_boundary(end) {
            end += 1;
        }
        text.get(self.end_at(end, text.len())).unwrap_or_default()
    }
}
