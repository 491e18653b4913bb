//! The flush against a search through every way of sending a small picture.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use charlcd_core::{Capabilities, Costs, Operation};
use proptest::prelude::*;

use super::*;
use crate::support::seeded;

/// Cells in memory order, and where the cursor is among them.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Memory {
    cells: Vec<u8>,
    cursor: Option<usize>,
}

/// Two rows of four, in one run of addresses or in two.
#[derive(Clone, Copy, Debug)]
struct Layout {
    runs_on: bool,
}

impl Layout {
    fn after(self, first: usize, len: usize) -> Option<usize> {
        Some(first + len).filter(|&next| next < 8 && (next != 4 || self.runs_on))
    }
}

fn text_cost(costs: &Costs, codes: &[u8]) -> u32 {
    let runs = codes.split(|&code| (costs.is_sent_alone)(code));
    let alone = codes.iter().filter(|&&code| (costs.is_sent_alone)(code)).count() as u32 * costs.alone.0;
    alone
        + runs
            .flat_map(|run| run.chunks(costs.longest_run.into()))
            .map(|run| costs.run.0 + run.len() as u32 * costs.cell.0)
            .sum::<u32>()
}

/// A display that only adds up what it is sent.
struct Meter {
    capabilities: Capabilities,
    layout: Layout,
    memory: Memory,
    total: u32,
}

impl CharDisplay for Meter {
    type BusError = ();

    fn capabilities(&self) -> Capabilities {
        self.capabilities
    }

    fn execute(&mut self, operation: Operation<'_>) -> Result<(), Error<()>> {
        let costs = &self.capabilities.costs;
        let (first, codes, cost) = match operation {
            Operation::Clear => (0, vec![b' '; 8], costs.clear.0),
            Operation::WriteAt(row, col, codes) => {
                let first = usize::from(row * 4 + col);
                (
                    first,
                    codes.to_vec(),
                    text_cost(costs, codes) + if self.memory.cursor == Some(first) { 0 } else { costs.seek.0 },
                )
            }
            Operation::Repeat(code, count) => {
                (self.memory.cursor.unwrap(), vec![code; count.into()], costs.repeat.unwrap().0)
            }
            _ => return Ok(()),
        };
        self.memory.cells[first..][..codes.len()].copy_from_slice(&codes);
        self.memory.cursor = if operation == Operation::Clear {
            Some(0)
        } else if codes.is_empty() {
            Some(first)
        } else {
            self.layout.after(first, codes.len())
        };
        self.total += cost;
        Ok(())
    }
}

/// Dijkstra over whole pictures. It may clear, seek anywhere and write any stretch of a row, in any order or, for
/// `one_pass`, never leaving a wrong cell behind.
fn cheapest(costs: &Costs, layout: Layout, [from, to]: [&[u8]; 2], cursor: Option<usize>, one_pass: bool) -> u32 {
    let mut queue = BinaryHeap::from([Reverse((0, Memory { cells: from.to_vec(), cursor: None }))]);
    let mut seen = HashSet::new();
    while let Some(Reverse((cost, memory))) = queue.pop() {
        if memory.cells == to && (cursor.is_none() || memory.cursor == cursor) {
            return cost;
        } else if !seen.insert(memory.clone()) {
            continue;
        }
        queue.push(Reverse((cost + costs.clear.0, Memory { cells: vec![b' '; 8], cursor: Some(0) })));
        queue
            .extend((0..8).map(|cell| Reverse((cost + costs.seek.0, Memory { cursor: Some(cell), ..memory.clone() }))));
        let Some(first) = memory.cursor.filter(|&first| !one_pass || memory.cells[..first] == to[..first]) else {
            continue;
        };
        for codes in (1..=4 - first % 4).map(|len| &to[first..first + len]) {
            let repeat = costs.repeat.filter(|_| codes.iter().all(|&code| code == codes[0]));
            let mut next = Memory { cursor: layout.after(first, codes.len()), ..memory.clone() };
            next.cells[first..][..codes.len()].copy_from_slice(codes);
            queue.push(Reverse((cost + text_cost(costs, codes).min(repeat.map_or(u32::MAX, |cost| cost.0)), next)));
        }
    }
    unreachable!("every picture can be written")
}

/// Each driver's own costs, and some under which clears, repeats and short runs pay even on eight cells.
fn all_costs() -> Vec<Costs> {
    let mut all: Vec<_> = Kind::all()
        .into_iter()
        .map(|kind| Rig::new(Setup::new(kind), charlcd_sim::Clock::new()).lcd.capabilities().costs)
        .collect();
    for (repeat, run, clear) in [(Some(Micros(15)), 0, 25), (None, 12, 40), (Some(Micros(30)), 5, 10)] {
        let mut costs = Costs::new(Micros(10), Micros(22), Micros(clear));
        (costs.repeat, costs.run, costs.longest_run) = (repeat, Micros(run), if run > 0 { 2 } else { 255 });
        (costs.is_sent_alone, costs.alone) = (|code| code == 0, Micros(35));
        all.push(costs);
    }
    all.extend(
        [(10, 15), (22, 25), (35, 12), (5, 30)]
            .map(|(seek, clear)| Costs::new(Micros(10), Micros(seek), Micros(clear))),
    );
    all
}

fn picture() -> impl Strategy<Value = Vec<char>> {
    prop::collection::vec(prop::sample::select(vec![' ', ' ', ' ', 'a', 'a', 'Ł', '←']), 8)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_plan_costs_what_a_full_search_finds(
        from in picture(),
        to in picture(),
        runs_on: bool,
        cursor in prop::option::of(0..8u8),
    ) {
        let layout = Layout { runs_on };
        for costs in all_costs() {
            let mut capabilities = Capabilities::new(
                Geometry::with_row_addresses(4, &[0, if runs_on { 4 } else { 0x40 }]).unwrap(),
                costs,
            );
            capabilities.rom = Rom::A02;
            let mut meter =
                Meter { capabilities, layout, memory: Memory { cells: vec![0xFF; 8], cursor: None }, total: 0 };
            let mut screen = Screen::<4, 2>::new().with_fonts(font::ALL);
            let mut show = |picture: &[char], cursor: Option<u8>| {
                (0..).zip(picture.chunks(4)).for_each(|(row, text)| screen.print(row, 0, &String::from_iter(text)));
                if let Some(cell) = cursor {
                    screen.set_cursor(cell / 4, cell % 4).unwrap();
                    screen.set_cursor_style(CursorStyle::Blink);
                }
                (meter.total, meter.memory.cursor) = (0, None);
                screen.flush(&mut meter).unwrap();
                (meter.memory.clone(), meter.total)
            };
            let ((before, _), (after, cost)) = (show(&from, None), show(&to, cursor));
            let codes: Vec<u8> = to
                .iter()
                .map(|&letter| match letter {
                    'Ł' => 0,
                    '←' => 0x1B,
                    ascii => ascii as u8,
                })
                .collect();
            let cursor = cursor.map(usize::from);
            prop_assert_eq!(&after.cells, &codes);
            prop_assert!(cursor.is_none() || after.cursor == cursor);
            let [in_any_order, in_one_pass] =
                [false, true].map(|one_pass| cheapest(&costs, layout, [&before.cells, &codes], cursor, one_pass));
            prop_assert_eq!(cost, in_one_pass, "{:?}", costs);
            // Only a visible cursor makes the order matter: the text that leads to it could go last.
            prop_assert!(cost <= in_any_order + cursor.map_or(0, |_| costs.seek.0), "{:?}", costs);
        }
    }
}
