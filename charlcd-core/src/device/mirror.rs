use e3000_proto::hd44780::{
    Address, Direction, DisplayControl, EntryMode, FunctionSet, Glyph, Instruction, InstructionKind, Shift, Slot,
};
use heapless::Deque;

const LINE_LEN: u8 = 40;
const CELLS: u8 = 2 * LINE_LEN;
const PLACES: u8 = CELLS + 64;

/// One write to a panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum PanelWrite {
    /// With RS low.
    Instruction(Instruction),
    /// With RS high.
    Data(u8),
}

/// A copy of a write-only panel, which a device changes at once and then sends a write at a time.
///
/// That is how a scroll or a graph, a hundred writes long, never holds up a poll. Cells are numbered 0 to 79 in the
/// order in which the counter visits them, and a number past the end wraps. Start each command only when
/// [`next_write`](Self::next_write) has run dry.
#[derive(Debug)]
pub struct Mirror {
    /// The cells, then the glyph rows.
    places: [u8; PLACES as usize],
    unsent: [u8; PLACES as usize / 8],
    /// This many bytes at the start of `unsent` are known to be 0, which spares an idle poll the search.
    all_sent: u8,
    passing: Deque<PanelWrite, 4>,
    counter: u8,
    panel_counter: u8,
    /// The cell where the counter stood when it last was in display memory.
    cursor: u8,
    entry: EntryMode,
    entry_suspended: bool,
    control: DisplayControl,
    two_lines: bool,
}

impl Default for Mirror {
    fn default() -> Self {
        Self::new()
    }
}

impl Mirror {
    /// The cells in each of the two lines.
    pub const LINE_LEN: u8 = LINE_LEN;

    /// A copy with nothing to send. Call [`restart`](Self::restart) first.
    pub const fn new() -> Self {
        Self {
            places: [0; PLACES as usize],
            unsent: [0; PLACES as usize / 8],
            all_sent: 0,
            passing: Deque::new(),
            counter: 0,
            panel_counter: 0,
            cursor: 0,
            entry: EntryMode::empty(),
            entry_suspended: false,
            control: DisplayControl::empty(),
            two_lines: false,
        }
    }

    /// Sets the panel up with two lines, blank and running left to right.
    pub fn restart(&mut self, control: DisplayControl) {
        self.passing = Deque::new();
        self.entry_suspended = false;
        self.instruction(Instruction::function_set(FunctionSet::TWO_LINES));
        self.instruction(Instruction::display_control(control));
        self.instruction(Instruction::entry_mode(EntryMode::INCREMENT));
        self.instruction(Instruction::CLEAR);
    }

    /// The cell of the cursor.
    pub const fn cursor(&self) -> u8 {
        self.cursor
    }

    /// The last Display Control.
    pub const fn control(&self) -> DisplayControl {
        self.control
    }

    /// The way that text runs.
    pub const fn direction(&self) -> Direction {
        self.entry.direction()
    }

    /// Passes an instruction to the panel, and follows its effect.
    #[inline(never)]
    pub fn instruction(&mut self, instruction: Instruction) {
        self.pass(PanelWrite::Instruction(instruction));
        match instruction.kind() {
            InstructionKind::Clear => {
                self.places[..CELLS as usize].fill(b' ');
                self.unsent[..CELLS as usize / 8].fill(0);
                self.entry.insert(EntryMode::INCREMENT);
                self.counted_to(0);
            }
            InstructionKind::Home => self.counted_to(0),
            InstructionKind::EntryMode(entry) => self.entry = entry,
            InstructionKind::DisplayControl(control) => self.control = control,
            InstructionKind::Shift(Shift::RIGHT) => self.counted_to(step(self.counter, Direction::LeftToRight)),
            InstructionKind::Shift(flags) if flags.is_empty() => {
                self.counted_to(step(self.counter, Direction::RightToLeft));
            }
            InstructionKind::FunctionSet(function) => self.two_lines = function.contains(FunctionSet::TWO_LINES),
            InstructionKind::CgramAddress(row) => self.counted_to(CELLS + row),
            InstructionKind::DdramAddress(address) => {
                self.counted_to(self.cell_at(address));
                if self.address_of(self.counter) != instruction {
                    // No such address: move the panel's counter to a cell that both agree on.
                    self.panel_counter = u8::MAX;
                }
            }
            InstructionKind::Shift(_) | InstructionKind::Nothing => {}
        }
    }

    /// Passes a character or a glyph row to the panel, and follows its effect.
    pub fn data(&mut self, code: u8) {
        self.pass(PanelWrite::Data(code));
        if let Some(place) = self.places.get_mut(usize::from(self.counter)) {
            *place = code;
        }
        self.counted_to(step(self.counter, self.direction()));
    }

    /// Puts a code under the cursor and moves on. Unlike [`data`](Self::data), it can be repeated in one command.
    #[inline(never)]
    pub fn print(&mut self, code: u8) {
        self.set_cell(self.cursor, code);
        self.move_to(step(self.cursor, self.direction()));
    }

