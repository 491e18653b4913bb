use avr_device::atmega328p::{PORTD, TC2};
use smartlcd_hc::prelude::Note;

use crate::CPU_HERTZ;

/// For each note, the last count of half a period. The timer counts every 128 cycles.
static TOPS: [u8; Note::ALL.len()] = {
    let mut tops = [0; Note::ALL.len()];
    let mut index = 0;
    while index < tops.len() {
        tops[index] = (CPU_HERTZ / 128 / 2 * 10 / Note::ALL[index].decihertz() as u32 - 1) as u8;
        index += 1;
    }
    tops
};

/// A piezo sounder on PD3, driven by timer 2.
pub struct Buzzer {
    timer: TC2,
    note: Option<Note>,
}

impl Buzzer {
    /// A silent buzzer.
    pub fn new(timer: TC2, port: &PORTD) -> Self {
        port.ddrd.modify(|_, w| w.pd3().set_bit());
        timer.tccr2b.write(|w| w.cs2().prescale_128());
        Self { timer, note: None }
    }

    /// Sounds a note until further notice, or falls silent.
    pub fn sound(&mut self, note: Option<Note>) {
        if core::mem::replace(&mut self.note, note) == note {
            return;
        }
        match note {
            Some(note) => {
                self.timer.tccr2a.write(|w| w.wgm2().ctc().com2b().match_toggle());
                self.timer.ocr2a.write(|w| w.bits(TOPS[note as usize]));
            }
            // This gives the pin back to the port, which holds it low.
            None => self.timer.tccr2a.reset(),
        }
    }
}
