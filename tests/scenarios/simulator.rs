//! The simulated panel against the datasheet, with nothing but pins.

use std::time::Duration;

use charlcd_sim::{Clock, Executed, Line, Module, Panel, PanelSpec, Rule};
use e3000_proto::e3000::Baud;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_io::{Read, Write};

use crate::pins::Pins;
use crate::support::{rows, rules};

fn ready(spec: PanelSpec) -> Pins {
    let pins = Pins::new(spec);
    pins.instructions(&[0x38, 0x0C]);
    pins
}

/// One cycle, with the times before E rises, before the data is set, before E falls and before the lines change.
fn broken_by([set_up, data_at, rest, hold]: [u64; 4], after: Line) -> Vec<Rule> {
    let pins = ready(PanelSpec::new(16, 2));
    pins.set(Line::Rs, true).wait(set_up).set(Line::E, true).wait(data_at).put(0x41).wait(rest);
    pins.set(Line::E, false).wait(hold).set(after, false);
    rules(&pins.panel.violations())
}

#[test]
fn each_bus_time_is_met_exactly_and_broken_by_a_nanosecond() {
    assert_eq!(broken_by([60, 265, 195, 20], Line::Rs), []);
    assert_eq!(broken_by([60, 265, 195, 20], Line::Data(6)), []);
    assert_eq!(broken_by([59, 265, 195, 20], Line::Rs), [Rule::ControlSetUp]);
    assert_eq!(broken_by([60, 264, 195, 20], Line::Rs), [Rule::EnablePulse]);
    assert_eq!(broken_by([60, 266, 194, 20], Line::Rs), [Rule::DataSetUp]);
    assert_eq!(broken_by([60, 265, 195, 19], Line::Rs), [Rule::ControlHold]);
    assert_eq!(broken_by([60, 265, 195, 19], Line::Data(6)), [Rule::DataHold]);
}

#[test]
fn rs_must_not_change_while_e_is_high() {
    let pins = ready(PanelSpec::new(16, 2));
    pins.set(Line::E, true).wait(500).set(Line::Rs, true);
    assert_eq!(rules(&pins.panel.violations()), [Rule::ControlHold]);
}

#[test]
fn the_enable_cycle_takes_1200_ns() {
    for (low, broken) in [(700, vec![]), (699, vec![Rule::EnableCycle])] {
        let pins = ready(PanelSpec::new(16, 2));
        pins.put(0xFF)
            .set(Line::Rw, true)
            .wait(100)
            .set(Line::E, true)
            .wait(500)
            .set(Line::E, false)
            .wait(low)
            .set(Line::E, true);
        assert_eq!(rules(&pins.panel.violations()), broken);
    }
}

#[test]
fn read_data_is_valid_after_360_ns() {
    for (delay, broken) in [(360, vec![]), (359, vec![Rule::ReadDelay])] {
        let pins = ready(PanelSpec::new(16, 2));
        pins.put(0xFF).set(Line::Rw, true).wait(100).set(Line::E, true).wait(delay);
        assert!(pins.panel.open_drain_pin(Line::Data(7)).is_low().unwrap());
        assert_eq!(rules(&pins.panel.violations()), broken);
    }
}

#[test]
fn a_write_while_busy_is_reported_and_lost() {
    for (khz, instruction, micros) in
        [(270, 0x80, 37), (270, 0x01, 1_520), (270, 0x02, 1_520), (190, 0x80, 53), (190, 0x01, 2_160)]
    {
        for (wait, text, broken) in [(micros, "A", vec![]), (micros - 3, "", vec![Rule::WriteWhileBusy])] {
            let pins = ready(PanelSpec::new(16, 2).oscillator_khz(khz));
            pins.pulse(false, instruction).wait(wait * 1_000).pulse(true, b'A');
            assert_eq!((rows(&pins.panel.snapshot())[0].as_str(), rules(&pins.panel.violations())), (text, broken));
        }
    }
}

#[test]
fn the_panel_is_busy_for_40_ms_and_then_in_its_reset_state() {
    let clock = Clock::new();
    let pins = Pins { panel: Panel::new(&clock, PanelSpec::new(16, 2)), clock };
    pins.wait(39_900_000).pulse(false, 0x0C).wait(100_000);
    assert_eq!(rules(&pins.panel.violations()), [Rule::WriteWhileBusy]);
    assert!(!pins.panel.snapshot().display_on);
    // Eight bits and one line: address 40 is not the second row.
    pins.data(b"a").instructions(&[0xC0]).data(b"b");
    assert_eq!(rows(&pins.panel.snapshot()), ["a", ""]);
}

#[test]
fn memory_is_not_read_while_busy() {
    let pins = ready(PanelSpec::new(16, 2));
    pins.pulse(false, 0x80);
    assert_eq!(pins.read(false), 0x80);
    assert_eq!(pins.panel.violations(), []);
    pins.read(true);
    assert_eq!(rules(&pins.panel.violations()), [Rule::ReadWhileBusy]);
}

#[test]
fn two_sides_must_not_drive_the_bus() {
    let pins = ready(PanelSpec::new(16, 2));
    pins.put(0xFF).panel.pin(Line::Data(5)).set_high().unwrap();
    pins.set(Line::Rw, true).wait(100).set(Line::E, true);
    assert_eq!(rules(&pins.panel.violations()), [Rule::BusConflict]);

    let two_controllers = Pins::new(PanelSpec::new(40, 4));
    two_controllers.set(Line::Rw, true).wait(100).set(Line::E, true).set(Line::E2, true);
    assert_eq!(rules(&two_controllers.panel.violations()), [Rule::BusConflict]);
}

