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
///
/// ```
/// use charlcd_screen::{Bar, Canvas, Screen, Widget};
///
/// struct Gauge {
///     row: u8,
///     name: &'static str,
///     percent: u8,
/// }
///
/// impl Widget for Gauge {
///     fn draw(&self, canvas: &mut Canvas<'_>) {
///         canvas.print(self.row, 0, self.name);
///         Bar::new(self.row, 4, 12).percent(self.percent).draw(canvas);
///     }
/// }
///
/// Screen::<16, 2>::new().draw(Gauge { row: 0, name: "CPU ", percent: 62 });
/// ```
pub trait Widget {
    /// Changes the picture.
    fn draw(&self, canvas: &mut Canvas<'_>);
}

impl<W: Widget + ?Sized> Widget for &W {
    fn draw(&self, canvas: &mut Canvas<'_>) {
        W::draw(self, canvas);
    }
}
