//! Whatever decodes also encodes, to bytes that decode to the same value: commands, replies and passive codes.
#![no_main]

use e3000_proto::smartlcd::Command;
use e3000_proto::smartlcd::at::{Decoder, Reply, encode};
use e3000_proto::smartlcd::passive::Code;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut first = Decoder::new();
    for &byte in bytes {
        if let Some(Ok(command)) = first.feed(byte) {
            // The device takes codes above 7E, which the manual does not promise, so the encoder refuses them.
            if matches!(command, Command::PrintText(text) if text.iter().any(|&code| code > 0x7E)) {
                continue;
            }
            let mut second = Decoder::new();
            let frame = encode(command).unwrap();
            assert_eq!(frame.iter().filter(|&&byte| second.feed(byte) == Some(Ok(command))).count(), 1);
        }
        if let Some(code) = Code::decode(byte) {
            assert_eq!(Code::decode(code.encode()), Some(code));
        }
    }
    if let Ok(reply) = Reply::decode(bytes) {
        assert_eq!(Reply::decode(reply.encode().trim_ascii()), Ok(reply));
    }
});
