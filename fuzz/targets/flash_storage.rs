//! Whatever records the flash holds, in any order, each change is kept over a restart and alters nothing else.
#![no_main]

use charlcd_core::device::{DeviceStorage, FlashStorage};
use charlcd_sim::Flash;
use embedded_storage::ReadStorage;

const LEN: usize = 6;
const PAGE: usize = 64;
const PAGES: usize = 4;

/// A generation, the first image, later records as an offset and bytes, and whatever follows them.
type Page<'a> = (Option<u8>, Option<[u8; LEN]>, Vec<(u8, &'a [u8])>, &'a [u8]);

/// The fuzzer cannot guess a checksum.
fn record(tag: u16, data: &[u8]) -> Vec<u8> {
    let mut bytes = [&tag.to_be_bytes(), &(data.len() as u16).to_be_bytes(), data].concat();
    bytes.extend(crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&bytes).to_be_bytes());
    bytes.resize(bytes.len().next_multiple_of(4), 0xFF);
    bytes
}

fn page((generation, image, changes, rest): &Page<'_>) -> Vec<u8> {
    let header = generation.map(|generation| record(0xF101, &[0, 0, 0, generation]));
    let changes = changes.iter().map(|&(offset, data)| record(offset.into(), data));
    let records = header.into_iter().chain(image.map(|image| record(0, &image))).chain(changes);
    records.flatten().chain(rest.iter().copied()).chain([0xFF; PAGE]).take(PAGE).collect()
}

fn start(flash: &Flash<4, PAGE>) -> (FlashStorage<Flash<4, PAGE>, LEN>, [u8; LEN]) {
    let (mut storage, mut image) = (FlashStorage::new(flash.clone(), 0..(PAGES * PAGE) as u32).unwrap(), [0; LEN]);
    storage.read(0, &mut image).unwrap();
    (storage, image)
}

libfuzzer_sys::fuzz_target!(|input: ([Page<'_>; PAGES], Vec<(u8, u8, bool)>)| {
    let (pages, changes) = input;
    let flash = Flash::holding(&pages.iter().flat_map(page).collect::<Vec<_>>());
    let (mut storage, mut expected) = start(&flash);
    for (offset, byte, restarts) in changes {
        let offset = usize::from(offset) % LEN;
        storage.store_byte(offset as u32, byte).and_then(|_| storage.commit_bytes()).unwrap();
        expected[offset] = byte;
        assert_eq!(start(&Flash::holding(&flash.contents())).1, expected);
        if restarts {
            storage = start(&flash).0;
        }
    }
    assert_eq!(start(&flash).1, expected);
});
