use charlcd_core::device::{Mirror, PanelWrite, Timer};
use charlcd_core::{Error, Instant, Micros};
use e3000_proto::hd44780::{FunctionSet, Instruction, InstructionKind};
use embedded_hal::delay::DelayNs;

use crate::Timing;
use crate::bus::{Bus, Enable, Register, Transfer};

/// Hosts budget for these times, so a module cannot have others.
const TIMING: Timing = Timing::SAFE;

/// The panel of a serial module's firmware. It never waits out an execution time, but says how long is left.
#[derive(Debug)]
pub struct PanelPort<B, D> {
    bus: B,
    delay: D,
    timer: Timer,
    /// A wait that starts at the next poll, because the write before it took an unknown time.
    deferred: Option<Micros>,
    phase: Phase,
    function: Instruction,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    PowerOn,
    Waking(u8),
    InStep,
}

impl<B: Bus, D: DelayNs> PanelPort<B, D> {
    /// The panel on `bus`. The delay times only pulses of a microsecond.
    pub const fn new(bus: B, delay: D) -> Self {
        Self {
            bus,
            delay,
            timer: Timer::STOPPED,
            deferred: None,
            phase: Phase::PowerOn,
            function: Instruction::function_set(FunctionSet::empty()),
        }
    }

    /// Gives back the bus and the delay.
    pub fn release(self) -> (B, D) {
        (self.bus, self.delay)
    }

    /// Brings the bus into step again before the next write. The picture and the modes are kept.
    pub fn resynchronise(&mut self) {
        if self.phase != Phase::PowerOn {
            self.phase = Phase::Waking(0);
        }
    }

    /// Whether a write or the start-up was still under way at the last poll.
    pub fn is_busy(&self) -> bool {
        self.timer.is_running() || self.deferred.is_some() || self.phase != Phase::InStep
    }

    /// Goes on with the start-up, and returns the time until the next poll, or `None` if the panel can be written.
    ///
    /// # Errors
    /// If the bus fails.
    pub fn poll(&mut self, now: Instant) -> Result<Option<Micros>, Error<B::Error>> {
        self.advance(now, || None)
    }

    /// Writes, and keeps the panel for `slot`. On a fast bus that counts from `now`, which must be fresh.
    ///
    /// # Errors
    /// If the bus fails.
    pub fn write(&mut self, write: PanelWrite, slot: Micros, now: Instant) -> Result<(), Error<B::Error>> {
        if B::IS_FAST {
            self.hold(slot, now);
        } else {
            self.deferred = Some(slot);
        }
        let transfer = self.encode(write);
        self.send(transfer)
    }

    /// Keeps the panel for `time` without writing.
    pub fn hold(&mut self, time: Micros, now: Instant) {
        self.timer = Timer::start(now, time);
    }

    /// Like [`poll`](Self::poll), but also makes the mirror's next write. `None` means that the panel matches it.
    ///
    /// # Errors
    /// If the bus fails.
    pub fn paint(&mut self, mirror: &mut Mirror, now: Instant) -> Result<Option<Micros>, Error<B::Error>> {
        self.advance(now, || mirror.next_write())
    }

    /// Asks for the `next` write only if the panel is ready for it.
    fn advance(
        &mut self,
        now: Instant,
        next: impl FnOnce() -> Option<PanelWrite>,
    ) -> Result<Option<Micros>, Error<B::Error>> {
        if let Some(time) = self.deferred.take() {
            self.timer = Timer::start(now, time);
        }
        if let Some(left) = self.timer.remaining(now) {
            return Ok(Some(left));
        }
        let (transfer, wait) = match self.phase {
            Phase::PowerOn => return self.power_on().map(|()| Some(Micros::ZERO)),
            Phase::Waking(step) => self.wake(step),
            Phase::InStep => {
                let Some(write) = next() else { return Ok(None) };
                (self.encode(write), execution_time(write))
            }
        };
        self.deferred = Some(wait);
        self.send(transfer).map(|()| Some(Micros::ZERO))
    }

    fn power_on(&mut self) -> Result<(), Error<B::Error>> {
        (self.phase, self.deferred) = (Phase::Waking(0), Some(TIMING.power_on()));
        let prepared = self.bus.prepare(&mut self.delay);
        self.finish(prepared)
    }

    fn wake(&mut self, step: u8) -> (Transfer, Micros) {
        let Some((byte, wait)) = TIMING.wake_step(step, B::WIDTH) else {
            // Waking has overwritten the lines and the font.
            self.phase = Phase::InStep;
            return (self.encode(PanelWrite::Instruction(self.function)), TIMING.execution());
        };
        self.phase = Phase::Waking(step + 1);
        (Transfer::single_pulse(byte), wait)
    }

    /// It also remembers a Function Set, for the next waking.
    fn encode(&mut self, write: PanelWrite) -> Transfer {
        let (register, byte) = match write {
            PanelWrite::Data(code) => (Register::Data, code),
            PanelWrite::Instruction(instruction) => {
                if let InstructionKind::FunctionSet(_) = instruction.kind() {
                    self.function = instruction;
                }
                (Register::Instruction, B::WIDTH.impose(instruction).byte())
            }
        };
        Transfer::new(register, Enable::First, byte)
    }

    fn send(&mut self, transfer: Transfer) -> Result<(), Error<B::Error>> {
        let written = self.bus.write(transfer, &mut self.delay);
        self.finish(written)
    }

    /// A failure can leave an expander unprepared or the panel half a byte out of step, so the start-up runs again.
    #[inline(always)]
    fn finish(&mut self, queued: Result<(), Error<B::Error>>) -> Result<(), Error<B::Error>> {
        queued.and_then(|()| self.bus.flush()).inspect_err(|_| self.phase = Phase::PowerOn)
    }
}

fn execution_time(write: PanelWrite) -> Micros {
    match write {
        PanelWrite::Instruction(instruction) if instruction.is_slow() => TIMING.of(Instruction::CLEAR),
        _ => TIMING.execution(),
    }
}
