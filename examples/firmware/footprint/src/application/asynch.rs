use core::hint::black_box;

use charlcd_core::prelude::*;

use super::{ARROW, BELL, decimal, input, item, reading};
use crate::{block_on, note_ram_of_both};

#[inline(never)]
async fn set_up(lcd: &mut impl AsyncCharDisplay) -> Option<()> {
    lcd.init().await.ok()?;
    lcd.define_glyph(Slot::ALL[0], Glyph::new(BELL)).await.ok()?;
    lcd.define_glyph(Slot::ALL[1], Glyph::new(ARROW)).await.ok()?;
    lcd.clear().await.ok()
}

#[inline(never)]
async fn status(lcd: &mut impl AsyncCharDisplay, row: u8, col: u8, label: &str, value: u16) -> Option<()> {
    lcd.set_cursor(row, col).await.ok()?;
    lcd.write_codes(label.as_bytes()).await.ok()?;
    lcd.write_codes(decimal(value, &mut [0; 4]).as_bytes()).await.ok()?;
    lcd.write_codes(&[0]).await.ok()
}

#[inline(never)]
async fn menu(lcd: &mut impl AsyncCharDisplay, row: u8, text: &str) -> Option<()> {
    lcd.clear().await.ok()?;
    lcd.set_cursor(row, 0).await.ok()?;
    lcd.write_codes(&[1]).await.ok()?;
    lcd.write_codes(text.as_bytes()).await.ok()
}

#[inline(always)]
pub fn run_async<D: AsyncCharDisplay>(mut lcd: D, between_frames: impl AsyncFn(&mut D)) -> bool {
    let future = async {
        let lcd = black_box(&mut lcd);
        while input() != 0 {
            set_up(lcd).await;
            while status(lcd, input(), input(), item(), reading()).await.is_some()
                && menu(lcd, input(), item()).await.is_some()
            {
                between_frames(lcd).await;
            }
        }
        true
    };
    note_ram_of_both::<D, _>(&future);
    block_on(future)
}