#[test]
fn addresses_outside_memory_are_reported() {
    for (function, valid, invalid) in [(0x38, 0xA7, 0xA8), (0x38, 0xC0, 0xBF), (0x38, 0xE7, 0xE8), (0x30, 0xCF, 0xD0)] {
        let pins = ready(PanelSpec::new(16, 2));
        assert_eq!(pins.instructions(&[function, valid]).panel.violations(), []);
        assert_eq!(rules(&pins.instructions(&[invalid]).panel.violations()), [Rule::InvalidAddress]);
    }
}

#[test]
fn the_counter_runs_from_each_line_into_the_other() {
    let pins = ready(PanelSpec::new(20, 4));
    pins.instructions(&[0xA7]).data(b"ab").instructions(&[0xE7]).data(b"cd");
    assert_eq!(rows(&pins.panel.snapshot()), ["d", "b", "                   a", "                   c"]);
    pins.instructions(&[0x01, 0x04, 0xC0]).data(b"ef").instructions(&[0x80]).data(b"gh");
    assert_eq!(rows(&pins.panel.snapshot()), ["g", "e", "                   f", "                   h"]);
}

#[test]
fn a_shift_turns_each_line_within_its_40_cells() {
    let pins = ready(PanelSpec::new(20, 4));
    pins.data(b"ab").instructions(&[0xC0]).data(b"c").instructions(&[0x18]);
    assert_eq!(rows(&pins.panel.snapshot()), ["b", "", "                   a", "                   c"]);
    pins.instructions(&[0x1C, 0x1C]);
    assert_eq!(rows(&pins.panel.snapshot()), [" ab", " c", "", ""]);
    pins.instructions(&[0x02, 0x07, 0x82]).data(b"d");
    assert_eq!(rows(&pins.panel.snapshot())[0], "bd");
}

#[test]
fn clear_forces_left_to_right_and_home_does_not() {
    for (instruction, text) in [(0x01, "  ab"), (0x02, " ba")] {
        let pins = ready(PanelSpec::new(16, 2));
        pins.instructions(&[0x04, instruction, 0x82]).data(b"ab");
        assert_eq!(rows(&pins.panel.snapshot())[0], text);
    }
}

#[test]
fn glyph_memory_wraps_shows_five_bits_and_never_shifts_the_display() {
    let pins = ready(PanelSpec::new(16, 2));
    pins.data(&[0x08]).instructions(&[0x07, 0x7F]).data(&[0xFF, 0xE1]);
    let shown = pins.panel.snapshot();
    assert_eq!((shown.glyphs[7][7], shown.glyphs[0][0], shown.cursor.position), (0x1F, 0x01, None));
    assert_eq!(shown.dots[0][0], [1, 0, 0, 0, 0, 0, 0, 0]);
}

#[test]
fn the_first_read_after_a_write_is_wrong_without_an_address() {
    let pins = ready(PanelSpec::new(16, 2));
    pins.data(b"abc").instructions(&[0x80]).data(b"x");
    let read = || (pins.read(true), pins.wait(60_000)).0;
    assert_eq!([read(), read()], *b"xc");
    pins.instructions(&[0x81]);
    assert_eq!([read(), read(), pins.read(false)], [b'b', b'c', 0x03]);
}

#[test]
fn the_nibble_phase_survives_a_change_of_rs() {
    let pins = ready(PanelSpec::new(16, 2));
    pins.instructions(&[0x28]).panel.take_log();
    pins.pulse(false, 0x40).pulse(true, 0x10);
    assert_eq!(pins.panel.take_log(), [Executed::Data(0x41)]);
}

#[test]
fn a_ws0010_has_long_lines_and_leaves_four_bits_only_after_five_zero_nibbles() {
    let pins = ready(PanelSpec::new(20, 4).ws0010());
    pins.instructions(&[0xA7]).data(b"ab");
    assert_eq!(rows(&pins.panel.snapshot())[1], "");
    pins.instructions(&[0x28, 0x30, 0x80]).panel.take_log();
    assert_eq!(pins.instructions(&[0xC0]).panel.take_log(), []);
    pins.instructions(&[0; 5]).panel.take_log();
    assert_eq!(pins.instructions(&[0xC5]).panel.take_log(), [Executed::Instruction(0xC5)]);
}

#[test]
fn a_uart_takes_ten_bit_times_a_byte_and_minds_its_rate() {
    let clock = Clock::new();
    let module = Module::e3000(&clock, PanelSpec::new(16, 2), Baud::B19200);
    let mut uart = module.uart();
    uart.write_all(&[b'a'; 96]).and_then(|()| uart.flush()).unwrap();
    assert_eq!(clock.now().as_micros(), 49_999);
    uart.read_exact(&mut [0; 96]).unwrap();
    assert_eq!(module.violations(), []);

    uart.set_baud(9_600);
    uart.write_all(b"b").unwrap();
    clock.advance(Duration::from_millis(2));
    assert_eq!(rules(&module.violations()), [Rule::BaudMismatch]);
}

#[test]
fn a_snapshot_renders_as_text_and_as_a_png() {
    let pins = ready(PanelSpec::new(8, 1));
    let shown = pins.data(b"\x5C\x7E\xDF").instructions(&[0x0E]).panel.snapshot();
    assert_eq!(shown.to_string(), "┌────────┐\n│¥→°     │\n└────────┘");
    assert!(shown.to_ansi().contains("°\x1b[4m \x1b[24m"));
    let mut png = Vec::new();
    shown.write_png(&mut png).unwrap();
    assert_eq!((&png[1..4], &png[16..24]), (&b"PNG"[..], &[0, 0, 1, 86, 0, 0, 0, 108][..]));
    assert_eq!(pins.instructions(&[0x08]).panel.snapshot().to_string(), "┌────────┐\n│        │\n└────────┘");
}
