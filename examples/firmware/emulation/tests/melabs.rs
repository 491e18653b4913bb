//! The melabs firmware on the ATmega328P.

use charlcd_emulation::avr::{Board, Firmware, NoAcknowledge, Pin};
use charlcd_sim::Executed;

#[test]
fn the_splash_and_the_saved_backlight_survive_a_restart() {
    let mut board = Board::start(Firmware::Melabs, &[], 9_600);
    assert_eq!(board.backlight(), 255);
    board.send(b"\x1Bw\x00Stored\x1B2splash\x00\x1B*\x40\x1Bdw");
    board.wait_millis(150);
    assert_eq!(board.panel.rows(), ["", "", "", ""]);

    let mut board = board.restart(&[], 9_600);
    assert_eq!(board.panel.rows(), ["Stored", "splash", "", ""]);
    assert_eq!(board.backlight(), 0x40);
}

#[test]
fn the_jumpers_select_the_rate_and_the_address() {
    let settings: [(&[Pin], _, _); 4] = [
        (&[], 9_600, 0x28),
        (&[Pin::Jp1], 57_600, 0x29),
        (&[Pin::Jp2], 19_200, 0x2A),
        (&[Pin::Jp1, Pin::Jp2], 2_400, 0x2B),
    ];
    for (grounded, baud, address) in settings {
        let mut board = Board::start(Firmware::Melabs, grounded, baud);
        board.send(b"UART ");
        board.wait_millis(1);
        assert_eq!(board.i2c_write(address ^ 1, b"other"), Err(NoAcknowledge));
        assert_eq!(board.i2c_write(address, b"and I2C"), Ok(()));
        board.wait_millis(5);
        assert_eq!(board.panel.rows()[0], "UART and I2C");
    }
}

#[test]
fn the_i2c_target_moves_to_a_new_address() {
    let mut board = Board::start(Firmware::Melabs, &[], 9_600);
    assert_eq!(board.i2c_write(0x28, b"\x1Bi\x60"), Ok(()));
    board.wait_millis(1);
    assert_eq!(board.i2c_write(0x28, b"old"), Err(NoAcknowledge));
    assert_eq!(board.i2c_write(0x30, b"new"), Ok(()));
    assert_eq!(board.i2c_read(0x30), Ok([0xFF]));
    board.wait_millis(2);
    assert_eq!(board.panel.rows()[0], "new");
}

#[test]
fn it_keeps_up_with_text_at_the_top_rate() {
    let mut board = Board::start(Firmware::Melabs, &[Pin::Jp1], 57_600);
    let text: Vec<u8> = (b'a'..=b'z').cycle().take(2_000).collect();
    board.panel.take_log();
    board.send(&text);
    board.wait_millis(1);
    let written: Vec<_> = text.into_iter().map(Executed::Data).collect();
    assert!(board.panel.take_log() == written, "the panel took other characters");
}

#[test]
fn nothing_is_lost_during_a_scroll_at_the_top_rate() {
    let mut board = Board::start(Firmware::Melabs, &[Pin::Jp1], 57_600);
    board.send(b"one\x1B2two\x1B3three\x1B4four\x1B-The fifth line, full");
    board.wait_millis(30);
    assert_eq!(board.panel.rows(), ["two", "three", "four", "The fifth line, full"]);

    board.send(b"\x1B+zero");
    board.wait_millis(30);
    assert_eq!(board.panel.rows(), ["zero", "two", "three", "four"]);
}

#[test]
fn graphs_are_drawn_with_their_glyphs() {
    let mut board = Board::start(Firmware::Melabs, &[], 9_600);
    board.send(b"\x1BH\x0C\x1B>\x07");
    board.wait_millis(20);
    let screen = board.panel.snapshot();
    assert_eq!(screen.dots[0][..4], [0b10101, 0b10101, 0b10000, 0].map(|dots| vec![dots; 8]));

    board.send(b"\x0C\x1B^\x10\x1B|\x0A");
    board.wait_millis(20);
    let screen = board.panel.snapshot();
    assert_eq!([&screen.dots[0][0][..], &screen.dots[1][0]], [[0, 0, 0, 0, 0, 0, 31, 31], [31; 8]]);
}

#[test]
fn grounding_both_i2c_lines_shows_the_test_screen() {
    let mut board = Board::start(Firmware::Melabs, &[Pin::Sda, Pin::Scl], 9_600);
    assert_eq!(board.panel.rows(), ["V1.2 9600 TRUE", "$50 L255 20x4", "", ""]);
    assert_eq!(board.backlight(), 128);
}
