//! Each wire format against the bytes of its manual, and round trips of random commands.

mod e3000;
mod hd44780;
mod melabs;
mod native_i2c;
mod smartlcd;
mod strategies;
mod values;

use proptest::test_runner::{Config, RngSeed};

fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(44780), failure_persistence: None, ..Config::default() }
}

/// Feeds the bytes in two parts, with the decoder copied in between, as a split transfer would.
fn decode_split<D: Clone, T>(
    mut decoder: D,
    bytes: &[u8],
    split: usize,
    feed: impl Fn(&mut D, u8) -> Option<T>,
) -> Vec<T> {
    let (first, second) = bytes.split_at(split % (bytes.len() + 1));
    let mut commands: Vec<T> = first.iter().filter_map(|&byte| feed(&mut decoder, byte)).collect();
    let mut copy = decoder.clone();
    commands.extend(second.iter().filter_map(|&byte| feed(&mut copy, byte)));
    commands
}
