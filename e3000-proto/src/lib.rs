#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "proptest")]
extern crate std;

pub mod e3000;
pub mod hd44780;
pub mod melabs;
pub mod native_i2c;
pub mod smartlcd;
#[cfg(feature = "proptest")]
pub mod strategies;
#[doc(hidden)]
pub mod table;

mod bounded;
mod frame;
mod i2c_address;
mod invalid;

pub use bounded::Bounded;
pub use frame::Frame;
pub use i2c_address::I2cAddress;
pub use invalid::Invalid;
