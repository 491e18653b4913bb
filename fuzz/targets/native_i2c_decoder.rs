//! Whatever decodes also encodes, to bytes that decode to the same command.
#![no_main]

use e3000_proto::native_i2c::{Controller, Decoder};

libfuzzer_sys::fuzz_target!(|writes: Vec<&[u8]>| {
    for controller in [Controller::Aip31068, Controller::St7032, Controller::Us2066] {
        let (mut first, mut second) = (Decoder::new(controller), Decoder::new(controller));
        for write in &writes {
            for command in write.iter().filter_map(|&byte| first.feed(byte)?.ok()) {
                let again: Vec<_> = command.encode().iter().filter_map(|&byte| second.feed(byte)).collect();
                assert_eq!(again, [Ok(command)]);
            }
            first.end_transaction();
        }
    }
});
