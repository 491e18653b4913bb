//! Constant tables that take no RAM. An AVR copies every `static` into its RAM, so there they stay in program memory.
//!
//! This module serves the other charlcd crates, and is not part of the API.

#[cfg(target_arch = "avr")]
pub use avr_progmem::{progmem, wrapper::ProgMem};

#[cfg(target_arch = "avr")]
type Entries<T> = ProgMem<[T]>;
#[cfg(not(target_arch = "avr"))]
type Entries<T> = &'static [T];

/// A read-only slice, made by [`table!`](crate::table!).
#[derive(Clone, Copy, Debug)]
pub struct Table<T: 'static>(pub Entries<T>);

impl<T: Copy> Table<T> {
    /// The entry at `index`.
    #[inline(always)]
    pub fn get(self, index: usize) -> Option<T> {
        #[cfg(target_arch = "avr")]
        return (index < self.0.len()).then(|| self.0.load_at(index));
        #[cfg(not(target_arch = "avr"))]
        return self.0.get(index).copied();
    }

    /// All entries.
    pub fn entries(self) -> impl Iterator<Item = T> {
        (0..self.0.len()).map_while(move |index| self.get(index))
    }

    /// The entry with this key, in a table that is sorted by `key_of`.
    pub fn find(self, key: u16, key_of: impl Fn(&T) -> u16) -> Option<T> {
        let (mut low, mut high) = (0, self.0.len());
        while low < high {
            let middle = (low + high) / 2;
            let entry = self.get(middle)?;
            match key_of(&entry) {
                found if found == key => return Some(entry),
                found if found < key => low = middle + 1,
                _ => high = middle,
            }
        }
        None
    }
}

/// Makes a [`Table`] of the given entry type from a constant array or slice.
#[cfg(not(target_arch = "avr"))]
#[doc(hidden)]
#[macro_export]
macro_rules! table {
    ($entry:ty, $entries:expr) => {
        $crate::table::Table::<$entry>(&const { *$entries.first_chunk::<{ $entries.len() }>().unwrap() })
    };
}

/// Makes a [`Table`] of the given entry type from a constant array or slice.
#[cfg(target_arch = "avr")]
#[doc(hidden)]
#[macro_export]
macro_rules! table {
    ($entry:ty, $entries:expr) => {{
        $crate::table::progmem! {
            static progmem IN_FLASH: [$entry; $entries.len()] = *$entries.first_chunk().unwrap();
        }
        $crate::table::Table::<$entry>(IN_FLASH)
    }};
}
