//! Budgets for simulated time. `cargo bench` prints the figures; lower a budget when one improves.

use charlcd_tests::workloads::Work;
use charlcd_tests::{Kind, Setup};
use e3000_proto::{e3000, melabs, smartlcd};
use hd44780_parallel::Timing;

/// In microseconds, in the order of [`Work::ALL`].
#[rustfmt::skip]
const BUDGETS: [(Kind, Timing, u16, [u128; 6]); 12] = [
    (Kind::Gpio4, Timing::NOMINAL, 270, [47_676, 3_309, 3_191, 118, 105_710, 2_600]),
    (Kind::Gpio4, Timing::SAFE, 190, [50_786, 5_409, 5_216, 193, 172_785, 4_250]),
    (Kind::Gpio4Busy, Timing::SAFE, 270, [49_254, 3_511, 3_385, 125, 112_149, 2_758]),
    (Kind::Gpio4Busy, Timing::SAFE, 190, [49_924, 4_720, 4_552, 168, 150_784, 3_709]),
    (Kind::Pcf8574(100), Timing::SAFE, 190, [53_040, 32_190, 30_130, 1_370, 1_318_870, 24_490]),
    (Kind::Pcf8574(400), Timing::NOMINAL, 270, [48_280, 9_667, 9_152, 365, 335_037, 7_455]),
    (Kind::E3000(e3000::Baud::B19200), Timing::SAFE, 190, [380_874, 45_833, 42_708, 2_083, 2_029_165, 35_937]),
    (Kind::E3000(e3000::Baud::B115200), Timing::SAFE, 190, [373_062, 7_638, 7_118, 347, 338_192, 5_989]),
    (Kind::Melabs(melabs::Baud::B9600), Timing::SAFE, 190, [545_611, 91_666, 85_416, 4_166, 4_037_497, 70_833]),
    (Kind::Melabs(melabs::Baud::B57600), Timing::SAFE, 190, [543_874, 15_277, 14_236, 694, 675_595, 11_805]),
    (Kind::SmartI2c, Timing::SAFE, 190, [105_760, 41_520, 39_780, 1_560, 1_413_520, 16_660]),
    (Kind::SmartAt(smartlcd::Baud::B9600), Timing::SAFE, 190, [248_103, 185_039, 144_064, 26_347, 32_251_409, 281_623]),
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
