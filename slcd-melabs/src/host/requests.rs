//! Sends the module's own commands, and follows what each does to the cursor and the settings.

use charlcd_core::Operation;
use charlcd_core::driver::{Protocol, Sink, State};
use e3000_proto::Invalid;
use e3000_proto::hd44780::{CursorStyle, Instruction};
use e3000_proto::melabs::{Command, STRING_MEMORY_LEN, StringAddress};

use super::graph::Graph;
use super::protocol::Chosen;
use super::{Melabs, Script};

/// Inlined so that a program links only the commands that it names.
#[inline(always)]
pub(super) fn send(
    state: &mut State<Melabs>,
    mut command: Command,
    out: &mut impl Sink<Melabs>,
) -> Result<(), Invalid> {
    let last_row = state.geometry().rows().saturating_sub(1);
    match command {
        Command::Data(code) => return state.apply(Operation::WriteCodes(&[code]), out),
        Command::Repeat { count, code } => return state.apply(Operation::Repeat(code, count), out),
        Command::Instruction(instruction) => return state.write_instruction(instruction, out),
        Command::SetAddress(base) => return state.protocol.set_address(base, out),
        Command::BeginString(_) | Command::StringByte(_) | Command::EndString => return Err(Invalid::Unsupported),
        Command::Reset => {
            state.protocol.reset(out);
            state.protocol.chosen = Chosen::default();
            state.lose_modes();
            return Ok(());
        }

        Command::Clear | Command::FormFeed => state.follow(Instruction::CLEAR),
        Command::GoToRow(row) => jumps_to(state, row.get())?,
        Command::ScrollDown => jumps_to(state, 0)?,
        Command::ScrollUp => jumps_to(state, last_row)?,
        // Where these end depends on settings that the host may not know.
        Command::Backspace
        | Command::LineFeed
        | Command::CarriageReturn
        | Command::GoToColumn(_)
        | Command::ShowString(_) => {
            state.catch_up(out);
            state.lose_cursor();
        }

        Command::BlinkingCursor => shows_cursor(state, CursorStyle::Blink),
        Command::UnderlineCursor => shows_cursor(state, CursorStyle::Underline),
        Command::HideCursor => shows_cursor(state, CursorStyle::Hidden),

        Command::SetUpHorizontalGraph(_) | Command::SetUpVerticalGraph(..) => {
            state.protocol.graph = Graph::set_up_by(command);
            // The manual does not say where loading the bar glyphs leaves the cursor.
            state.doubt_cursor();
        }
        Command::HorizontalGraph(..) | Command::VerticalGraph(_) => {
            let cells;
            (command, cells) =
                state.protocol.graph.and_then(|graph| graph.fit(command)).ok_or(Invalid::GraphNotSetUp)?;
            state.catch_up(out);
            state.skip(cells);
        }

        Command::SetBacklight(level) => state.protocol.chosen.backlight = Some(level),
        Command::SetNewlineMode(mode) => state.protocol.chosen.newline = Some(mode),
        Command::SaveDefaults => {
            if let (Some(place), Some(base)) = (&mut state.protocol.i2c, state.protocol.chosen.base) {
                place.saved = place.jumpers.address(base)?;
                // A power cut may have undone it.
                state.protocol.set_address(base, out)?;
            }
        }
        Command::SetColumns(_) | Command::SetRows(_) => {}
    }
    state.protocol.send(command, out);
    if command == Command::SaveDefaults {
        state.protocol.settle(out);
    }
    Ok(())
}

/// The module's idea of a row's address may differ from the geometry's, so the next character sends it again.
fn jumps_to(state: &mut State<Melabs>, row: u8) -> Result<(), Invalid> {
    state.aim(row, 0)?;
    state.doubt_cursor();
    Ok(())
}

fn shows_cursor(state: &mut State<Melabs>, style: CursorStyle) {
    state.follow(Instruction::display_control(state.control().with_cursor(style)));
}

pub(super) fn store_string(
    state: &mut State<Melabs>,
    address: StringAddress,
    script: &Script,
    out: &mut impl Sink<Melabs>,
) -> Result<(), Invalid> {
    if usize::from(address.get()) + script.stored_len() > STRING_MEMORY_LEN {
        return Err(Invalid::StringTooLong);
    }
    let protocol = &mut state.protocol;
    // Then no more than a buffer of stored bytes is left to do if the call is interrupted.
    protocol.settle(out);
    protocol.send(Command::BeginString(address), out);
    out.mark(protocol, true);
    script.bytes().for_each(|byte| protocol.send(Command::StringByte(byte), out));
    protocol.end_string(out);
    protocol.settle(out);
    Ok(())
}
