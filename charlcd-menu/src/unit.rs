/// A sign, ten digits and a point.
pub(crate) type Digits = heapless::String<12, u8>;

/// How a whole number is shown: 215 is `21.5°C` with `Unit::new("°C").decimals(1)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unit<'a> {
    pub(crate) name: &'a str,
    decimals: u8,
}

impl<'a> Unit<'a> {
    /// Whole numbers followed by `name`, which may be empty.
    pub const fn new(name: &'a str) -> Self {
        Self { name, decimals: 0 }
    }

    /// With the last digits, at most nine, behind a point.
    #[must_use]
    pub const fn decimals(self, count: u8) -> Self {
        Self { decimals: if count < 9 { count } else { 9 }, ..self }
    }

    /// By hand, because `core::fmt` would take a kilobyte.
    pub(crate) fn write(&self, value: i32, digits: &mut Digits) {
        if value < 0 {
            push(digits, b'-');
        }
        let whole = value.unsigned_abs();
        let mut rest = whole;
        for place in (0..10).rev() {
            // Small processors have no division.
            let (weight, mut digit) = ((0..place).fold(1_u32, |weight, _| weight * 10), b'0');
            while rest >= weight {
                (rest, digit) = (rest - weight, digit + 1);
            }
            if place + 1 == self.decimals {
                push(digits, b'.');
            }
            if rest != whole || place <= self.decimals {
                push(digits, digit);
            }
        }
    }
}

#[inline(never)]
fn push(digits: &mut Digits, ascii: u8) {
    _ = digits.push(char::from(ascii & 0x7F));
}
