//! The host for an Arduino Uno.

use charlcd_emulation::avr::{Board, Firmware};

const RAM: u64 = 2_048;

#[test]
fn the_readmes_screen_shows_on_an_uno_with_ram_to_spare() {
    let mut board = Board::start(Firmware::Host, &[], 9_600);
    board.wait_millis(100);
    let right = |text: &str| format!("{text:>20}");
    // 62 dots are twelve cells and two dots.
    assert_eq!(board.panel.rows(), ["Grüße aus Łódź", "████████████▍", &right("21°C"), ""]);
    assert_eq!(board.panel.snapshot().dots[1][12], [0b11000; 8]);

    board.panel.take_log();
    board.wait_millis(1_100);
    assert_eq!((board.panel.rows()[2].clone(), board.panel.take_log().len()), (right("22°C"), 2));

    let spare = RAM - Firmware::Host.sizes().static_ram - board.deepest_stack();
    println!("{spare} bytes of RAM are spare");
    assert!(spare >= 500, "only {spare} bytes of RAM are spare");
}
