//! A power cut at every word and every page that a melabs device writes or erases.

use std::cell::RefCell;
use std::rc::Rc;

use charlcd_core::device::{Store, StoreFormat};
use fastrand::Rng;

use super::*;

/// Before each write or erase, it does the same to copies of the flash, and cuts their power at each step in turn.
#[derive(Clone)]
struct Forking<const WRITE: usize, const ERASE: usize, const READ: usize>(Rc<RefCell<Forks<WRITE, ERASE, READ>>>);

struct Forks<const WRITE: usize, const ERASE: usize, const READ: usize> {
    flash: Flash<WRITE, ERASE, READ>,
    torn: Vec<Flash<WRITE, ERASE, READ>>,
    torn_erases: usize,
    rng: Rng,
}

impl<const WRITE: usize, const ERASE: usize, const READ: usize> Forks<WRITE, ERASE, READ> {
    fn attempt(
        &mut self,
        steps: usize,
        step_len: usize,
        action: impl Fn(&mut Flash<WRITE, ERASE, READ>) -> Result<(), FlashError>,
    ) -> Result<(), FlashError> {
        for step in 0..steps {
            let done = self.rng.usize(..step_len);
            let mask = match self.rng.u8(..4) {
                0 => vec![0x00],
                1 => vec![0xFF],
                2 => (0..step_len).map(|index| if index < done { 0xFF } else { 0x00 }).collect(),
                _ => (0..step_len).map(|_| self.rng.u8(..)).collect(),
            };
            let mut copy = Flash::holding(&self.flash.contents());
            copy.cut_power(step, &mask);
            assert_eq!(action(&mut copy), Err(FlashError::NoPower));
            copy.restore_power();
            self.torn.push(copy);
        }
        // The device would carry on after a refusal.
        action(&mut self.flash).unwrap();
        Ok(())
    }
}

impl<const WRITE: usize, const ERASE: usize, const READ: usize> ErrorType for Forking<WRITE, ERASE, READ> {
    type Error = FlashError;
}

impl<const WRITE: usize, const ERASE: usize, const READ: usize> ReadNorFlash for Forking<WRITE, ERASE, READ> {
    const READ_SIZE: usize = READ;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), FlashError> {
        self.0.borrow_mut().flash.read(offset, bytes).unwrap();
        Ok(())
    }

    fn capacity(&self) -> usize {
        self.0.borrow().flash.capacity()
    }
}

impl<const WRITE: usize, const ERASE: usize, const READ: usize> NorFlash for Forking<WRITE, ERASE, READ> {
    const WRITE_SIZE: usize = WRITE;
    const ERASE_SIZE: usize = ERASE;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), FlashError> {
        let forks = &mut *self.0.borrow_mut();
        let pages = (to - from) as usize / ERASE;
        forks.torn_erases += pages;
        forks.attempt(pages, ERASE, |flash| flash.erase(from, to))
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), FlashError> {
        self.0.borrow_mut().attempt(bytes.len() / WRITE, WRITE, |flash| flash.write(offset, bytes))
    }
}

#[derive(Clone, Debug, PartialEq)]
struct Stored {
    settings: Option<[u8; 5]>,
    strings: [u8; 240],
}

impl Stored {
    /// What a device would find at power-on.
    fn load(storage: &mut melabs::FlashStorage<impl NorFlash>) -> Self {
        let mut image = [0; 242];
        storage.read(18, &mut image).unwrap();
        let [first, second, strings @ ..] = image;
        let strings = if [first, second] == [0x53, 0x01] { strings.map(|byte| !byte) } else { [0; 240] };
        Self { settings: Store::new(StoreFormat(0x11)).load(storage).unwrap(), strings }
    }

