use core::fmt;
use core::ops::Deref;

/// What [`Page::text`](crate::Page::text) edits: at most `N` bytes of UTF-8, up to 65,535. It dereferences to a `str`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Text<const N: usize>(
    // With a `usize` for the length, the compiler would store each letter through `memcpy`, which takes 340 bytes.
    pub(crate) heapless::String<N, u16>,
);

impl<const N: usize> Text<N> {
    /// An empty one. `Text::try_from("Hall")` makes another.
    pub const fn new() -> Self {
        Self(heapless::String::new())
    }

    /// The text.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl<const N: usize> TryFrom<&str> for Text<N> {
    type Error = TextTooLong;

    fn try_from(text: &str) -> Result<Self, TextTooLong> {
        text.try_into().map(Self).map_err(|_| TextTooLong { max_bytes: N })
    }
}

impl<const N: usize> Deref for Text<N> {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl<const N: usize> PartialEq<&str> for Text<N> {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl<const N: usize> fmt::Display for Text<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A string does not fit in a [`Text`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TextTooLong {
    max_bytes: usize,
}

impl fmt::Display for TextTooLong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "this text holds at most {} bytes of UTF-8", self.max_bytes)
    }
}

impl core::error::Error for TextTooLong {}
