use charlcd_core::device::{Store, StoreFormat};
use e3000_proto::smartlcd::{Baud, Contrast, DEFAULT_ADDRESS, ModuleAddress, Timeout};

/// Device 2, version 1.
pub(super) const FORMAT: StoreFormat = StoreFormat(0x21);

/// The bytes of non-volatile memory that the device uses, from offset 0.
pub const MEMORY_LEN: usize = Store::LEN as usize;

/// What the module stores whenever it changes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Settings {
    pub address: ModuleAddress,
    pub baud: Baud,
    pub timeout: Timeout,
    pub contrast: Contrast,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            address: ModuleAddress::clamped(DEFAULT_ADDRESS.get()),
            baud: Baud::default(),
            timeout: Timeout::default(),
            contrast: Contrast::default(),
        }
    }
}

impl Settings {
    pub(super) fn encode(self) -> [u8; 5] {
        let [high, low] = self.timeout.millis().to_be_bytes();
        [self.address.get(), self.baud.index(), high, low, self.contrast.0]
    }

    pub(super) fn decode([address, baud, high, low, contrast]: [u8; 5]) -> Option<Self> {
        Some(Self {
            address: ModuleAddress::new(address).ok()?,
            baud: Baud::from_index(baud).ok()?,
            timeout: Timeout::from_millis(u16::from_be_bytes([high, low])).ok()?,
            contrast: Contrast(contrast),
        })
    }
}