    /// Makes a random change, and returns the bytes that ask a module for it.
    fn change(&mut self, rng: &mut Rng) -> Vec<u8> {
        if rng.bool() {
            let (address, cols, backlight) = (rng.u8(1..0x70), rng.u8(1..=40), rng.u8(..));
            self.settings = Some([address, cols, 4, 0, backlight]);
            return vec![0x1B, b'i', address * 2, 0x1B, b'c', cols, 0x1B, b'*', backlight, 0x1B, b'd', b'w'];
        }
        let (address, longest) = (rng.u8(..240), if rng.u8(..20) == 0 { 240 } else { 20 });
        let string: Vec<u8> = (0..rng.u8(..longest)).map(|_| rng.u8(b' '..=b'~')).chain([0]).collect();
        self.strings[address.into()..].iter_mut().zip(&string).for_each(|(place, &byte)| *place = byte);
        [&[0x1B, b'w', address], &string[..]].concat()
    }
}

fn cut_at_every_step<const WRITE: usize, const ERASE: usize, const READ: usize>(pages: usize, changes: usize) {
    let mut rng = Rng::with_seed(44_780);
    let forks = Forks::<WRITE, ERASE, READ> { flash: Flash::new(pages), torn: vec![], torn_erases: 0, rng: rng.fork() };
    let forks = Rc::new(RefCell::new(forks));
    let (clock, module) = melabs(&Forking(forks.clone()));
    let (mut new, mut cuts) = (Stored { settings: None, strings: [0; 240] }, 0);

    for change in 0..changes {
        let old = new.clone();
        module.feed(&new.change(&mut rng));
        clock.advance(Duration::from_millis(if rng.u8(..100) == 0 { 400 } else { 0 }));
        module.settle();
        assert_eq!(
            Stored::load(&mut storage_on(&Flash::<WRITE, ERASE, READ>::holding(&forks.borrow().flash.contents()))),
            new
        );

        let mut torn = std::mem::take(&mut forks.borrow_mut().torn);
        cuts += torn.len();
        // Now and then the cut is real, so that later ones hit the recovery from it.
        let real = (rng.u8(..100) == 0 && !torn.is_empty()).then(|| torn.swap_remove(rng.usize(..torn.len())));
        for flash in torn {
            let mut storage = storage_on(&flash);
            let found = Stored::load(&mut storage);
            assert!(found == old || found == new, "change {change}: {found:?}");

            // Whatever the cut has left, the next save works and spoils nothing.
            let mut store = Store::new(StoreFormat(0x11));
            store.load(&mut storage).unwrap();
            store.save([1, 2, 3, 4, 5]);
            while store.is_saving() {
                store.advance(&mut storage).unwrap();
            }
            assert_eq!(Stored::load(&mut storage_on(&flash)), Stored { settings: Some([1, 2, 3, 4, 5]), ..found });
        }
        if let Some(flash) = real {
            let found = Stored::load(&mut storage_on(&Flash::<WRITE, ERASE, READ>::holding(&flash.contents())));
            assert!(found == old || found == new, "change {change}: {found:?}");
            (forks.borrow_mut().flash, new) = (flash, found);
            module.power_cycle();
        }
    }
    let torn_erases = forks.borrow().torn_erases;
    println!("words of {WRITE}, pages of {ERASE}: {cuts} cuts, {torn_erases} of them in an erase");
    assert!(cuts > changes && torn_erases > pages);
}

#[test]
fn with_words_of_1_byte() {
    cut_at_every_step::<1, 512, 1>(2, 1_000);
}

#[test]
fn with_words_of_4_bytes() {
    cut_at_every_step::<4, 1_024, 1>(4, 1_000);
}

#[test]
fn with_words_of_8_bytes() {
    cut_at_every_step::<8, 2_048, 8>(2, 1_000);
}

#[test]
fn with_words_of_256_bytes() {
    cut_at_every_step::<256, 4_096, 1>(3, 1_000);
}

#[test]
fn with_small_pages_and_odd_words() {
    cut_at_every_step::<4, 64, 4>(16, 50);
    cut_at_every_step::<2, 256, 4>(4, 50);
    cut_at_every_step::<3, 96, 2>(9, 50);
    cut_at_every_step::<512, 512, 16>(6, 50);
    cut_at_every_step::<1_024, 4_096, 1>(2, 50);
}
