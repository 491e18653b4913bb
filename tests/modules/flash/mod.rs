//! The devices' settings and strings in page-erased flash.

mod faults;
mod power_cuts;
mod simulated;

use std::time::Duration;

use charlcd_core::device::{DeviceError, DeviceStorage, FlashStorageError};
use charlcd_sim::{Clock, Delay, Eeprom, Flash, FlashError, Module, ModuleBus, PanelSpec, Pwm};
use e3000_proto::melabs::Jumpers;
use embedded_storage::ReadStorage;
use embedded_storage::nor_flash::{ErrorType, NorFlash, ReadNorFlash};
use slcd_melabs::device::{self as melabs, Device, MelabsDevice};
use smartlcd_hc::device::{self as smartlcd, SmartLcdDevice};

use crate::support::rows;

type MelabsOn<F> = Module<MelabsDevice<ModuleBus, Delay, melabs::FlashStorage<F>, Pwm>>;
type SmartLcdOn<F> = Module<SmartLcdDevice<ModuleBus, Delay, smartlcd::FlashStorage<F>, Pwm, Pwm>>;

/// As on a micro:bit.
type Nrf51 = Flash<4, 1_024>;

fn storage_on<F: NorFlash + Clone, const LEN: usize>(flash: &F) -> charlcd_core::device::FlashStorage<F, LEN> {
    charlcd_core::device::FlashStorage::new(flash.clone(), 0..flash.capacity() as u32).unwrap()
}

pub(crate) fn melabs_on<F: NorFlash + Clone + 'static>(clock: &Clock, spec: PanelSpec, flash: F) -> MelabsOn<F> {
    Module::new(clock, spec, Eeprom::holding(&[]), move |panel, delay, _| {
        MelabsDevice::new(panel.gpio4(), delay, storage_on(&flash), Pwm::default(), Jumpers::empty())
    })
}

pub(crate) fn smart_lcd_on<F: NorFlash + Clone + 'static>(clock: &Clock, flash: F) -> SmartLcdOn<F> {
    Module::new(clock, PanelSpec::new(16, 2), Eeprom::holding(&[]), move |panel, delay, _| {
        SmartLcdDevice::new(panel.gpio4(), delay, storage_on(&flash), Pwm::default(), Pwm::default())
    })
}

fn melabs<F: NorFlash + Clone + 'static>(flash: &F) -> (Clock, MelabsOn<F>) {
    let clock = Clock::new();
    (clock.clone(), melabs_on(&clock, PanelSpec::new(20, 4), flash.clone()))
}

fn save<F: NorFlash + 'static>(module: &MelabsOn<F>, backlight: u8) {
    module.feed(&[0x1B, b'*', backlight, 0x1B, b'd', b'w']);
}

fn saved<F: NorFlash + 'static>(module: &MelabsOn<F>) -> u8 {
    module.power_cycle();
    module.with_device(|device| device.backlight())
}

fn erases(flash: &Nrf51) -> usize {
    flash.erases().iter().sum()
}

#[test]
fn two_saves_are_laid_out_as_documented() {
    let flash = Nrf51::new(2);
    smart_lcd_on(&Clock::new(), flash.clone()).feed(b"AT+CT=1\rAT+CT=2\r");
    let records: [&[u8]; 6] = [
        &[0xF1, 0x01, 0x00, 0x04, 0x00, 0x00, 0x00, 0x01, 0x72, 0x13, 0x56, 0x5F],
        &[0x00, 0x00, 0x00, 0x12, 0x84, 0x38, 0x27, 0x03, 0x07, 0xD0, 0x01, 0x00, 0x21],
        &[0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF],
        &[0xB4, 0x7B, 0x20, 0xED, 0xFF, 0xFF],
        &[0x00, 0x09, 0x00, 0x09, 0xEE, 0x59, 0x27, 0x03, 0x07, 0xD0, 0x02, 0x01, 0x21],
        &[0x98, 0x59, 0x00, 0x09, 0xFF, 0xFF, 0xFF],
    ];
    let (records, contents) = (records.concat(), flash.contents());
    assert_eq!(contents[..records.len()], records);
    assert!(contents[records.len()..1_024].iter().all(|&byte| byte == 0xFF));
}

#[test]
fn a_hundred_thousand_saves_spread_their_wear() {
    let flash = Nrf51::new(4);
    let (_, module) = melabs(&flash);
    module.feed(&[&b"\x1Bw\x01"[..], &[b'x'; 238], b"\0"].concat());
    // Three levels, so that no save finds its record half written already.
    (0..100_000).for_each(|count| save(&module, (count % 3) as u8));
    assert_eq!(saved(&module), 0);
    let (least, most) = (flash.erases().into_iter().min().unwrap(), flash.erases().into_iter().max().unwrap());
    assert!(most <= 2_000 && most - least <= 1, "{:?}", flash.erases());
    println!("erases of each page: {:?}", flash.erases());
}

