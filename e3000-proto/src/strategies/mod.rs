//! Random values and streams for property tests with the `proptest` crate.
//!
//! `any::<T>()` gives each format's `Command` and `Baud`, a passive [`Code`](crate::smartlcd::passive::Code), a
//! [`Controller`](crate::native_i2c::Controller), an [`Instruction`], a [`Geometry`], a [`Glyph`], a [`Slot`], an
//! [`I2cAddress`] and each [`Bounded`] number.
//!
//! Any one command may be out of place, since some exist only in a mode or on one wire. The streams here are well
//! formed: a decoder gives their commands back unchanged, and each ends in the mode in which it began. They may still
//! ask a panel for what it cannot do, such as an address that it lacks or too short a delay.
//!
//! ```
//! use e3000_proto::{e3000::Decoder, strategies::e3000_stream};
//! proptest::proptest!(|(commands in e3000_stream())| {
//!     let mut decoder = Decoder::new();
//!     let bytes = commands.iter().flat_map(|command| command.encode().to_vec());
//!     assert_eq!(bytes.filter_map(|byte| decoder.feed(byte)).collect::<Vec<_>>(), commands);
//! });
//! ```

mod e3000;
mod melabs;
mod native_i2c;
mod smartlcd;

use std::vec::Vec;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

pub use e3000::e3000_stream;
pub use melabs::melabs_stream;
pub use native_i2c::native_i2c_stream;
pub use smartlcd::{OwnedCommand, smartlcd_at_stream, smartlcd_i2c_stream};

use crate::hd44780::{Geometry, Glyph, Instruction, Slot};
use crate::{Bounded, I2cAddress};

/// Implements `Arbitrary` by a strategy.
macro_rules! arbitrary {
    ($type:ty, $strategy:expr) => {
        impl proptest::arbitrary::Arbitrary for $type {
            type Parameters = ();
            type Strategy = proptest::strategy::BoxedStrategy<Self>;

            fn arbitrary_with((): ()) -> Self::Strategy {
                $strategy.boxed()
            }
        }
    };
}
use arbitrary;

impl<const MIN: u8, const MAX: u8> Arbitrary for Bounded<MIN, MAX> {
    type Parameters = ();
    type Strategy = BoxedStrategy<Self>;

    fn arbitrary_with((): ()) -> Self::Strategy {
        (MIN..=MAX).prop_map(Self::clamped).boxed()
    }
}

arbitrary!(I2cAddress, (0x01..=0x7Fu8).prop_filter_map("an address", |address| I2cAddress::new(address).ok()));
arbitrary!(Slot, select(&Slot::ALL));
arbitrary!(Glyph, any::<[u8; 8]>().prop_map(Glyph::new));
// The highest bit that is set tells the kind, so this makes Clear as likely as a cursor move.
arbitrary!(Instruction, (any::<u8>(), 0..8u8).prop_map(|(byte, shift)| Instruction::from_byte((byte | 0x80) >> shift)));
arbitrary!(Geometry, geometry());

fn geometry() -> impl Strategy<Value = Geometry> {
    let size = || (1..=40u8, 1..=4u8);
    let geometry = prop_oneof![
        4 => (select(&[8, 16, 20, 24, 40]), select(&[1, 2, 4])).prop_map(|(cols, rows)| Geometry::new(cols, rows)),
        4 => size().prop_map(|(cols, rows)| Geometry::new(cols, rows)),
        1 => (1..=20u8).prop_map(|half| Geometry::split(2 * half)),
        1 => (1..=40u8).prop_map(|cols| Geometry::new(cols, 1)?.with_font_5x10()),
        1 => size().prop_map(|(cols, rows)| Geometry::in_four_lines(cols.div_ceil(2), rows)),
        1 => (1..=20u8).prop_map(|cols| Geometry::with_row_addresses(cols, &[0x00, 0x40, 0x14, 0x54])),
    ];
    geometry.prop_filter_map("a panel that exists", Result::ok)
}

fn of_any<A: Arbitrary, T: core::fmt::Debug>(make: impl Fn(A) -> T) -> impl Strategy<Value = T> {
    any::<A>().prop_map(make)
}

/// A command that enters a mode, up to 19 runs of commands within it, and the command that leaves it.
fn in_mode<T: Clone + core::fmt::Debug>(
    enter: impl Strategy<Value = T>,
    within: impl Strategy<Value = Vec<T>>,
    leave: impl Strategy<Value = T>,
) -> impl Strategy<Value = Vec<T>> {
    (enter, vec(within, 0..20), leave)
        .prop_map(|(enter, within, leave)| [enter].into_iter().chain(within.concat()).chain([leave]).collect())
}

fn alone<T: core::fmt::Debug>(command: impl Strategy<Value = T>) -> impl Strategy<Value = Vec<T>> {
    command.prop_map(|command| [command].into())
}

/// Commands that stand alone, and now and then a visit to a mode.
fn stream<T: Clone + core::fmt::Debug + 'static>(
    command: impl Strategy<Value = T> + 'static,
    visit: impl Strategy<Value = Vec<T>> + 'static,
) -> impl Strategy<Value = Vec<T>> {
    vec(prop_oneof![5 => alone(command), 1 => visit], STREAM_LEN).prop_map(|runs| runs.concat())
}

const STREAM_LEN: core::ops::Range<usize> = 0..32;
