//! The Smart LCD firmware on the ATmega328P.

use charlcd_emulation::avr::{Board, Firmware, NoAcknowledge, Pin};

const ADDRESS: u8 = 0x27;
const BUSY: u8 = 0x80;
const ERROR: u8 = 0x40;

fn factory_board() -> Board {
    Board::start(Firmware::SmartLcd, &[], 9_600)
}

/// Sends a line, and returns the answer without its line end.
fn ask(board: &mut Board, line: &str) -> String {
    board.send(format!("{line}\r\n").as_bytes());
    let mut answer = String::new();
    for _ in 0..100 {
        board.wait_millis(1);
        answer.extend(board.take_received().into_iter().map(char::from));
        if let Some(text) = answer.strip_suffix("\r\n") {
            return text.to_owned();
        }
    }
    panic!("{line} was answered with {answer:?}");
}

/// Writes a command, and returns the first status that is not busy.
fn command(board: &mut Board, address: u8, bytes: &[u8]) -> u8 {
    board.i2c_write(address, bytes).unwrap();
    (0..500).map(|_| board.i2c_read::<1>(address).unwrap()[0]).find(|status| status & BUSY == 0).unwrap()
}

#[test]
fn at_commands_are_carried_out_and_answered() {
    let mut board = factory_board();
    let lines = ["AT", "AT+PR=gone", "AT+CLR", "AT+PR=Hello", "at+rc=1,3", "AT+PR=a, b=c", "AT+SC=2,1,2,3,4,5,6,7,8"];
    for line in lines.into_iter().chain(["AT+DB=ON", "AT+BL=4", "AT+CT=200"]) {
        assert_eq!(ask(&mut board, line), "OK", "{line}");
    }
    assert_eq!(ask(&mut board, "AT+FV?"), "V1.0");
    assert_eq!(ask(&mut board, "AT+BL=11"), "ERROR");

    assert_eq!(board.panel.rows(), ["Hello", "   a, b=c"]);
    assert_eq!(board.panel.snapshot().glyphs[2], [1, 2, 3, 4, 5, 6, 7, 8]);
    assert!(board.panel.snapshot().cursor.blink);
    assert_eq!((board.backlight(), board.contrast()), (102, 200));
}

#[test]
fn a_new_rate_starts_after_its_answer_and_lasts_until_a_factory_reset() {
    let mut board = factory_board();
    assert_eq!(ask(&mut board, "AT+BR=7"), "OK");
    board.wait_millis(1);
    board.set_baud(115_200);
    assert_eq!(ask(&mut board, "AT"), "OK");

    let mut board = board.restart(&[], 115_200);
    assert_eq!(ask(&mut board, "AT"), "OK");

    let mut board = board.restart(&[Pin::Jp2], 9_600);
    assert_eq!(ask(&mut board, "AT"), "OK");
    assert_eq!(board.panel.rows(), ["I2C 0x27", "9600 baud"]);
}

#[test]
fn an_unfinished_line_is_dropped_after_the_timeout() {
    let mut board = factory_board();
    assert_eq!(ask(&mut board, "AT+TO=50"), "OK");
    board.send(b"AT+PR=lost");
    board.wait_millis(60);
    assert_eq!(ask(&mut board, "AT+PR=kept"), "OK");
    assert_eq!(board.panel.rows(), ["kept", ""]);
}

#[test]
fn each_step_of_the_ladder_is_a_button() {
    let mut board = factory_board();
    assert_eq!([ask(&mut board, "AT+BT?"), ask(&mut board, "AT+AD?")], ["0", "255"]);
    for (button, ohms) in (1..).zip([0, 1_500, 3_300, 6_200, 10_000, 18_000]) {
        board.set_keypad_millivolts((5_000 * ohms / (ohms + 10_000)) as u16);
        board.wait_millis(40);
        assert_eq!([ask(&mut board, "AT+BT?"), ask(&mut board, "AT+BP?")], [&button.to_string(), "T"]);
    }
    board.set_keypad_millivolts(5_000);
    board.wait_millis(40);
    assert_eq!([ask(&mut board, "AT+BT?"), ask(&mut board, "AT+BP?")], ["6", "F"]);
}

#[test]
fn a_note_sounds_for_its_length() {
    let mut board = factory_board();
    assert_eq!(ask(&mut board, "AT+BE=11,10"), "OK");
    board.wait_millis(85);
    assert_eq!(board.buzzer_hertz(), Some(500));
    board.wait_millis(15);
    assert_eq!(board.buzzer_hertz(), None);
}

#[test]
fn passive_mode_wraps_and_scrolls() {
    let mut board = Board::start(Firmware::SmartLcd, &[Pin::Jp1], 9_600);
    board.send(b"first\r\nA line that is too long");
    board.wait_millis(10);
    assert_eq!(board.panel.rows(), ["A line that is t", "oo long"]);
    assert_eq!(board.take_received(), []);
}

#[test]
fn the_i2c_target_prints_and_reports() {
    let mut board = factory_board();
    for bytes in [&[0x02, 1, 2][..], &[0x00, b'H'], &[0x00, b'i']] {
        assert_eq!(command(&mut board, ADDRESS, bytes), 0);
    }
    assert_eq!(board.panel.rows(), ["", "  Hi"]);

    board.i2c_write(ADDRESS, &[0x01]).unwrap();
    assert_eq!(board.i2c_read(ADDRESS), Ok([BUSY, 255]));
    // Only the stop condition shows that this command is short.
    assert_eq!(command(&mut board, ADDRESS, &[0x02, 1]), ERROR);
    assert_eq!(command(&mut board, ADDRESS, &[0xFB]), 0);
    assert_eq!(board.panel.rows(), ["", ""]);
}

#[test]
fn a_new_i2c_address_answers_at_once_and_after_a_restart() {
    let mut board = factory_board();
    board.i2c_write(ADDRESS, &[0x0D, 0x31]).unwrap();
    assert_eq!(board.i2c_read(0x31), Ok([BUSY]));
    board.wait_millis(50);

    let mut board = board.restart(&[], 9_600);
    assert_eq!(board.i2c_read::<1>(ADDRESS), Err(NoAcknowledge));
    assert_eq!(board.i2c_read(0x31), Ok([0]));
}
