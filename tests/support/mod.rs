use charlcd_sim::{Rule, Snapshot, Violation};
use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(44780),
        failure_persistence: None,
        max_shrink_iters: 500,
        ..Config::default()
    }
}

/// The rows, without the blanks at their ends.
pub fn rows(snapshot: &Snapshot) -> Vec<String> {
    snapshot.text().iter().map(|row| row.trim_end().to_owned()).collect()
}

/// Each rule that was broken, once.
pub fn rules(violations: &[Violation]) -> Vec<Rule> {
    let rules: std::collections::BTreeSet<_> = violations.iter().map(|violation| violation.rule).collect();
    rules.into_iter().collect()
}
