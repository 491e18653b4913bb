//! What only a bare panel can do.

use charlcd_core::driver::{Answer, Call, Dialect, QueryKey, Run, RunAsync, Sink, State};
use charlcd_core::{Error, Micros};
use e3000_proto::Invalid;
use e3000_proto::hd44780::{Address, FunctionSet, Glyph, Instruction, Slot};

use crate::Hd44780;
use crate::bus::{Enable, Register, Wiring};
use crate::link::{Read, Signal};

/// The backlight, tall glyphs, and reading the panel.
///
/// # Errors
/// As for [`CharDisplay`](charlcd_core::CharDisplay). Reads give [`Invalid::WriteOnly`] unless the bus is GPIO with
/// R/W or a PCF8574 whose map has it. On a backpack that grounds R/W all the same, a read writes rubbish.
#[expect(clippy::missing_errors_doc, reason = "the trait documents them for all methods")]
pub trait PanelCommands<B: Wiring>: Run<Hd44780<B>> {
    /// Switches the backlight of a backpack, or of a GPIO bus that was given its pin.
    fn set_backlight(&mut self, on: bool) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| set_backlight(state, on, out))
    }

    /// Defines one of the four glyphs of the 5x10 font, whose eleventh row is the cursor's. They are in the even
    /// slots.
    fn define_tall_glyph(&mut self, slot: Slot, rows: [u8; 11]) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| define_tall_glyph(state, slot, rows, out))
    }

    /// Reads the address of the cursor.
    fn read_address(&mut self) -> Result<Address, Error<Self::BusError>> {
        self.query(QueryKey([0, 0, 0]), ask_address, address)
    }

    /// Reads the code in a cell, and keeps the cursor.
    fn read_code(&mut self, row: u8, col: u8) -> Result<u8, Error<Self::BusError>> {
        self.query(QueryKey([1, row, col]), |state, out| ask_code(state, row, col, out), last_byte)
    }

    /// Reads a glyph, and keeps the cursor.
    fn read_glyph(&mut self, slot: Slot) -> Result<Glyph, Error<Self::BusError>> {
        self.query(QueryKey([2, slot.code(), 0]), |state, out| ask_glyph(state, slot, out), glyph)
    }

    /// Tells whether the panel still understands the bus, which it does not after a stray pulse on E, or after a
    /// power cut on a 4-bit bus. If not, the picture is lost and `recover` is needed.
    fn is_in_step(&mut self) -> Result<bool, Error<Self::BusError>> {
        self.query(QueryKey([3, 0, 0]), probe, judge_probes)
    }
}

impl<B: Wiring, T: Run<Hd44780<B>>> PanelCommands<B> for T {}

/// The async twin of [`PanelCommands`]. Cancellation is as for [`AsyncCharDisplay`](charlcd_core::AsyncCharDisplay).
pub trait AsyncPanelCommands<B: Wiring>: RunAsync<Hd44780<B>> {
    /// See [`PanelCommands::set_backlight`].
    fn set_backlight(&mut self, on: bool) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| set_backlight(state, on, out))
    }

    /// See [`PanelCommands::define_tall_glyph`].
    fn define_tall_glyph(&mut self, slot: Slot, rows: [u8; 11]) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| define_tall_glyph(state, slot, rows, out))
    }

    /// See [`PanelCommands::read_address`].
    fn read_address(&mut self) -> impl Call<Address, Self::BusError> {
        self.query(ask_address, address)
    }

    /// See [`PanelCommands::read_code`].
    fn read_code(&mut self, row: u8, col: u8) -> impl Call<u8, Self::BusError> {
        self.query(move |state, out| ask_code(state, row, col, out), last_byte)
    }

    /// See [`PanelCommands::read_glyph`].
    fn read_glyph(&mut self, slot: Slot) -> impl Call<Glyph, Self::BusError> {
        self.query(move |state, out| ask_glyph(state, slot, out), glyph)
    }

    /// See [`PanelCommands::is_in_step`].
    fn is_in_step(&mut self) -> impl Call<bool, Self::BusError> {
        self.query(probe, judge_probes)
    }
}

