//! Whatever decodes also encodes, to bytes that decode to one command with the same encoding.
#![no_main]

use e3000_proto::e3000::Decoder;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut first, mut second) = (Decoder::new(), Decoder::new());
    for command in bytes.iter().filter_map(|&byte| first.feed(byte)) {
        let again: Vec<_> = command.encode().iter().filter_map(|&byte| second.feed(byte)).collect();
        assert!(matches!(again[..], [one] if *one.encode() == *command.encode()), "{command:?} gave {again:?}");
    }
});
