//! Things to draw besides text.

mod bars;
mod big_digits;
mod marquee;

pub use bars::{Bar, Sparkline, VerticalBar};
pub use big_digits::BigDigits;
pub use marquee::Marquee;

use crate::Canvas;

/// Something that [`Screen::draw`](crate::Screen::draw) can draw. Each covers all of its cells, so it needs no erasing
/// while its size stays the same.
pub trait Widget {
    /// Changes the picture.
    fn draw(&self, canvas: &mut Canvas<'_>);
}

impl<W: Widget + ?Sized> Widget for &W {
    fn draw(&self, canvas: &mut Canvas<'_>) {
        W::draw(self, canvas);
    }
}
