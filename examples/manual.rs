//! Makes the Rust examples of the README and the manual into tests.

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/drawing.md")]
#[doc = include_str!("../docs/menu.md")]
#[doc = include_str!("../docs/simulator.md")]
struct Manual;
