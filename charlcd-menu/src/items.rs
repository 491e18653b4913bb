//! The kinds of item.

use core::ops::RangeInclusive;

use crate::page::{Kind, Task};
use crate::unit::Digits;
use crate::{Page, Unit};

impl Page<'_> {
    fn draw_number(&mut self, label: &str, value: i32, unit: &Unit<'_>) {
        let mut digits = Digits::new();
        unit.write(value, &mut digits);
        self.draw(label, &digits, unit.name);
    }

    /// An item with no edit. It returns whether it was chosen.
    pub(crate) fn plain(&mut self, kind: Kind, label: &str, value: &str) -> bool {
        match self.task(kind, label) {
            Task::Press(_) => return true,
            Task::Draw => self.draw(label, value, ""),
            Task::Nothing => {}
        }
        false
    }

    /// Something to do or to pick. One for each element makes a list.
    pub fn action(&mut self, label: &str) -> bool {
        self.plain(Kind::Action, label, "")
    }

    /// A text that cannot be changed.
    pub fn info(&mut self, label: &str, text: &str) {
        self.plain(Kind::ReadOnly, label, text);
    }

    /// A number that cannot be changed, as it is at each update. Convert a `u32` to `i32` first.
    pub fn reading(&mut self, label: &str, value: impl Into<i32>, unit: Unit<'_>) {
        if let Task::Draw = self.task(Kind::ReadOnly, label) {
            self.draw_number(label, value.into(), &unit);
        }
    }

    /// Flips at once when it is chosen.
    pub fn toggle(&mut self, label: &str, value: &mut bool) -> bool {
        let flips = self.plain(Kind::Toggle, label, self.state.toggle_words[usize::from(*value)]);
        *value ^= flips;
        flips
    }

    /// One of several named values, which come round again. A value that is not among them shows as `?`.
    ///
    /// An edit goes by position, so keep the options in their order while it lasts.
    pub fn choice<T: Clone + PartialEq>(&mut self, label: &str, value: &mut T, options: &[(T, &str)]) -> bool {
        let task = self.task(Kind::Choice, label);
        if let Task::Nothing = task {
            return false;
        }
        let current = options.iter().position(|(option, _)| option == value);
        let shown = self.edit.map(|index| index as usize).or(current).and_then(|index| options.get(index));
        let Task::Press(key) = task else {
            self.draw(label, shown.map_or("?", |(_, name)| name), "");
            return false;
        };
        let (index, count) =
            (self.edit.unwrap_or(current.unwrap_or(0) as i32) + i32::from(key.onward()), options.len() as i32);
        let is_confirmed = self.state.edit(
            key,
            if index >= count {
                0
            } else if index < 0 {
                count - 1
            } else {
                index
            },
        );
        shown
            .filter(|(option, _)| is_confirmed && option != value)
            .map(|(option, _)| value.clone_from(option))
            .is_some()
    }

    /// A number that moves by `step` and stops at the ends of `range`. A value outside it is brought in by an edit.
    ///
    /// It takes `i32` and the integers that fit in it, so convert a `u32` first.
    pub fn number<T>(&mut self, label: &str, value: &mut T, range: RangeInclusive<T>, step: u16, unit: Unit<'_>) -> bool
    where
        T: Copy + Into<i32> + TryFrom<i32>,
    {
        let ends = [(*range.start()).into(), (*range.end()).into()];
        let changed = self.whole_number(label, (*value).into(), &ends, step, &unit);
        changed.and_then(|changed| changed.try_into().ok()).map(|changed| *value = changed).is_some()
    }

    /// The same for every type, so that its code exists once.
    fn whole_number(&mut self, label: &str, value: i32, ends: &[i32; 2], step: u16, unit: &Unit<'_>) -> Option<i32> {
        let within = |value: i32| value.min(ends[1]).max(ends[0]);
        match self.task(Kind::Number, label) {
            Task::Nothing => {}
            Task::Draw => {
                let shown = self.edit.map_or(value, within);
                self.draw_number(label, shown, unit);
            }
            Task::Press(key) => {
                let by = i32::from(step) * i32::from(key.upward());
                let next = within(self.edit.unwrap_or(value).saturating_add(by));
                return (self.state.edit(key, next) && next != value).then_some(next);
            }
        }
        None
    }
}
