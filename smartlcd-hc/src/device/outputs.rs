use charlcd_core::device::Timer;
use charlcd_core::{Instant, Micros};
use e3000_proto::smartlcd::{Backlight, Contrast, Note, NoteLength};
use embedded_hal::pwm::SetDutyCycle;

/// An output failed.
pub(super) struct Failed;

/// The backlight, the contrast and the buzzer.
#[derive(Debug)]
pub(super) struct Outputs<L, C> {
    pub backlight_pwm: L,
    pub contrast_pwm: C,
    pub backlight: Backlight,
    note: Note,
    sounding: Timer,
}

impl<L: SetDutyCycle, C: SetDutyCycle> Outputs<L, C> {
    pub(super) const fn new(backlight_pwm: L, contrast_pwm: C) -> Self {
        Self { backlight_pwm, contrast_pwm, backlight: Backlight::MAX, note: Note::C, sounding: Timer::STOPPED }
    }

    pub(super) fn set_backlight(&mut self, level: Backlight) -> Result<(), Failed> {
        self.backlight = level;
        let duty = self.backlight_pwm.set_duty_cycle_fraction(level.get().into(), Backlight::MAX.get().into());
        duty.map_err(|_| Failed)
    }

    /// The panel's contrast is strongest at 0 V, as is the module's at 0.
    pub(super) fn set_contrast(&mut self, contrast: Contrast) -> Result<(), Failed> {
        self.contrast_pwm.set_duty_cycle_fraction(contrast.0.into(), u8::MAX.into()).map_err(|_| Failed)
    }

    pub(super) fn play(&mut self, note: Note, length: NoteLength, now: Instant) {
        self.note = note;
        self.sounding = Timer::start(now, Micros::from_millis(10) * length.tens_of_millis());
    }

    /// Ends the note when it is due, and returns what is left of it.
    pub(super) fn poll(&mut self, now: Instant) -> Option<Micros> {
        self.sounding.remaining(now)
    }

    pub(super) fn note(&self) -> Option<Note> {
        self.sounding.is_running().then_some(self.note)
    }
}
