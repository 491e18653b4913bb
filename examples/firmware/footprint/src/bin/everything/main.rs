//! Gives every `no_std` crate input that the compiler knows nothing about. It links only if no path leads to a panic.
#![no_std]
#![no_main]

mod devices;
mod formats;
mod hosts;
mod menu;
mod screen;

use core::hint::black_box;

footprint::program!(run());

fn run() -> bool {
    formats::all();
    hosts::all();
    devices::all();
    screen::all();
    menu::all();
    true
}

/// Any value of the type, even one that its constructors would refuse.
fn any<T>() -> T {
    // SAFETY: this program is linked and never run.
    unsafe { black_box(core::ptr::dangling::<T>()).read_volatile() }
}

/// Makes the compiler compute `value`.
fn keep<T>(value: T) {
    black_box(value);
}

/// The compiler makes every async block panic if it is polled after its end, so `panic-check` treats them apart.
fn finish(future: impl Future) {
    if cfg!(not(feature = "forbid-panics")) {
        keep(footprint::block_on(future));
    }
}
