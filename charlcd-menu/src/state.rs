//! Where a person is in a menu.

use core::num::NonZeroUsize;

use crate::Key;

/// The first page and seven submenus within each other.
const LEVELS: usize = 8;

/// A hash of an item's kind and label, by which it is found again when others come and go.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ItemId(NonZeroUsize);

impl ItemId {
    pub(crate) fn new(kind: u8, label: &str) -> Self {
        let hash =
            label.bytes().fold(usize::from(kind) + 1, |hash, byte| hash.wrapping_mul(403).wrapping_add(byte.into()));
        Self(NonZeroUsize::MIN | hash << 1)
    }
}

/// One open page.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Level {
    pub selected: usize,
    /// Of the selected item, once it has been drawn.
    pub id: Option<ItemId>,
    /// The item on the first row.
    pub top: usize,
}

impl Level {
    const FRESH: Self = Self { selected: 0, id: None, top: 0 };
}

#[derive(Clone, Debug)]
#[repr(C)] // A Cortex-M0 and an AVR reach the first bytes with shorter code.
pub(crate) struct State {
    pub is_open: bool,
    /// Whether its rows must be blanked if it closes.
    pub is_drawn: bool,
    pub depth: usize,
    pub first_row: usize,
    pub rows: usize,
    /// Where the cursor stands while a text is edited, as row and column.
    pub cursor: Option<(u8, u8)>,
    /// The items of the innermost page.
    pub count: usize,
    /// How far the selected label has scrolled.
    pub step: usize,
    /// The number, the index of the choice or the place in the text, while one is edited.
    pub edit: Option<i32>,
    pub toggle_words: [&'static str; 2],
    levels: [Level; LEVELS],
}

impl State {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self {
            is_open: false,
            is_drawn: false,
            depth: 0,
            first_row: 0,
            rows: 0,
            cursor: None,
            count: 0,
            step: 0,
            edit: None,
            toggle_words: ["Off", "On"],
            // Or some callers would build it beside its place, and link `memcpy` to move it.
            levels: const { [Level::FRESH; LEVELS] },
        }
    }

    pub(crate) const fn level(&mut self, depth: usize) -> &mut Level {
        &mut self.levels[depth % LEVELS]
    }

    #[inline(never)]
    pub(crate) const fn open(&mut self, depth: usize) {
        if depth < LEVELS {
            (self.is_open, self.depth, self.edit, self.step) = (true, depth, None, 0);
            *self.level(depth) = Level::FRESH;
        }
    }

    pub(crate) const fn close(&mut self) {
        (self.is_open, self.depth, self.edit) = (false, 0, None);
    }

    /// Takes what a look at an open page has found: its length, and where its selected item is now.
    pub(crate) fn follow(&mut self, depth: usize, count: usize, found: Option<usize>) {
        match found {
            Some(index) => self.level(depth).selected = index,
            None => (self.depth, self.edit) = (depth, None),
        }
        self.count = count;
        let rows = self.rows;
        let level = self.level(depth);
        level.selected = level.selected.min(count.saturating_sub(1));
        let bottom = (level.top + rows).min(count).max(level.selected + 1);
        level.top = bottom.saturating_sub(rows).min(level.selected);
    }

    /// Carries a key out, unless it is for the selected item.
    pub(crate) fn navigate(&mut self, key: Key) -> bool {
        match (self.is_open, self.edit, key) {
            (false, _, Key::Select | Key::Push) => self.open(0),
            (false, ..) => {}
            (_, Some(_), Key::Back) => self.edit = None,
            (_, None, Key::Back | Key::Left) if self.depth == 0 => self.close(),
            (_, None, Key::Back | Key::Left) => self.depth -= 1,
            (_, None, _) if !key.selects() => {
                let level = self.level(self.depth);
                (level.selected, level.id) =
                    (level.selected.checked_add_signed(key.onward().into()).unwrap_or(0), None);
            }
            _ => return false,
        }
        true
    }

    /// Starts an edit at `value`, goes on with it at `value`, or ends it. It returns whether that was confirmed.
    #[inline(never)]
    pub(crate) fn edit(&mut self, key: Key, value: i32) -> bool {
        let is_confirmed = self.edit.is_some() && key.selects();
        self.edit = (!is_confirmed && key != Key::Left).then_some(value);
        is_confirmed
    }
}
