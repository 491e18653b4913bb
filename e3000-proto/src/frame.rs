use core::ops::Deref;

/// The bytes of one encoded command, at most `N`. It dereferences to a slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Frame<const N: usize> {
    bytes: [u8; N],
    len: u8,
}

impl<const N: usize> Frame<N> {
    /// Inlined, so that encoding a constant command leaves only its bytes.
    #[inline(always)]
    pub(crate) fn of<const LEN: usize>(start: &[u8; LEN]) -> Self {
        const { assert!(LEN <= N) };
        let mut bytes = [0; N];
        bytes[..LEN].copy_from_slice(start);
        Self { bytes, len: LEN as u8 }
    }

    /// Each encoder picks `N` for its longest command, so nothing is ever cut off.
    pub(crate) fn extend(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            if let Some(place) = self.bytes.get_mut(usize::from(self.len)) {
                *place = byte;
                self.len += 1;
            }
        }
    }

    pub(crate) fn extend_decimal(&mut self, mut number: u16) {
        // Subtraction, because small processors have no divide instruction.
        let mut started = false;
        for power in [10_000, 1_000, 100, 10, 1] {
            let mut digit = b'0';
            while number >= power {
                number -= power;
                digit += 1;
            }
            started |= digit != b'0' || power == 1;
            if started {
                self.extend(&[digit]);
            }
        }
    }
}

impl<const N: usize> Deref for Frame<N> {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        self.bytes.get(..usize::from(self.len)).unwrap_or_default()
    }
}

impl<const N: usize> AsRef<[u8]> for Frame<N> {
    fn as_ref(&self) -> &[u8] {
        self
    }
}
