use avr_device::atmega328p::PORTC;

use crate::CPU_HERTZ;

/// A jumper between a pin and ground.
#[derive(Clone, Copy)]
pub enum Jumper {
    /// On PC1.
    Jp1,
    /// On PC2.
    Jp2,
}

/// The board's jumpers.
pub struct Jumpers<'a>(&'a PORTC);

impl<'a> Jumpers<'a> {
    /// Turns their pull-ups on.
    pub fn new(port: &'a PORTC) -> Self {
        port.portc.modify(|_, w| w.pc1().set_bit().pc2().set_bit());
        let_pull_ups_settle();
        Self(port)
    }

    /// Whether a jumper is on.
    pub fn is_shorted(&self, jumper: Jumper) -> bool {
        let pins = self.0.pinc.read();
        match jumper {
            Jumper::Jp1 => pins.pc1().bit_is_clear(),
            Jumper::Jp2 => pins.pc2().bit_is_clear(),
        }
    }
}

/// Waits for 100 µs, in which a pull-up of 50 kΩ charges the 400 pF of a long cable.
pub(crate) fn let_pull_ups_settle() {
    avr_device::asm::delay_cycles(CPU_HERTZ / 10_000);
}