    /// Moves the cursor.
    #[inline(never)]
    pub fn move_to(&mut self, cell: u8) {
        self.cursor = wrap(cell);
        self.counter = self.cursor;
    }

    /// Changes a cell without moving the cursor.
    pub fn set_cell(&mut self, cell: u8, code: u8) {
        self.set(wrap(cell), code);
    }

    /// Scrolls rows of `len` cells, given by their first cells: each takes the next's text, and the last is blanked.
    pub fn scroll(&mut self, mut rows: impl Iterator<Item = u8>, len: u8) {
        let mut to = None;
        loop {
            let from = rows.next();
            if let Some(to) = to {
                self.copy_row(from, to, len);
            }
            to = from;
            if from.is_none() {
                return;
            }
        }
    }

    /// Prints text from a cell on.
    pub fn print_at(&mut self, cell: u8, text: &[u8]) {
        self.move_to(cell);
        text.iter().for_each(|&code| self.print(code));
    }

    /// Changes a glyph without moving the cursor.
    pub fn set_glyph(&mut self, slot: Slot, glyph: Glyph) {
        for (place, &dots) in (CELLS + slot.code() * 8..).zip(&glyph.rows()) {
            self.set(place, dots);
        }
    }

    /// Whether the panel has yet to be told something.
    pub fn has_writes(&self) -> bool {
        !self.passing.is_empty()
            || self.entry_suspended
            || self.panel_counter != self.counter
            || self.unsent.iter().skip(self.all_sent.into()).any(|&bits| bits != 0)
    }

    /// The next write that brings the panel closer to this copy.
    pub fn next_write(&mut self) -> Option<PanelWrite> {
        if let Some(write) = self.passing.pop_front() {
            return Some(write);
        }
        let unsent = self.first_unsent();
        // Changed places are sent in ascending order, and must not shift the display.
        let suspend = unsent.is_some() && self.entry != EntryMode::INCREMENT;
        if core::mem::replace(&mut self.entry_suspended, suspend) != suspend {
            let entry = if suspend { EntryMode::INCREMENT } else { self.entry };
            return Some(PanelWrite::Instruction(Instruction::entry_mode(entry)));
        }
        let target = unsent.unwrap_or(self.counter);
        if core::mem::replace(&mut self.panel_counter, target) != target {
            return Some(PanelWrite::Instruction(self.address_of(target)));
        }
        let place = usize::from(unsent?);
        *self.unsent.get_mut(place / 8)? &= !(1 << (place % 8));
        self.panel_counter = step(target, Direction::LeftToRight);
        self.places.get(place).copied().map(PanelWrite::Data)
    }

    /// With no row to copy from, it blanks.
    fn copy_row(&mut self, from: Option<u8>, to: u8, len: u8) {
        for col in 0..len {
            let code = from.and_then(|from| self.places.get(usize::from(wrap(from.wrapping_add(col)))).copied());
            self.set_cell(to.wrapping_add(col), code.unwrap_or(b' '));
        }
    }

    #[inline(never)]
    fn pass(&mut self, write: PanelWrite) {
        // The longest command, a restart, fits.
        let _ = self.passing.push_back(write);
    }

    #[inline(never)]
    fn counted_to(&mut self, place: u8) {
        (self.counter, self.panel_counter) = (place, place);
        if place < CELLS {
            self.cursor = place;
        }
    }

    #[inline(never)]
    fn set(&mut self, place: u8, value: u8) {
        self.all_sent = self.all_sent.min(place / 8);
        let place = usize::from(place);
        if let (Some(byte), Some(bits)) = (self.places.get_mut(place), self.unsent.get_mut(place / 8)) {
            *byte = value;
            *bits |= 1 << (place % 8);
        }
    }

    fn first_unsent(&mut self) -> Option<u8> {
        loop {
            match *self.unsent.get(usize::from(self.all_sent))? {
                0 => self.all_sent += 1,
                bits => return Some(self.all_sent * 8 + bits.trailing_zeros() as u8),
            }
        }
    }

    /// The cell at an address.
    pub fn cell_at(&self, address: Address) -> u8 {
        wrap(match address.get() {
            address @ 0x40.. if self.two_lines => address - 0x40 + LINE_LEN,
            address => address,
        })
    }

    fn address_of(&self, place: u8) -> Instruction {
        match place {
            CELLS.. => Instruction::cgram_address(place - CELLS),
            LINE_LEN.. if self.two_lines => Instruction::ddram_address(Address::new(place - LINE_LEN + 0x40)),
            _ => Instruction::ddram_address(Address::new(place)),
        }
    }
}

#[inline(never)]
fn wrap(cell: u8) -> u8 {
    cell % CELLS
}

/// The counter wraps within the cells, or within the glyph rows.
#[inline(never)]
fn step(place: u8, direction: Direction) -> u8 {
    let (first, last) = if place < CELLS { (0, CELLS - 1) } else { (CELLS, PLACES - 1) };
    match direction {
        Direction::LeftToRight if place >= last => first,
        Direction::LeftToRight => place + 1,
        Direction::RightToLeft if place == first => last,
        Direction::RightToLeft => place - 1,
    }
}
