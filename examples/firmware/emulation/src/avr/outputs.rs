//! What the timers put on the pins, worked out from their registers.

use super::{Board, HERTZ};

const DDRD: u16 = 0x2A;
const TCCR0A: u16 = 0x44;
const TCCR0B: u16 = 0x45;
const OCR0A: u16 = 0x47;
const OCR0B: u16 = 0x48;
const TCCR2A: u16 = 0xB0;
const TCCR2B: u16 = 0xB1;
const OCR2A: u16 = 0xB3;

impl Board {
    /// The duty cycle on PD6, out of 255.
    pub fn backlight(&mut self) -> u8 {
        self.duty(6, 0b1000_0000, OCR0A)
    }

    /// The duty cycle on PD5, out of 255.
    pub fn contrast(&mut self) -> u8 {
        self.duty(5, 0b0010_0000, OCR0B)
    }

    /// The tone on PD3.
    pub fn buzzer_hertz(&mut self) -> Option<u64> {
        const TOGGLE_B_IN_CTC_MODE: u8 = 0b0001_0010;
        const PRESCALERS: [u64; 8] = [0, 1, 8, 32, 64, 128, 256, 1_024];
        self.require_output(3);
        let prescaler = PRESCALERS[usize::from(self.bench.peek(TCCR2B))];
        let period = 2 * prescaler * (u64::from(self.bench.peek(OCR2A)) + 1);
        (self.bench.peek(TCCR2A) == TOGGLE_B_IN_CTC_MODE).then(|| HERTZ / period)
    }

    fn duty(&mut self, pin: u8, non_inverting: u8, compare: u16) -> u8 {
        const PHASE_CORRECT: u8 = 0b01;
        self.require_output(pin);
        let mode = self.bench.peek(TCCR0A) & (non_inverting | non_inverting >> 1 | 0b11);
        assert_eq!((mode, self.bench.peek(TCCR0B)), (non_inverting | PHASE_CORRECT, 1), "PD{pin} has no PWM");
        self.bench.peek(compare)
    }

    fn require_output(&mut self, pin: u8) {
        assert!(self.bench.peek(DDRD) & 1 << pin != 0, "PD{pin} is not an output");
    }
}
