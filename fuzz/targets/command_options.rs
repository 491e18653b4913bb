//! No option's value panics its parser.
#![no_main]

#[path = "../../charlcd-cli/src/args/pins.rs"]
mod pins;
#[path = "../../charlcd-cli/src/args/values.rs"]
mod values;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = (values::size(text), values::cell(text), values::address(text), values::timing(text));
    let _ = values::Brightness::parse(text).map(|brightness| brightness.level(u8::MAX));
    let _ = (values::seconds(text), values::colour(text));
    let _ = pins::Pins::parse(text).map(|pins| pins.for_expander().map(|(map, _)| pins::Pins::name_of(map)));
});
