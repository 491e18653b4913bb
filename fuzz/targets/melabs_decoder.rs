//! Whatever decodes also encodes, to bytes that decode to one command with the same encoding.
#![no_main]

use e3000_proto::melabs::Decoder;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for mut first in [Decoder::new(), Decoder::new().with_raw_glyph_rows()] {
        let mut second = Decoder::new();
        for command in bytes.iter().filter_map(|&byte| first.feed(byte)?.ok()) {
            let again: Vec<_> = command.encode().iter().filter_map(|&byte| second.feed(byte)).collect();
            assert!(matches!(again[..], [Ok(one)] if *one.encode() == *command.encode()), "{command:?} gave {again:?}");
        }
    }
});
