//! The E3000 firmware on the ATmega328P.

use charlcd_emulation::avr::{Board, Firmware, Pin};
use charlcd_sim::Executed;

/// Two lines, display on, left to right, clear.
const INITIALISE: &[u8] = b"\x08\x38\x08\x0C\x08\x06\x08\x01";
const ROW_ADDRESSES: [u8; 4] = [0x00, 0x40, 0x14, 0x54];

fn initialised(grounded: &[Pin], baud: u64) -> Board {
    let mut board = Board::start(Firmware::E3000, grounded, baud);
    board.send(INITIALISE);
    board.wait_millis(10);
    assert_eq!(board.take_received(), INITIALISE);
    board
}

#[test]
fn ten_thousand_characters_back_to_back_at_115200_baud_all_reach_the_panel() {
    let mut board = initialised(&[Pin::Jp1], 115_200);
    let text: Vec<u8> = (b'A'..=b'Z').chain(b'0'..=b'9').chain([b'-']).cycle().take(10_000).collect();
    board.panel.take_log();

    board.send(&text);
    // Too short for a backlog to drain, so the firmware has kept up and not merely buffered.
    board.wait_millis(1);

    let written: Vec<_> = text.iter().copied().map(Executed::Data).collect();
    assert!(board.panel.take_log() == written, "the panel took other characters");
    assert!(board.take_received() == text, "the echo differs");
    // The counter runs through the rows in the order 0, 2, 1, 3, and has gone round 125 times.
    let last: Vec<_> = text[10_000 - 80..].chunks(20).map(String::from_utf8_lossy).collect();
    assert_eq!(board.panel.rows(), [0, 2, 1, 3].map(|part| &*last[part]));
}

#[test]
fn text_straight_after_a_clear_waits_in_the_buffer() {
    let mut board = initialised(&[Pin::Jp1], 115_200);
    board.send(b"old\x08\x01Nothing is lost here\x08\xC0while it clears");
    board.wait_millis(10);
    assert_eq!(board.panel.rows(), ["Nothing is lost here", "while it clears", "", ""]);
}

#[test]
fn simavrs_own_panel_agrees_at_the_factory_rate() {
    let mut board = initialised(&[], 19_200);
    // The rows are full, because its Clear does not reach the higher addresses.
    let rows = ["The first of 4 rows.", "Here is the 2nd row.", "And this is the 3rd.", "The last row is 4th."];
    for (address, row) in ROW_ADDRESSES.into_iter().zip(rows) {
        board.send(&[0x08, 0x80 | address]);
        board.send(row.as_bytes());
    }
    board.wait_millis(2);

    assert_eq!(board.panel.rows(), rows);
    assert_eq!(ROW_ADDRESSES.map(|address| board.second_opinion(address.into(), 20)), rows);
}
