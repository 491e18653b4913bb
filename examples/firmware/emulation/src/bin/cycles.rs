//! Prints what the ATmega328P devices cost, as a Markdown table, and fails if a figure is over its budget.

use std::process::ExitCode;

use charlcd_emulation::avr::{Board, Firmware, Pin};

const COLUMNS: [&str; 4] = ["Flash (bytes)", "Static RAM (bytes)", "Stack (bytes)", "Cycles per byte"];

struct Device {
    name: &'static str,
    firmware: Firmware,
    /// For each of the columns: the measured figure and about 3%, but never past the limits of 4, 8 and 12 KiB of
    /// flash and 1 KiB of static RAM.
    budgets: [u64; 4],
    /// The jumpers and the rate at which a byte is a character.
    text_mode: (&'static [Pin], u64),
    /// Commands that go deep into the stack, for a board with no jumper on, and its rate.
    workout: (&'static [u8], u64),
}

const DEVICES: [Device; 3] = [
    Device {
        name: "E3000",
        firmware: Firmware::E3000,
        budgets: [2_660, 240, 54, 770],
        text_mode: (&[Pin::Jp1], 115_200),
        workout: (b"\x08\x38\x08\x01text\x08\x40\x1F\xF0\x0A\x10a\x0C\x10\x0F", 19_200),
    },
    Device {
        name: "melabs",
        firmware: Firmware::Melabs,
        budgets: [8_192, 570, 92, 1_830],
        text_mode: (&[Pin::Jp1], 57_600),
        workout: (b"\x1Bw\x00\x1B^\x10\x1B|\x0A\x1BH\x0C\x1B>\x07\x1Bm\x07\x1B4\n\x1B+\x1Bdw\x00\x1Bz", 9_600),
    },
    Device {
        name: "Smart LCD",
        firmware: Firmware::SmartLcd,
        budgets: [12_288, 810, 296, 3_320],
        text_mode: (&[Pin::Jp1], 9_600),
        workout: (b"AT+SC=2,1,2,3,4,5,6,7,8\rAT+PR=text\rAT+CT=9\rAT+AD?\rAT+BE=1,1\rAT+INI\r", 9_600),
    },
];

fn measure(device: &Device) -> [u64; 4] {
    let (grounded, baud) = device.text_mode;
    let mut board = Board::start(device.firmware, grounded, baud);
    // One row, so that nothing wraps or scrolls.
    let row = b"0123456789ABCDEF";
    let cycles = row.iter().map(|&character| board.cycles_to_show(character)).sum::<u64>() / row.len() as u64;
    let stack_for_text = board.deepest_stack();

    let (commands, baud) = device.workout;
    let mut board = Board::start(device.firmware, &[], baud);
    board.send(commands);
    board.wait_millis(400);

    let sizes = device.firmware.sizes();
    [sizes.flash, sizes.static_ram, board.deepest_stack().max(stack_for_text), cycles]
}

fn main() -> ExitCode {
    let rows = DEVICES.each_ref().map(|device| (device.name, measure(device).map(Some), device.budgets));
    charlcd_emulation::report("Device", COLUMNS, &rows, file!())
}
