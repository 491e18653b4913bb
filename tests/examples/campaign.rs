//! Runs the fault campaign: `cargo run --release -p charlcd-tests --example campaign -- 1000000`.

use charlcd_tests::campaign::{self, FAULTS_PER_SEED, Tally};

fn main() {
    let faults: u64 = std::env::args().nth(1).and_then(|count| count.parse().ok()).expect("give the number of faults");
    let mut tally = Tally::default();
    (0..faults.div_ceil(FAULTS_PER_SEED)).for_each(|seed| campaign::run(seed, &mut tally));
    println!("| Fault | Times |\n|---|--:|");
    tally.faults.iter().for_each(|(fault, times)| println!("| {fault} | {times} |"));
    println!("\nAll were repaired, but for {} in which noise spelled a setting.", tally.spelled_a_setting);
}
