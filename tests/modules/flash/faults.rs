//! Flash that fails without a power cut.

use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

use super::*;

#[derive(Clone)]
struct Faulty {
    flash: Nrf51,
    /// Writes to these offsets succeed, and change nothing.
    worn: Range<u32>,
    /// The reads so far.
    reads: Rc<Cell<usize>>,
    failing_reads: Range<usize>,
    wrong_read: Option<usize>,
}

impl Faulty {
    fn new(flash: Nrf51) -> Self {
        Self { flash, worn: 0..0, reads: Rc::default(), failing_reads: 0..0, wrong_read: None }
    }
}

impl ErrorType for Faulty {
    type Error = FlashError;
}

impl ReadNorFlash for Faulty {
    const READ_SIZE: usize = 1;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), FlashError> {
        let count = self.reads.replace(self.reads.get() + 1);
        self.flash.read(offset, bytes)?;
        bytes.iter_mut().for_each(|byte| *byte ^= u8::from(self.wrong_read == Some(count)));
        if self.failing_reads.contains(&count) { Err(FlashError::NoPower) } else { Ok(()) }
    }

    fn capacity(&self) -> usize {
        self.flash.capacity()
    }
}

impl NorFlash for Faulty {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = 1_024;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), FlashError> {
        self.flash.erase(from, to)
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), FlashError> {
        if self.worn.contains(&offset) { Ok(()) } else { self.flash.write(offset, bytes) }
    }
}

fn after_saves(levels: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let flash = Nrf51::new(4);
    let (_, module) = melabs(&flash);
    levels.into_iter().for_each(|level| save(&module, level));
    flash.contents()
}

#[test]
fn a_save_that_fails_is_reported_and_forgotten_and_the_next_works() {
    let flash = Nrf51::new(2);
    let (clock, module) = melabs(&flash);
    save(&module, 1);
    module.feed(b"\x1B*\x02\x1Bd");
    flash.cut_power(1, &[0x0F]);
    let error = module.with_device(|device| {
        device.receive(b'w');
        (0..20).find_map(|_| device.poll(clock.instant()).err())
    });
    assert_eq!(error, Some(DeviceError::Storage(FlashStorageError::Flash(FlashError::NoPower))));
    flash.restore_power();
    module.feed(b"\x1Bz");
    assert_eq!(module.with_device(|device| device.backlight()), 1);
    save(&module, 2);
    assert_eq!(saved(&module), 2);
}

#[test]
fn flash_that_keeps_nothing_is_an_error_and_the_display_still_works() {
    let module = smart_lcd_on(&Clock::new(), Faulty { worn: 0..2_048, ..Faulty::new(Nrf51::new(2)) });
    module.take_replies();
    module.feed(b"AT+CT=1\rAT+PR=Hi\r");
    assert_eq!((module.take_replies(), rows(&module.snapshot())[0].as_str()), (b"ERROR\r\nOK\r\n".into(), "Hi"));
}

#[test]
fn a_worn_page_or_word_is_passed_over() {
    for worn in [0..1_024, 1_024..2_048, 1_100..1_140, 1_500..1_540] {
        let (_, module) = melabs(&Faulty { worn: worn.clone(), ..Faulty::new(Nrf51::new(3)) });
        for level in 0..200 {
            save(&module, level);
            assert_eq!(saved(&module), level, "{worn:?}");
        }
    }
}

#[test]
fn one_wrong_or_failed_read_at_the_start_loses_nothing() {
    let contents = after_saves(0..50);
    let clean = Faulty::new(Nrf51::holding(&contents));
    drop(melabs(&clean));
    for read in 0..clean.reads.get() {
        for (wrong_read, failing_reads) in [(Some(read), 0..0), (None, read..read + 1)] {
            let (_, module) = melabs(&Faulty { wrong_read, failing_reads, ..Faulty::new(Nrf51::holding(&contents)) });
            assert_eq!((module.with_device(|device| device.backlight()), saved(&module)), (49, 49), "read {read}");
        }
    }
}

#[test]
fn a_save_after_a_failed_load_counts() {
    let flash = Nrf51::holding(&after_saves([1, 2]));
    let (_, module) = melabs(&Faulty { failing_reads: 0..3, ..Faulty::new(flash) });
    assert_eq!(module.with_device(|device| device.backlight()), 255);
    save(&module, 3);
    assert_eq!(saved(&module), 3);
}

#[test]
fn pages_that_join_the_range_again_bring_no_old_settings_back() {
    let contents = after_saves(0..110);
    let fewer = Nrf51::holding(&contents[..2_048]);
    save(&melabs(&fewer).1, 200);
    let (_, module) = melabs(&Nrf51::holding(&[&fewer.contents(), &contents[2_048..]].concat()));
    assert_eq!(saved(&module), 200);
}
