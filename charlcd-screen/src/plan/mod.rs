//! The cheapest way to turn what a display shows into the picture, in one pass through display memory.
//!
//! A flush writes every cell that counts as changed. So all that a plan does is to mark further cells as changed, where
//! writing them costs less than a seek past them, and to mark where a repeat command pays.

mod even;
mod layout;
mod uneven;

use charlcd_core::{Capabilities, Costs, Micros};
use e3000_proto::hd44780::{Geometry, Memory};
use layout::Layout;

use crate::cell::Cell;
use crate::render::Renderer;
use crate::symbol::Symbol;

/// A screen on one display. It copies what it needs of the capabilities, so that the rest is never computed.
#[repr(C)]
pub(crate) struct Picture<'a> {
    pub layout: Layout,
    pub renderer: Renderer<'a>,
    pub cells: &'a mut [Cell],
    planner: fn(&mut Self, Task, bool) -> Micros,
    seek: Micros,
    cell: Micros,
    pub clear: Micros,
    /// Only for the planner that needs more than those three.
    uneven_costs: Option<&'a Costs>,
    geometry: Geometry,
    memory: Memory,
}

impl<'a> Picture<'a> {
    /// Most drivers' costs are known well enough when compiling that only one planner is linked.
    #[inline(always)]
    pub(crate) fn new(renderer: Renderer<'a>, cells: &'a mut [Cell], display: &'a Capabilities) -> Self {
        let Capabilities { costs: ref costs @ Costs { seek, cell, clear, .. }, geometry, memory, .. } = *display;
        let is_even = costs.run == Micros::ZERO && costs.repeat.is_none() && costs.alone == cell;
        let (planner, uneven_costs) = (if is_even { even::plan } else { uneven::plan }, (!is_even).then_some(costs));
        Self { layout: Layout::EMPTY, renderer, cells, planner, seek, cell, clear, uneven_costs, geometry, memory }
    }

    /// Until this is done, there is no cell to plan or to write.
    pub(crate) fn lay_out(&mut self) {
        self.layout.fill(&self.geometry, self.memory);
    }

    /// Returns the cost of the plan, for a cursor that starts at address 0 or else far away.
    #[inline(always)]
    pub(crate) fn plan(&mut self, task: Task, is_at_origin: bool) -> Micros {
        (self.planner)(self, task, is_at_origin)
    }

    /// The first run of cells to write from `from` up to `end`. If there is none, it is empty and lies at the end.
    pub(crate) fn next_run(&self, from: u8, end: u8, task: Task) -> (u8, u8) {
        let Some(mut cells) = self.cells.get(from.into()..end.into()) else { return (end, end) };
        let mut first = from;
        while let [cell, rest @ ..] = cells
            && !task.must_write(cell)
        {
            (first, cells) = (first.wrapping_add(1), rest);
        }
        let mut last = first;
        while let [cell, rest @ ..] = cells
            && task.must_write(cell)
        {
            (last, cells) = (last.wrapping_add(1), rest);
        }
        (first, last)
    }

    /// Makes a cell count as changed, and keeps the code that it shows.
    #[inline(always)]
    fn mark(&mut self, index: u8, marked: fn(u8) -> Symbol) {
        if let Some(cell) = self.cells.get_mut(usize::from(index)) {
            cell.shown = marked(self.renderer.code(cell.shown));
        }
    }
}

/// What a planner is asked.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Task {
    Price,
    /// The price as if the display had just been cleared.
    PriceCleared,
    Mark,
}

impl Task {
    #[inline(always)]
    fn must_write(self, cell: &Cell) -> bool {
        cell.wanted != if self == Self::PriceCleared { Symbol::BLANK } else { cell.shown }
    }
}
