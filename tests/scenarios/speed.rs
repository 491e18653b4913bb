//! Budgets for simulated time. `cargo bench` prints the figures; lower a budget when one improves.

use std::time::Duration;

use charlcd_screen::Screen;
use charlcd_tests::workloads::{ROWS, Work};
use charlcd_tests::{Kind, Rig, Setup};
use e3000_proto::{e3000, melabs, smartlcd};
use hd44780_parallel::Timing;

/// In microseconds, in the order of [`Work::ALL`].
#[rustfmt::skip]
const BUDGETS: [(Kind, Timing, u16, [u128; 6]); 12] = [
    (Kind::Gpio4, Timing::NOMINAL, 270, [47_678, 3_360, 3_240, 120, 107_320, 2_640]),
    (Kind::Gpio4, Timing::SAFE, 190, [50_788, 5_460, 5_265, 195, 174_395, 4_290]),
    (Kind::Gpio4Busy, Timing::SAFE, 270, [49_272, 4_032, 3_888, 144, 128_784, 3_168]),
    (Kind::Gpio4Busy, Timing::SAFE, 190, [49_967, 5_292, 5_103, 189, 169_029, 4_158]),
    (Kind::Pcf8574(100), Timing::SAFE, 190, [53_040, 32_190, 30_130, 1_370, 1_318_870, 24_600]),
    (Kind::Pcf8574(400), Timing::NOMINAL, 270, [48_280, 9_667, 9_152, 365, 335_037, 7_455]),
    (Kind::E3000(e3000::Baud::B19200), Timing::SAFE, 190, [399_439, 45_833, 42_708, 2_083, 2_097_942, 35_937]),
    (Kind::E3000(e3000::Baud::B115200), Timing::SAFE, 190, [376_437, 7_638, 7_118, 347, 352_280, 5_989]),
    (Kind::Melabs(melabs::Baud::B9600), Timing::SAFE, 190, [595_945, 91_666, 85_416, 4_166, 4_037_497, 70_833]),
    (Kind::Melabs(melabs::Baud::B57600), Timing::SAFE, 190, [553_412, 15_277, 14_236, 694, 694_707, 11_805]),
    (Kind::SmartI2c, Timing::SAFE, 190, [105_760, 41_520, 39_780, 1_560, 1_413_520, 16_660]),
    (Kind::SmartAt(smartlcd::Baud::B9600), Timing::SAFE, 190, [248_103, 185_039, 144_064, 26_347, 32_251_769, 281_623]),
];

#[test]
fn no_work_takes_longer_than_its_budget() {
    for (kind, timing, oscillator_khz, budgets) in BUDGETS {
        let costs = Work::ALL.map(|work| work.measure(Setup { timing, oscillator_khz, ..Setup::new(kind) }));
        let times = costs.each_ref().map(|cost| cost.time.as_micros());
        assert!(costs.iter().all(|cost| cost.violations.is_empty()), "{kind:?}");
        assert!(times.iter().zip(budgets).all(|(&time, budget)| time <= budget), "{kind:?} took {times:?}");
    }
}

#[test]
fn serial_redraws_without_a_pause_stay_within_five_percent_of_the_wire() {
    const FRAMES: u32 = 300;
    let e3000 = e3000::Baud::ALL.map(|baud| (Kind::E3000(baud), baud.bits_per_second()));
    let melabs = melabs::Baud::ALL.map(|baud| (Kind::Melabs(baud), baud.bits_per_second()));
    for (kind, baud) in e3000.into_iter().chain(melabs) {
        let (mut rig, mut screen) = (Rig::started(Setup::new(kind)), Screen::<20, 4>::new());
        screen.flush(rig.lcd.as_mut()).unwrap();
        let started = rig.clock.now();
        for frame in 0..FRAMES as usize {
            (0..4).for_each(|row| screen.print(row, 0, ROWS[(frame + usize::from(row)) % 4]));
            screen.flush(rig.lcd.as_mut()).unwrap();
        }
        // A cursor move and 80 characters, of ten bits each.
        let ratio = (rig.clock.now() - started).div_duration_f64(Duration::from_secs(820) * FRAMES / baud);
        assert!(ratio <= 1.05, "{kind:?}: {ratio}");
    }
}
