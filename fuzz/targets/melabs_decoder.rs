//! Whatever decodes also encodes, to bytes that decode to the same command.
#![no_main]

use e3000_proto::melabs::Decoder;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for start in [Decoder::new(), Decoder::new().with_raw_glyph_rows()] {
        let (mut first, mut second) = (start.clone(), start);
        for command in bytes.iter().filter_map(|&byte| first.feed(byte)?.ok()) {
            let again: Vec<_> = command.encode().iter().filter_map(|&byte| second.feed(byte)).collect();
            assert_eq!(again, [Ok(command)]);
        }
    }
});
