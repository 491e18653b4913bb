//! Every `Serout` and `I2CWrite` example: the host makes its bytes, and a module that is fed them does as described.

use charlcd_core::device::I2cDevice;
use charlcd_sim::{InjectedError, Transaction};

use super::*;

type Lcd = Host<Uart, Delay>;
type Done = Result<(), Error<InjectedError>>;

/// Returns a module that was fed `before` and then the example's bytes.
fn example(before: &[u8], bytes: &[u8], call: impl FnOnce(&mut Lcd) -> Done) -> MelabsModule {
    let (_, uart, mut lcd) = over_uart(Baud::B9600);
    call(&mut lcd).unwrap();
    assert_eq!(uart.take_log(), bytes);
    fed(&[before, bytes].concat())
}

fn cursor(module: MelabsModule) -> (u8, u8) {
    module.snapshot().cursor.position.unwrap()
}

fn text(module: MelabsModule) -> Vec<String> {
    rows(&module.snapshot())
}

const FOUR_ROWS: &[u8] = b"one\r\ntwo\r\nthree\r\nfour";

#[test]
fn hello_on_both_wires() {
    assert_eq!(text(example(b"", b"Hello", |lcd| lcd.write_text("Hello")))[0], "Hello");
    let (module, bus, mut lcd) = over_i2c(Jumpers::empty());
    lcd.write_text("Hello").unwrap();
    assert_eq!(bus.take_log(), [Transaction::Write(0x50 >> 1, b"Hello".to_vec())]);
    assert_eq!(text(module)[0], "Hello");
}

#[test]
fn default_glyphs() {
    use DefaultGlyph::*;
    for (before, glyph, after, bytes, shown) in [
        ("", PlusMinus, "100", &b"\x00100"[..], "±100"),
        ("55", Half, "", b"55\x01", "55½"),
        ("X", Squared, "", b"X\x02", "X²"),
        ("Y", Cubed, "", b"Y\x03", "Y³"),
        ("", Copyright, "melabs", b"\x04melabs", "©melabs"),
        ("", Micro, "", b"\x05", "µ"),
        ("100", Ohm, "", b"100\x06", "100Ω"),
        ("75", Degree, "", b"75\x07", "75°"),
    ] {
        let module = example(b"", bytes, |lcd| {
            lcd.write_text(before).and(lcd.write_codes(&[glyph.code()])).and(lcd.write_text(after))
        });
        assert_eq!(text(module)[0], shown);
    }
}

#[test]
fn format_1() {
    assert_eq!(cursor(example(b"", &[0xFE, 0x83], |lcd| lcd.set_cursor(0, 3))), (0, 3));
    assert_eq!(text(example(FOUR_ROWS, &[0xFE, 0x01], |lcd| lcd.clear())), ["", "", "", ""]);
    for (row, address) in (0..).zip([0x80, 0xC0, 0x94, 0xD4]) {
        assert_eq!(cursor(example(b"x", &[0xFE, address], |lcd| lcd.set_cursor(row, 0))), (row, 0));
    }
}

#[test]
fn positioning() {
    for (row, letter) in (0..).zip([0x31, 0x32, 0x33, 0x34]) {
        assert_eq!(cursor(example(b"x", &[0x1B, letter], |lcd| lcd.send(Command::GoToRow(Row::new(row)?)))), (row, 0));
    }
    for (col, byte) in [(0, 0x80 + 1), (7, 0x80 + 8)] {
        assert_eq!(
            cursor(example(FOUR_ROWS, &[0x1B, byte], |lcd| lcd.send(Command::GoToColumn(Column::new(col)?)))),
            (3, col)
        );
    }
    let cleared = example(FOUR_ROWS, &[0x1B, 0x30], |lcd| lcd.send(Command::Clear));
    assert_eq!((text(cleared.clone()), cursor(cleared)), (vec![String::new(); 4], (0, 0)));
}

#[test]
fn backlight() {
    let module = example(b"", &[0x1B, 0x2A, 0x80], |lcd| lcd.set_backlight(0x80));
    assert_eq!(module.with_device(|device| device.backlight()), 0x80);
}

#[test]
fn scrolling() {
    let down = example(FOUR_ROWS, &[0x1B, 0x2B], |lcd| lcd.scroll_down());
    assert_eq!((cursor(down.clone()), text(down).join("/")), ((0, 0), "/one/two/three".into()));
    let up = example(FOUR_ROWS, &[0x1B, 0x2D], |lcd| lcd.scroll_up());
    assert_eq!((cursor(up.clone()), text(up).join("/")), ((3, 0), "two/three/four/".into()));
}

#[test]
fn cursor_styles() {
    let style = |module: MelabsModule| (module.snapshot().cursor.underline, module.snapshot().cursor.blink);
    assert_eq!(style(example(b"\x1BU", &[0x1B, 0x42], |lcd| lcd.set_cursor_style(CursorStyle::Blink))), (false, true));
    assert_eq!(
        style(example(b"\x1BB", &[0x1B, 0x55], |lcd| lcd.set_cursor_style(CursorStyle::Underline))),
        (true, false)
    );
    assert_eq!(
        style(example(b"\xFE\x0F", &[0x1B, 0x46], |lcd| lcd.set_cursor_style(CursorStyle::Hidden))),
        (false, false)
    );
}

