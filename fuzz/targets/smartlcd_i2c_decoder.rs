//! Whatever decodes also encodes, to bytes that decode to the same command.
#![no_main]

use e3000_proto::smartlcd::i2c::{Decoder, encode};

libfuzzer_sys::fuzz_target!(|writes: Vec<&[u8]>| {
    let mut first = Decoder::new();
    for write in writes {
        for command in write.iter().filter_map(|&byte| first.feed(byte)?.ok()) {
            let mut second = Decoder::new();
            let again: Vec<_> = encode(command).unwrap().iter().filter_map(|&byte| second.feed(byte)).collect();
            assert_eq!(again, [Ok(command)]);
        }
        let _ = first.end_transaction();
    }
});
