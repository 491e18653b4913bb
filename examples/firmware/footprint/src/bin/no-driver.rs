#![no_std]
#![no_main]

use footprint::*;

program!(run_peer(&mut Nothing));

/// It only keeps the application's own code from being optimised away.
struct Nothing;

fn touch(value: usize) -> Option<()> {
    write_register(4, value as u32);
    (read_register(9) == 0).then_some(())
}

impl Driver for Nothing {
    #[inline(always)]
    fn init(&mut self) -> Option<()> {
        touch(0)
    }

    #[inline(always)]
    fn define_glyph(&mut self, slot: u8, rows: [u8; 8]) -> Option<()> {
        touch(usize::from(slot ^ rows[0]))
    }

    #[inline(always)]
    fn clear(&mut self) -> Option<()> {
        touch(1)
    }

    #[inline(always)]
    fn set_cursor(&mut self, row: u8, col: u8) -> Option<()> {
        touch(usize::from(row ^ col))
    }

    #[inline(always)]
    fn write(&mut self, text: &str) -> Option<()> {
        touch(text.as_ptr() as usize ^ text.len())
    }
}
