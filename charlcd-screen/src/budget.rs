use charlcd_core::{Costs, Micros};

use crate::update::{Action, Step};

/// How far a bounded flush got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub enum Progress {
    /// The display shows the picture.
    Done,
    /// Flush again for more.
    Unfinished,
}

/// How much one flush may do.
pub(crate) trait Budget {
    /// Pays for the next step, which it may shorten, unless too little is left.
    fn spend(&mut self, step: &mut Step) -> bool;
}

pub(crate) struct Unlimited;

impl Budget for Unlimited {
    #[inline(always)]
    fn spend(&mut self, _: &mut Step) -> bool {
        true
    }
}

/// It always allows the first step, or a cell of it.
pub(crate) struct Limited {
    left: Micros,
    has_started: bool,
    costs: Costs,
}

impl Limited {
    pub(crate) const fn new(time: Micros, costs: Costs) -> Self {
        Self { left: time, has_started: false, costs }
    }
}

impl Budget for Limited {
    fn spend(&mut self, step: &mut Step) -> bool {
        let costs = &self.costs;
        while step.action == Action::Text && step.len > 1 && cost(*step, costs) > self.left {
            step.len -= 1;
        }
        let cost = cost(*step, costs);
        let is_allowed = !core::mem::replace(&mut self.has_started, true) || cost <= self.left;
        self.left = self.left.saturating_sub(cost);
        is_allowed
    }
}

/// The time that a step takes at most, but for a recovery.
fn cost(step: Step, costs: &Costs) -> Micros {
    match step.action {
        Action::Recover | Action::Clear => costs.clear,
        Action::Upload => costs.glyph,
        Action::Repeat => costs.repeat.unwrap_or_default(),
        Action::Text | Action::Blank | Action::Style => costs.seek + costs.run + costs.cell * step.len,
    }
}
