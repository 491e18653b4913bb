//! After any bytes, a reset and an initialisation bring the module back.
#![no_main]

use charlcd_sim::{Clock, Module, PanelSpec};
use e3000_proto::e3000::Baud;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let module = Module::e3000(&Clock::new(), PanelSpec::new(20, 4), Baud::B115200);
    module.feed(bytes);
    module.feed(b"\xF0\x0F\x08\x38\x08\x0C\x08\x06\x08\x01OK");
    assert_eq!(charlcd_fuzz::top_row(&module), "OK");
});
