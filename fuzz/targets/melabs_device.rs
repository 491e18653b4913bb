//! From any memory and after any bytes, the module neither loops nor breaks the panel's timing, and restarts cleanly.
#![no_main]

use charlcd_sim::{Clock, Module, PanelSpec, Rule};
use e3000_proto::melabs::Jumpers;

libfuzzer_sys::fuzz_target!(|input: (&[u8], &[u8])| {
    let (memory, bytes) = input;
    let module = Module::melabs(&Clock::new(), PanelSpec::new(20, 4), charlcd_fuzz::eeprom(memory), Jumpers::empty());
    module.feed(bytes);
    module.power_cycle();
    module.settle();
    // A raw instruction can name any address.
    assert!(module.violations().iter().all(|violation| violation.rule == Rule::InvalidAddress));
});
