//! Recordings of an expander that start after the panel was set up.

use charlcd_core::CharDisplay;
use charlcd_sim::{Executed, Line};
use embedded_hal::digital::OutputPin;
use hd44780_parallel::{Hd44780, Timing};

use super::emulate::I2cPlayer;
use crate::args::{Hardware, Kind, Recording};
use crate::failure::{Failure, Outcome};
use crate::input::{I2cEvent, Source, read_transcript};
use crate::simulation::Simulation;

/// Enough for any start-up to have reached the panel.
const LOOK_AHEAD: usize = 1_024;

/// Passes on a transcript's events, with a simulation that is in the state which they start from.
pub(super) fn read_events(
    recording: &Recording,
    simulation: &mut Simulation,
    mut take: impl FnMut(&mut Simulation, I2cEvent) -> Outcome,
) -> Outcome {
    let hardware = &recording.hardware;
    let mut held = hardware.module.is_expander().then(Vec::new);
    let mut release = |events: Vec<I2cEvent>, is_start, simulation: &mut Simulation| {
        if is_start {
            catch_up(hardware, &events, simulation)?;
        }
        events.into_iter().try_for_each(|event| take(simulation, event))
    };
    let read = read_transcript(Source::open(recording.file.as_deref())?, |event| {
        let Some(events) = &mut held else { return release(vec![event], false, simulation) };
        events.push(event);
        held.take_if(|events| events.len() >= LOOK_AHEAD).map_or(Ok(()), |events| release(events, true, simulation))
    });
    held.map_or(Ok(()), |events| release(events, true, simulation)).and(read)
}

/// Sets the panel up if these first events do not.
fn catch_up(hardware: &Hardware, events: &[I2cEvent], simulation: &mut Simulation) -> Outcome {
    let pulses = pulses(hardware, events, false)?;
    let first = pulses.iter().take(6).take_while(|pulse| matches!(pulse, Executed::Instruction(_)));
    let wakes = first.clone().any(|pulse| matches!(pulse, Executed::Instruction(0x30..=0x3F)))
        || matches!(pulses[..], [Executed::Instruction(0x20..=0x2F), Executed::Instruction(0x20..=0x3F), ..]);
    let pulses = if pulses.is_empty() { self::pulses(hardware, events, true)? } else { pulses };
    if wakes || pulses.is_empty() {
        return Ok(());
    }
    make_outputs(hardware.module, simulation);
    let panel = simulation.unit.settle();
    panel.pin(Line::Rw).set_low().map_err(Failure::failed)?;
    let (bus, delay, size) = (panel.gpio4(), simulation.clock.delay(), hardware.geometry());
    match size.has_two_controllers() {
        true => Hd44780::new(bus.with_second_enable(panel.pin(Line::E2)), delay, Timing::SAFE, size).init(),
        false => Hd44780::new(bus, delay, Timing::SAFE, size).init(),
    }
    .map_err(Failure::failed)?;
    // The halves of a byte go to one register, so an odd number before it changes starts in the middle of one.
    let is_data = |pulse: &Executed| matches!(pulse, Executed::Data(_));
    let until_paired = pulses.iter().position(|pulse| matches!(pulse, Executed::Instruction(0x20..=0x2F)));
    let single = &pulses[..until_paired.map_or(pulses.len(), |last| last + 1)];
    if single.iter().position(|pulse| is_data(pulse) != is_data(&pulses[0])).is_some_and(|count| count % 2 == 1) {
        panel.stray_pulse();
    }
    panel.settle();
    panel.clear_violations();
    panel.take_log();
    Ok(())
}

/// What a panel that was just powered on makes of them: a byte of each pulse, until it is told of four bits.
fn pulses(hardware: &Hardware, events: &[I2cEvent], has_outputs: bool) -> Outcome<Vec<Executed>> {
    let (mut trial, mut player) = (Simulation::new(hardware, false)?, I2cPlayer::default());
    if has_outputs {
        make_outputs(hardware.module, &mut trial);
    }
    trial.unit.settle().take_log();
    for &event in events {
        // `decode` lists the traffic to any address.
        let _ = player.play(
            &mut trial,
            if let I2cEvent::Start(_) = event { I2cEvent::Start(hardware.address().get()) } else { event },
        );
    }
    Ok(trial.unit.settle().take_log())
}

/// An MCP23008 or MCP23017 starts with inputs only.
fn make_outputs(kind: Kind, simulation: &mut Simulation) {
    let directions = match kind {
        Kind::Mcp23008 => 0..1,
        Kind::Mcp23017 => 0..2,
        _ => 0..0,
    };
    for register in directions {
        simulation.target.iter_mut().for_each(|target| {
            [register, 0].into_iter().for_each(|byte| target.write(byte));
            target.end();
        });
    }
}
