//! What the work can take: a driver and a frame buffer for this board and for ASCII alone.
#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use stopwatch::*;

const ROW_ADDRESSES: [u8; 4] = [0, 0x40, 0x14, 0x54];

program!(run());

fn run() {
    for nibble in [3, 3, 3, 2] {
        Delay.delay_us(40_000);
        pulse(nibble);
    }
    Delay.delay_us(100);
    [0x28, 0x0C, 0x06].into_iter().for_each(|instruction| write(false, instruction));
    let (mut wanted, mut shown) = ([[0; 20]; 4], [[0; 20]; 4]);
    for (work, rows) in
        [(Work::Untimed, &OLD), (Work::Redraw, &NEW), (Work::TwoCells, &TICKED), (Work::Unchanged, &TICKED)]
    {
        timed(Work::Print, || {
            for (cells, text) in wanted.iter_mut().zip(rows) {
                cells.iter_mut().zip(black_box(text).chars()).for_each(|(cell, character)| *cell = character as u16);
            }
        });
        timed(work, || flush(black_box(&wanted), &mut shown));
    }
}

#[inline(never)]
fn pulse(nibble: u8) {
    put_nibble(nibble);
    Pin::<16>::set(true);
    Delay.delay_us(1);
    Pin::<16>::set(false);
}

#[inline(never)]
fn write(is_data: bool, byte: u8) {
    Pin::<32>::set(is_data);
    pulse(byte >> 4);
    pulse(byte);
    Delay.delay_us(37);
}

#[inline(never)]
fn flush(wanted: &[[u16; 20]; 4], shown: &mut [[u8; 20]; 4]) {
    let mut counter = u8::MAX;
    for ((wanted, shown), &start) in wanted.iter().zip(shown).zip(&ROW_ADDRESSES) {
        for ((&wanted, shown), address) in wanted.iter().zip(shown).zip(start..) {
            if wanted != u16::from(*shown) {
                if counter != address {
                    write(false, 0x80 | address);
                }
                (*shown, counter) = (wanted as u8, address + 1);
                write(true, *shown);
            }
        }
    }
}
