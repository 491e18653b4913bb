//! The passes through an application's items.

use charlcd_screen::Canvas;

use crate::Key;
use crate::row::BLANK_ROW;
use crate::state::{ItemId, State};

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Submenu,
    Action,
    Toggle,
    Choice,
    Number,
    Text,
    ReadOnly,
}

/// What an item has to do, or what a pass is for.
#[derive(Clone, Copy, Debug)]
#[repr(u8)] // A tag of its own takes less code to read than one that shares the key's byte.
pub(crate) enum Task {
    /// The items are only counted, and the selected one is found.
    Nothing,
    Press(Key),
    Draw,
}

/// The items of a menu: each call adds one.
///
/// An update goes through the items several times, so do nothing else between them, except where a call returns `true`.
/// That happens once, when its item has been chosen or its value has been changed.
///
/// An item is known by its kind and its label, so the selection follows it as others come and go. An edit is cancelled
/// and a submenu is left if its label changes or vanishes. On a page that changes, give the items different labels, or
/// an edit may pass to the other.
#[derive(Debug)]
#[repr(C)]
pub struct Page<'a> {
    pass: Task,
    /// This, `edit` and `row` are of the current item.
    pub(crate) is_selected: bool,
    pub(crate) edit: Option<i32>,
    pub(crate) row: usize,
    /// The page that the calls are in, and the one that the pass is for.
    depth: usize,
    target: usize,
    /// The items so far, with the current one.
    pub(crate) index: usize,
    found: Option<usize>,
    /// The cells between a row's marks. Asking the canvas at each use would take more flash.
    pub(crate) inner_width: usize,
    pub(crate) state: &'a mut State,
    pub(crate) draft: &'a mut [char],
    pub(crate) canvas: Canvas<'a>,
}

impl<'a> Page<'a> {
    pub(crate) fn new(state: &'a mut State, draft: &'a mut [char], canvas: Canvas<'a>) -> Self {
        let (pass, is_selected, edit, found) = (Task::Nothing, false, None, None);
        let inner_width = usize::from(canvas.cols()).saturating_sub(2);
        Self {
            pass,
            is_selected,
            edit,
            row: 0,
            depth: 0,
            target: 0,
            index: 0,
            found,
            inner_width,
            state,
            draft,
            canvas,
        }
    }

    /// Follows what the application has added or taken away, carries the key out, and draws.
    pub(crate) fn update(&mut self, key: Option<Key>, items: &mut dyn FnMut(&mut Page<'_>)) {
        if let Some(key) = key {
            self.find(items);
            if !self.state.navigate(key) {
                self.go_through(Task::Press(key), self.state.depth, items);
            }
        }
        self.find(items);
        if core::mem::replace(&mut self.state.is_drawn, self.state.is_open) || self.state.is_open {
            for row in (0..self.state.rows).rev() {
                self.row = self.state.first_row + row;
                self.print(0, BLANK_ROW);
            }
        }
        if self.state.is_open {
            if self.state.count == 0 && self.state.rows > 0 {
                self.print(0, ">---");
            }
            self.go_through(Task::Draw, self.state.depth, items);
        }
    }

    fn find(&mut self, items: &mut dyn FnMut(&mut Page<'_>)) {
        let mut depth = 0;
        while self.state.is_open && depth <= self.state.depth {
            self.go_through(Task::Nothing, depth, items);
            self.state.follow(depth, self.index, self.found);
            depth += 1;
        }
    }

    #[inline(never)]
    fn go_through(&mut self, pass: Task, target: usize, items: &mut dyn FnMut(&mut Page<'_>)) {
        (self.pass, self.depth, self.target, self.index, self.found) = (pass, 0, target, 0, None);
        items(self);
    }

    /// Makes an item the current one.
    pub(crate) fn task(&mut self, kind: Kind, label: &str) -> Task {
        if self.depth > self.target {
            return Task::Nothing;
        }
        let index = self.index;
        self.index += 1;
        if self.depth < self.target {
            return Task::Nothing;
        }
        let State { first_row, rows, edit, .. } = *self.state;
        let (id, level) = (Some(ItemId::new(kind as u8, label)), self.state.level(self.depth));
        let (is_selected, offset) = (index == level.selected, index.wrapping_sub(level.top));
        (self.is_selected, self.edit, self.row) =
            (is_selected, edit.filter(|_| is_selected), first_row.wrapping_add(offset));
        let has_task = match self.pass {
            Task::Nothing => {
                // Of equal labels, the one that has not moved is meant.
                if id == level.id && (is_selected || self.found.is_none()) {
                    self.found = Some(index);
                }
                false
            }
            // A key is never given to an item that has taken the place of the one that was shown.
            Task::Press(_) => is_selected && (level.id.is_none() || level.id == id),
            Task::Draw => offset < rows,
        };
        if has_task && is_selected {
            level.id = id;
        }
        if has_task { self.pass } else { Task::Nothing }
    }

    /// Leads to a page of its own. Submenus open up to seven deep.
    pub fn submenu(&mut self, label: &str, items: impl FnOnce(&mut Self)) {
        if self.enter(label) {
            items(self);
            // The pass is over, and `index` stays that page's count.
            self.depth = usize::MAX;
        }
    }

    fn enter(&mut self, label: &str) -> bool {
        if self.depth < self.target && self.index == self.state.level(self.depth).selected {
            (self.depth, self.index) = (self.depth + 1, 0);
            return true;
        }
        if self.plain(Kind::Submenu, label, "→") {
            self.state.open(self.depth + 1);
        }
        false
    }
}
