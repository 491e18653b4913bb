//! The host and the devices on the micro:bit's Cortex-M0.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

use charlcd_emulation::qemu::{Event, Microbit};
use charlcd_emulation::{Replay, built};
use charlcd_sim::{Executed, Line, PanelSpec};
use serde_json::{Value, json};

const RS: u8 = 3;
const E: u8 = 2;
const D4_TO_D7: [u8; 4] = [23, 22, 21, 16];

fn emulate(bytes: &[u8]) -> Value {
    let mut command = Command::new(built("debug/charlcd"));
    command.args(["emulate", "--module", "e3000", "--json"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut charlcd = command.spawn().unwrap();
    charlcd.stdin.take().unwrap().write_all(bytes).unwrap();
    let output = charlcd.wait_with_output().unwrap();
    assert!(output.status.success());
    serde_json::from_slice(&output.stdout).unwrap()
}

fn line_of(pin: u8) -> Option<Line> {
    match pin {
        RS => Some(Line::Rs),
        E => Some(Line::E),
        _ => (4..).zip(D4_TO_D7).find(|&(_, data)| data == pin).map(|(bit, _)| Line::Data(bit)),
    }
}

#[test]
fn the_hosts_bytes_give_its_screen_in_charlcd_emulate() {
    let screen = emulate(&Microbit::start("host").receive_until(b"Done"));
    let rows = ["Grüße aus Łódź      ", "████████████████████", "                100%", "Done                "];
    assert_eq!(screen["text"], json!(rows));
    assert_eq!(screen["display_on"], true);
    assert_eq!(screen["violations"], json!([]));
}

#[test]
fn the_device_turns_uart_input_into_the_right_pulses() {
    let mut microbit = Microbit::start("device");
    microbit.send(b"\x08\x38\x08\x0C\x08\x01Cortex\x08\xC0M0");

    // Each pulse is the level of RS and a nibble. The device wakes the panel, and keeps Function Set at four bits.
    let pulses_of = |rs, bytes: &[u8]| bytes.iter().flat_map(|byte| [(rs, byte >> 4), (rs, byte & 15)]).collect();
    let expected: [Vec<(bool, u8)>; 5] = [
        vec![(false, 3), (false, 3), (false, 3), (false, 2)],
        pulses_of(false, &[0x20, 0x28, 0x0C, 0x01]),
        pulses_of(true, b"Cortex"),
        pulses_of(false, &[0xC0]),
        pulses_of(true, b"M0"),
    ];
    let expected = expected.concat();

    let panel = Replay::new(PanelSpec::new(16, 2).oscillator_khz(190));
    let mut levels = [false; 32];
    let mut pulses = Vec::new();
    for (step, event) in (1..).zip(microbit.events()) {
        let Event::Pin(pin, high) = event else { continue };
        let Some(line) = line_of(pin) else { continue };
        // QEMU's times mean nothing, so each change gets all the time that it could need.
        panel.set(step * Duration::from_millis(50), line, high);
        let was_high = std::mem::replace(&mut levels[usize::from(pin)], high);
        if pin == E && was_high && !high {
            let nibble = (0..).zip(D4_TO_D7).map(|(bit, pin)| u8::from(levels[usize::from(pin)]) << bit).sum();
            pulses.push((levels[usize::from(RS)], nibble));
        }
        if pulses.len() == expected.len() {
            break;
        }
    }
    assert_eq!(pulses, expected);
    assert_eq!(panel.rows(), ["Cortex", "M0"]);
}

/// A panel that is powered on now, once it has been sent this character.
fn panel_after(events: &mut impl Iterator<Item = Event>, last: u8) -> Replay {
    let panel = Replay::new(PanelSpec::new(20, 4));
    panel.take_log();
    for (step, event) in (1..).zip(events) {
        if let Event::Pin(pin, high) = event
            && let Some(line) = line_of(pin)
        {
            panel.set(step * Duration::from_millis(50), line, high);
        }
        if panel.take_log().contains(&Executed::Data(last)) {
            return panel;
        }
    }
    panic!("QEMU ended before {:?} was shown", char::from(last));
}

#[test]
fn the_melabs_keeps_its_settings_and_its_splash_screen_over_a_reset() {
    let mut microbit = Microbit::start("melabs");
    let mut events = microbit.events();
    // An underline cursor is saved, and a blinking one is not.
    microbit.send(b"\x1Bw\0Kept!\0\x1BU\x1Bdw\x1BBStored?");
    let before = panel_after(&mut events, b'?');
    assert_eq!((before.rows()[0].as_str(), before.snapshot().cursor.blink), ("Stored?", true));

    microbit.reset();
    assert!(events.any(|event| event == Event::UartOn));
    let after = panel_after(&mut events, b'!');
    let cursor = after.snapshot().cursor;
    assert_eq!((after.rows()[0].as_str(), cursor.underline, cursor.blink), ("Kept!", true, false));
}

#[test]
fn the_smart_lcd_keeps_its_baud_rate_over_a_reset() {
    // From the nRF51 reference manual.
    const B9600: u32 = 0x0027_5000;
    const B38400: u32 = 0x009D_5000;
    let mut microbit = Microbit::start("smartlcd");
    let mut events = microbit.events();
    let mut next_rate = || events.find_map(|event| if let Event::Rate(value) = event { Some(value) } else { None });
    assert_eq!(next_rate(), Some(B9600));
    microbit.send(b"AT+BR=5\r\n");
    assert_eq!((microbit.receive_until(b"\r\n"), next_rate()), (b"\0OK\r\n".into(), Some(B38400)));

    microbit.reset();
    assert_eq!(next_rate(), Some(B38400));
    microbit.send(b"AT+PR=Kept!\r\n");
    assert_eq!(panel_after(&mut events, b'!').rows()[0], "Kept!");
}
