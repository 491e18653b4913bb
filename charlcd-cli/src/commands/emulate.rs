use std::time::{Duration, Instant};

use super::{late_start, pty};
use crate::args::{Emulate, Kind, Recording, Wire};
use crate::failure::{Failure, Outcome};
use crate::input::{I2cEvent, Source, read_hex, read_raw};
use crate::output::Output;
use crate::simulation::Simulation;

const REDRAW: Duration = Duration::from_millis(50);

pub(super) fn run(args: &Emulate) -> Outcome {
    let recording = &args.recording;
    check(recording)?;
    recording.hardware.module.check_option("--pty", args.pty, |kind| kind.wire() == Wire::Serial)?;
    let mut simulation = Simulation::new(&recording.hardware, recording.raw_glyph_rows)?;
    let mut output = Output::new(&args.report);
    if args.pty {
        pty::serve(&simulation, &mut output)?;
    } else if recording.hardware.module.wire() == Wire::I2c {
        let mut player = I2cPlayer::default();
        late_start::read_events(recording, &mut simulation, |simulation, event| {
            match player.play(simulation, event) {
                Ok(replies) => output.keep_replies(&replies),
                Err(address) => output.note_violation(format!("on the bus: no acknowledge at address {address:#04x}")),
            }
            Ok(())
        })?;
    } else {
        replay(recording, &simulation, &mut output)?;
    }
    output.finish(simulation.unit.as_ref())
}

pub(super) fn check(recording: &Recording) -> Outcome {
    let kind = recording.hardware.module;
    recording.hardware.check()?;
    kind.check_option("--raw-glyph-rows", recording.raw_glyph_rows, Kind::is_melabs)?;
    if kind == Kind::Gpio {
        return Err(Failure::usage("--module gpio has no wire format to read; `print --module gpio` simulates it"));
    }
    Ok(())
}

/// Passes on each byte of a serial recording.
pub(super) fn read_serial(recording: &Recording, take: impl FnMut(u8) -> Outcome) -> Outcome {
    let source = Source::open(recording.file.as_deref())?;
    if recording.hex { read_hex(source, take) } else { read_raw(source, take) }
}

fn replay(recording: &Recording, simulation: &Simulation, output: &mut Output<'_>) -> Outcome {
    let unit = &simulation.unit;
    let mut drawn = output.is_live().then(Instant::now);
    unit.take_replies();
    read_serial(recording, |byte| {
        unit.feed(byte);
        output.keep_replies(&unit.take_replies());
        if drawn.is_some_and(|drawn| drawn.elapsed() > REDRAW) {
            drawn = Some(Instant::now());
            output.draw(&unit.snapshot())?;
        }
        Ok(())
    })
}

/// Is the controller on the bus of a simulated display.
#[derive(Default)]
pub(super) struct I2cPlayer {
    is_addressed: bool,
}

impl I2cPlayer {
    /// The bytes that were read, or an address that nobody acknowledged.
    pub(super) fn play(&mut self, simulation: &mut Simulation, event: I2cEvent) -> Result<Vec<u8>, u8> {
        simulation.get_ready();
        let Some(target) = &mut simulation.target else { return Ok(Vec::new()) };
        match event {
            I2cEvent::Start(address) => {
                self.is_addressed = target.answers(address);
                return if self.is_addressed { Ok(Vec::new()) } else { Err(address) };
            }
            _ if !self.is_addressed => {}
            I2cEvent::Write(byte) => target.write(byte),
            I2cEvent::Read(count) => return Ok((0..count).map(|_| target.read()).collect()),
            I2cEvent::Stop => target.end(),
        }
        Ok(Vec::new())
    }
}