#[test]
fn repeat() {
    assert_eq!(text(example(b"", &[0x1B, 0x52, 10, b'X'], |lcd| lcd.repeat(b'X', 10)))[0], "XXXXXXXXXX");
}

/// The top row of dots of the first cells of the display.
fn top_dots(module: &MelabsModule, cells: usize) -> Vec<u8> {
    module.snapshot().dots[0].iter().take(cells).map(|dots| dots[0]).collect()
}

#[test]
fn horizontal_graphs() {
    // The host places the cursor again, since the manual does not say where the set-up leaves it.
    let draw = |side, letter| {
        let calls =
            |lcd: &mut Lcd| lcd.set_up_horizontal_graph(HorizontalLength::new(30)?).and(lcd.horizontal_graph(side, 10));
        example(b"xxxxxxxxxx", &[0x1B, 0x48, 30, 0xFE, 0x80, 0x1B, letter, 10], calls)
    };
    let (left, right) = (draw(Side::Left, 0x3E), draw(Side::Right, 0x3C));
    assert_eq!(top_dots(&left, 10), [0b10101, 0b10101, 0b10101, 0b10000, 0, 0, 0, 0, 0, 0]);
    assert_eq!(top_dots(&right, 10), [0, 0, 0, 0, 0, 0, 0b00001, 0b10101, 0b10101, 0b10101]);
    assert_eq!([cursor(left), cursor(right)], [(0, 10); 2]);
}

#[test]
fn vertical_graphs() {
    for (growth, letter, lit) in [(Growth::Down, 0x56, 0..10), (Growth::Up, 0x5E, 22..32)] {
        let calls =
            |lcd: &mut Lcd| lcd.set_up_vertical_graph(growth, VerticalLength::new(32)?).and(lcd.vertical_graph(10));
        let module = example(FOUR_ROWS, &[0x1B, letter, 32, 0xFE, 0x80, 0x1B, 0x7C, 10], calls);
        let column: Vec<u8> = module.snapshot().dots.iter().flat_map(|row| row[0].clone()).collect();
        assert_eq!(column, (0..32).map(|dot| if lit.contains(&dot) { 0x1F } else { 0 }).collect::<Vec<_>>());
        assert_eq!(cursor(module), (0, 1));
    }
}

#[test]
fn stored_strings() {
    let write = b"\x1B\x77\0melabs.com\0";
    let module = example(b"", write, |lcd| lcd.set_splash(&script("melabs.com")));
    assert_eq!(text(module.clone())[0], "");
    module.power_cycle();
    assert_eq!(text(module)[0], "melabs.com");
    assert_eq!(text(example(write, &[0x1B, 0x53, 0], |lcd| lcd.show_string(StringAddress::new(0)?)))[0], "melabs.com");
}

#[test]
fn newline_modes() {
    let module = example(b"a", &[0x1B, 0x6D, 1], |lcd| lcd.set_newline_mode(NewlineMode::CR_STARTS_LINE));
    module.feed(b"\rb");
    assert_eq!(text(module), ["a", "b", "", ""]);
    let module = example(FOUR_ROWS, &[0x1B, 0x6D, 4], |lcd| lcd.set_newline_mode(NewlineMode::SCROLL));
    module.feed(b"\n!");
    assert_eq!(text(module), ["two", "three", "four", "    !"]);
}

#[test]
fn size() {
    let narrow = example(b"", &[0x1B, 0x63, 16], |lcd| lcd.send(Command::SetColumns(Columns::new(16)?)));
    narrow.feed(b"\x1B3");
    assert_eq!(cursor(narrow), (0, 16), "line 3 starts at address 10");
    let low = example(FOUR_ROWS, &[0x1B, 0x6C, 2], |lcd| lcd.send(Command::SetRows(Rows::new(2)?)));
    low.feed(b"\x1B-");
    assert_eq!((cursor(low.clone()), text(low).join("/")), ((1, 0), "two//three/four".into()));
}

#[test]
fn address_defaults_and_reset() {
    let address = |module: &MelabsModule| module.with_device(|device| device.i2c_address()).map(I2cAddress::get);
    assert_eq!(address(&example(b"", &[0x1B, 0x69, 0x60], |lcd| lcd.set_address(I2cAddress::new(0x30)?))), Some(0x30));

    let saved = example(b"\x1Bi\x60", &[0x1B, 0x64, 0x77], |lcd| lcd.save_defaults());
    saved.power_cycle();
    saved.settle();
    assert_eq!(address(&saved), Some(0x30));

    let reset = example(b"\x1Bi\x60\x1B^\x08text", &[0x1B, 0x7A], |lcd| lcd.reset());
    reset.feed(&[7]);
    assert_eq!((address(&reset), text(reset)[0].as_str()), (Some(0x28), "°"));
}
