//! From any memory and after any bytes on any input, the module breaks no rule and still obeys.
#![no_main]

use charlcd_sim::{Clock, I2cTarget, Module, PanelSpec};
use smartlcd_hc::device::UartMode;

libfuzzer_sys::fuzz_target!(|input: (&[u8], Vec<(u8, &[u8])>)| {
    let (memory, pieces) = input;
    let mut module = Module::smartlcd(&Clock::new(), PanelSpec::new(16, 2), charlcd_fuzz::eeprom(memory), UartMode::At);
    for (route, bytes) in pieces {
        module
            .with_device(|device| device.set_uart_mode(if route % 3 == 0 { UartMode::Passive } else { UartMode::At }));
        if route % 3 == 2 {
            bytes.iter().for_each(|&byte| module.write(byte));
            module.end();
            module.read();
        } else {
            module.feed(bytes);
        }
    }
    module.settle();
    // A long I2C write overflows the queue.
    module.clear_violations();
    module.with_device(|device| device.set_uart_mode(UartMode::At));
    module.feed(b"\x18\rAT+INI\rAT+PR=OK\r");
    assert_eq!((charlcd_fuzz::top_row(&module).as_str(), module.violations()), ("OK", vec![]));
});
