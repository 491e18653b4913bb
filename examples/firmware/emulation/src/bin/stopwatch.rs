//! Prints what the hosts in `../stopwatch` take on an Uno, as a Markdown table, and fails if one is over its budget.

use std::process::ExitCode;

use charlcd_emulation::avr::{Board, Firmware};

/// The first four are the marks 1 to 4.
const COLUMNS: [&str; 6] = ["Redraw", "Two cells", "Nothing changed", "`print` of four rows", "Flash", "RAM"];
const NONE: [u64; 6] = [u64::MAX; 6];

/// The name, the image, and a budget for each column: the measured figure and about 6%.
const PROGRAMS: [(&str, &str, [u64; 6]); 5] = [
    ("**charlcd**, the driver", "timed-driver", [5_400, 0, 0, 0, 3_950, 270]),
    ("**charlcd**, `Screen`", "timed-screen", [7_000, 950, 220, 260, 11_264, 1_000]),
    (
        "**charlcd**, `Screen` with `font::LATIN` and eight glyphs",
        "timed-screen-latin",
        [29_300, 950, 220, 1_800, 22_200, 1_410],
    ),
    ("lcd 0.4.1", "timed-lcd", NONE),
    ("Written for this board and ASCII alone", "timed-floor", NONE),
];

fn measure(image: &'static str) -> [Option<u64>; 6] {
    let firmware = Firmware::Timed(image);
    let mut board = Board::start(firmware, &[], 9_600);
    let timings = board.timings();
    assert_eq!(board.panel.rows()[3], "Uptime 12:34:60  OK!", "{image}");
    let [redraw, two_cells, unchanged, print] = [1, 2, 3, 4].map(|mark| timings.get(&mark).copied());
    let sizes = firmware.sizes();
    [redraw, two_cells, unchanged, print, Some(sizes.flash), Some(sizes.static_ram + board.deepest_stack())]
}

fn main() -> ExitCode {
    let rows = PROGRAMS.map(|(name, image, budgets)| (name, measure(image), budgets));
    charlcd_emulation::report("Program", COLUMNS, &rows, file!())
}
