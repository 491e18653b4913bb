//! The hosts for an Arduino Uno.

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

#[test]
fn the_thermostats_menu_follows_the_keypad_shields_ladder_with_ram_to_spare() {
    // The resistance to ground under the shield's pull-up of 2,000 ohms.
    const RIGHT: u32 = 0;
    const UP: u32 = 330;
    const DOWN: u32 = 950;
    const LEFT: u32 = 1_950;
    const SELECT: u32 = 5_250;
    let mut board = Board::start(Firmware::Menu, &[], 9_600);
    let mut tap = |keys: &[u32]| {
        for millivolts in keys.iter().flat_map(|ohms| [5_000 * ohms / (ohms + 2_000), 5_000]) {
            board.set_keypad_millivolts(millivolts as u16);
            board.wait_millis(100);
        }
        board.panel.rows()
    };
    assert_eq!(tap(&[SELECT, UP, SELECT])[0], ">Target      22.0°C");
    assert_eq!(tap(&[DOWN, SELECT, DOWN, SELECT])[1], ">Mode          Heat");
    assert_eq!(tap(&[DOWN, DOWN, RIGHT, SELECT, UP, RIGHT, DOWN])[0], ">Name [A9          ]");
    assert_eq!(tap(&[SELECT, DOWN, DOWN, SELECT, DOWN, SELECT])[2], " Küche       in use");
    assert_eq!(tap(&[LEFT, DOWN])[3], ">Room        19.8°C");
    assert_eq!(tap(&[LEFT]), ["A9", "", "", "    Select: menu"]);

    let spare = RAM - Firmware::Menu.sizes().static_ram - board.deepest_stack();
    println!("{spare} bytes of RAM are spare, and it takes {} of flash", Firmware::Menu.sizes().flash);
    assert!(spare >= 300, "only {spare} bytes of RAM are spare");
}
