use avr_device::atmega328p::ADC;
use charlcd_core::device::Timer;
use charlcd_core::{Instant, Micros};
use smartlcd_hc::prelude::Button;

/// Longer than a contact bounces.
const INTERVAL: Micros = Micros::from_millis(10);

/// The ladder gives 0 for the first button, and this much more for each further one.
const STEP: u8 = 32;

/// Six buttons on a resistor ladder at PC0.
pub struct Keypad {
    adc: ADC,
    interval: Timer,
    previous: Option<Button>,
    held: Option<Button>,
}

/// One look at the keypad's pin.
pub struct Sample {
    /// From 0 for ground to 255 for the supply.
    pub level: u8,
    /// The button that is held, debounced.
    pub button: Option<Button>,
}

impl Keypad {
    /// Starts the first conversion.
    pub fn new(adc: ADC) -> Self {
        adc.admux.write(|w| w.refs().avcc().mux().adc0());
        adc.adcsra.write(|w| w.aden().set_bit().adps().prescaler_128().adsc().set_bit());
        Self { adc, interval: Timer::STOPPED, previous: None, held: None }
    }

    /// A sample, if one is due. It never waits for the converter.
    pub fn sample(&mut self, now: Instant) -> Option<Sample> {
        if self.interval.remaining(now).is_some() || self.adc.adcsra.read().adsc().bit_is_set() {
            return None;
        }
        let level = (self.adc.adc.read().bits() / 4) as u8;
        self.adc.adcsra.modify(|_, w| w.adsc().set_bit());
        self.interval = Timer::start(now, INTERVAL);

        // Two samples must agree, because the voltage passes other buttons' levels on its way.
        let button = Button::ALL.get(usize::from(level.saturating_add(STEP / 2) / STEP)).copied();
        if core::mem::replace(&mut self.previous, button) == button {
            self.held = button;
        }
        Some(Sample { level, button: self.held })
    }
}