#[test]
fn storing_what_is_stored_or_starting_again_writes_nothing() {
    let flash = Nrf51::new(4);
    let (clock, module) = melabs(&flash);
    let store = || module.feed(b"\x1B*\x07\x1Bdw\x1Bw\0Hello\0");
    store();
    module.power_cycle();
    let before = (flash.writes(), flash.erases());
    for _ in 0..3 {
        store();
        clock.advance(Duration::from_secs(1));
        assert_eq!((saved(&module), rows(&module.snapshot())[0].as_str()), (7, "Hello"));
    }
    assert_eq!((flash.writes(), flash.erases()), before);

    let blank = Nrf51::new(4);
    (0..3).for_each(|_| drop(melabs(&blank)));
    assert_eq!(blank.erases(), [1, 0, 0, 0]);
}

#[test]
fn pages_are_erased_at_the_start_then_when_idle_and_only_then_in_a_save() {
    let flash = Nrf51::new(4);
    let (clock, module) = melabs(&flash);
    save(&module, 200);
    module.power_cycle();
    let at_start = erases(&flash);
    let mut levels = (0..3).cycle();
    let mut saves = |count| levels.by_ref().take(count).for_each(|level| save(&module, level));
    let idle = |millis| {
        clock.advance(Duration::from_millis(millis));
        module.settle();
        erases(&flash) - at_start
    };

    // A page takes about 47 of these, and is half full after 15.
    saves(55);
    assert_eq!(idle(1_000), 0);
    saves(20);
    for _ in 0..5 {
        module.feed(b"x");
        assert_eq!(idle(290), 0);
    }
    assert_eq!((idle(20), idle(10_000)), (1, 1));
    saves(100);
    assert!(idle(0) > 1);
}

#[test]
fn a_smart_lcd_erases_when_idle_too() {
    let (clock, flash) = (Clock::new(), Nrf51::new(2));
    let module = smart_lcd_on(&clock, flash.clone());
    // Each takes 16 bytes or 20, so the page is more than half full.
    (0..40).for_each(|count| module.feed(format!("AT+CT={}\r", count % 3).as_bytes()));
    let idle = |millis| {
        clock.advance(Duration::from_millis(millis));
        module.settle();
        flash.erases()
    };
    assert_eq!((idle(250), idle(100)), (vec![1, 0], vec![1, 1]));
}

#[test]
fn a_range_must_be_enough_whole_pages_of_the_flash() {
    let open = |start, end| melabs::FlashStorage::new(Nrf51::new(4), start..end).err();
    for (start, end) in [(0, 0), (0, 1_024), (4, 3_072), (0, 3_000), (3_072, 5_120), (3_072, 0)] {
        assert_eq!(open(start, end), Some(FlashStorageError::Range { min_len: 2_048 }));
    }
    let small_pages = melabs::FlashStorage::new(Flash::<4, 128>::new(5), 0..640);
    assert_eq!(small_pages.err(), Some(FlashStorageError::Range { min_len: 768 }));

    let flash = Nrf51::holding(&[0x5A; 4_096]);
    let mut storage = melabs::FlashStorage::new(flash.clone(), 1_024..3_072).unwrap();
    for byte in 0..200 {
        storage.store_byte(259, byte).and_then(|_| storage.commit_bytes()).unwrap();
    }
    assert!(flash.contents()[..1_024].iter().chain(&flash.contents()[3_072..]).all(|&byte| byte == 0x5A));
    assert_eq!((storage.capacity(), storage.read(259, &mut [0; 2])), (260, Err(FlashStorageError::OutOfBounds)));
}

#[test]
fn an_error_says_what_to_mend() {
    for (error, words) in [
        (FlashStorageError::Flash(FlashError::NoPower), "NoPower"),
        (FlashStorageError::Range { min_len: 2_048 }, "whole pages, at least 2048 bytes"),
        (FlashStorageError::OutOfBounds, "the device's own crate"),
        (FlashStorageError::Verify, "worn out"),
    ] {
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn foreign_contents_count_as_blank() {
    let other_device = Nrf51::new(2);
    smart_lcd_on(&Clock::new(), other_device.clone()).feed(b"AT+CT=1\r");
    let mut rng = fastrand::Rng::with_seed(1);
    for contents in [other_device.contents(), vec![0; 2_048], (0..2_048).map(|_| rng.u8(..)).collect()] {
        let (_, module) = melabs(&Nrf51::holding(&contents));
        assert_eq!((saved(&module), rows(&module.snapshot()).concat()), (255, String::new()));
        save(&module, 1);
        assert_eq!(saved(&module), 1);
    }
}