impl<B: Wiring, T: RunAsync<Hd44780<B>>> AsyncPanelCommands<B> for T {}

type Panel<B> = State<Hd44780<B>>;

/// The counter moves up to this long after the busy flag clears.
const COUNTER_SETTLES: Micros = Micros(8);
/// Addresses that cannot both read back right with their nibbles swapped or repeated.
const PROBES: [u8; 2] = [0x06, 0x21];

fn set_backlight<B>(state: &mut Panel<B>, on: bool, out: &mut impl Sink<Hd44780<B>>) -> Result<(), Invalid> {
    if !state.protocol.has_backlight {
        return Err(Invalid::Unsupported);
    }
    out.send(Signal::Backlight(on));
    Ok(())
}

fn define_tall_glyph<B: Wiring>(
    state: &mut Panel<B>,
    slot: Slot,
    rows: [u8; 11],
    out: &mut impl Sink<Hd44780<B>>,
) -> Result<(), Invalid> {
    if !state.geometry().function().contains(FunctionSet::FONT_5X10) || !slot.code().is_multiple_of(2) {
        return Err(Invalid::Unsupported);
    }
    state.borrow_counter(out, |panel, out| {
        panel.instruction(slot.row_address(0), out);
        rows.into_iter().for_each(|row| panel.data(row, out));
    });
    Ok(())
}

fn check_readable<B>(state: &Panel<B>) -> Result<(), Invalid> {
    if state.protocol.can_read { Ok(()) } else { Err(Invalid::WriteOnly) }
}

fn ask_address<B: Wiring>(state: &mut Panel<B>, out: &mut impl Sink<Hd44780<B>>) -> Result<(), Invalid> {
    check_readable(state)?;
    state.catch_up(out);
    out.wait(COUNTER_SETTLES);
    out.ask(Read::Byte(Register::Instruction, state.protocol.active));
    Ok(())
}

fn address<B>(state: &mut Panel<B>, answer: Answer) -> Address {
    let address = Address::new(last_byte(state, answer));
    if state.protocol.active == Enable::Second { address.in_second_controller() } else { address }
}

fn ask_code<B: Wiring>(state: &mut Panel<B>, row: u8, col: u8, out: &mut impl Sink<Hd44780<B>>) -> Result<(), Invalid> {
    check_readable(state)?;
    let address = state.geometry().address(row, col)?;
    state.borrow_counter(out, |panel, out| {
        panel.seek(address, out);
        panel.read_data(out);
    });
    Ok(())
}

fn last_byte<B>(_: &mut Panel<B>, answer: Answer) -> u8 {
    answer.bytes()[7]
}

fn ask_glyph<B: Wiring>(state: &mut Panel<B>, slot: Slot, out: &mut impl Sink<Hd44780<B>>) -> Result<(), Invalid> {
    check_readable(state)?;
    state.borrow_counter(out, |panel, out| {
        panel.instruction(Instruction::cgram_address(slot.code() * 8), out);
        (0..8).for_each(|_| panel.read_data(out));
    });
    Ok(())
}

fn glyph<B>(_: &mut Panel<B>, answer: Answer) -> Glyph {
    Glyph::new(answer.bytes())
}

fn controllers<B: Wiring>() -> &'static [Enable] {
    if B::HAS_SECOND_ENABLE { &[Enable::First, Enable::Second] } else { &[Enable::First] }
}

fn probe<B: Wiring>(state: &mut Panel<B>, out: &mut impl Sink<Hd44780<B>>) -> Result<(), Invalid> {
    check_readable(state)?;
    state.protocol.polling = false;
    state.borrow_counter(out, |panel, out| {
        for &enable in controllers::<B>() {
            PROBES.into_iter().for_each(|address| panel.probe(enable, address, out));
        }
    });
    state.protocol.polling = true;
    Ok(())
}

fn judge_probes<B: Wiring>(state: &mut Panel<B>, answer: Answer) -> bool {
    let [.., first, second, third, fourth] = answer.bytes();
    let in_step = [third, fourth] == PROBES && (!B::HAS_SECOND_ENABLE || [first, second] == PROBES);
    if !in_step {
        state.require_init();
    }
    in_step
}
