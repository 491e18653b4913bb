//! Steps that show whether a real module does what this project has chosen where its manual is silent.
//!
//! None of them stores anything, or changes an address or a rate.

use crate::args::Kind;

pub(super) struct Choice {
    pub name: &'static str,
    /// To a blank display, each piece followed by a pause.
    pub sends: &'static [&'static [u8]],
    /// The first rows, if the choice is right.
    pub shows: &'static [&'static str],
}

const fn choice(name: &'static str, sends: &'static [&'static [u8]], shows: &'static [&'static str]) -> Choice {
    Choice { name, sends, shows }
}

const E3000: &[Choice] = &[
    choice("0D and 0E take no argument", &[b"A\x0DB\x0EC"], &["ABC"]),
    choice("a reset leaves the picture", &[b"kept\x0F", b"\x08\xC0on"], &["kept", "on"]),
    choice("the set-up leaves the picture", &[b"kept\x08\x38\x0C\xFF\x08\x38\x08\x38"], &["kept"]),
];

const MELABS: &[Choice] = &[
    choice("a backspace stops at the first column", &[b"\x1B2ab\x08\x08\x08x"], &["", "xb"]),
    choice("a repeat takes a special byte as a character", &[b"ab\x1BR\x01\x0C\x08c"], &["abc"]),
    choice("an unknown command is dropped whole", &[b"a\x1BQb"], &["ab"]),
    choice("in mode 3 a carriage return starts a new line", &[b"\x1Bm\x03a\rb"], &["a", "b"]),
    choice("setting the size leaves the picture", &[b"kept\x1Bc\x10\x1Bl\x02"], &["kept"]),
    choice("a graph that is too long is clamped", &[b"\x1BH\x06\x1B1\x1B>\xC8\x1B\x81ab\x1B\x83|"], &["ab|"]),
    choice("special bytes stay special in a glyph", &[b"gone\xFE\x40\x0C", b"\xFE\xC0next"], &["", "next"]),
];

const SMART_AT: &[Choice] = &[
    choice("names may be small, and commas are text", &[b"at+pr=a,b= c\r\n"], &["a,b= c"]),
    choice("LF or CR alone ends a line", &[b"AT+PR=LF\n", b"AT+PR= CR\r"], &["LF CR"]),
    choice("byte 18 spoils a line", &[b"AT+PR=bad\x18\r\n", b"AT+PR=ok\r\n"], &["ok"]),
    choice("columns run on through the memory", &[b"AT+RC=0,39\r\n", b"AT+PR=xon\r\n"], &["", "on"]),
];

const SMART_I2C: &[Choice] = &[
    choice("a command out of range changes nothing", &[b"\x00a", b"\x02\x09\x00", b"\xFB", b"\x00b"], &["ab"]),
    choice("a short command is dropped at the stop", &[b"\x02\x01", b"\xFB", b"\x00a"], &["a"]),
    choice("columns run on through the memory", &[b"\x02\x00\x27", b"\x00x", b"\x00y"], &["", "y"]),
];

const SMART_PASSIVE: &[Choice] = &[
    choice("a backspace moves, and delete erases", &[b"\x0Cab\x08c\rxy\x7F"], &["x"]),
    choice("a tab moves to the next multiple of four", &[b"\x0Ca\tb"], &["a   b"]),
    choice("a line feed keeps the column", &[b"\x0Cab\nc"], &["ab", "  c"]),
];

pub(super) fn of(kind: Kind) -> &'static [Choice] {
    match kind {
        Kind::E3000 => E3000,
        Kind::Melabs | Kind::MelabsI2c => MELABS,
        Kind::SmartlcdAt => SMART_AT,
        Kind::SmartlcdI2c => SMART_I2C,
        Kind::SmartlcdPassive => SMART_PASSIVE,
        _ => &[],
    }
}
