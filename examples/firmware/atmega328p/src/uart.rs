use avr_device::atmega328p::{PORTD, USART0};
use charlcd_core::device::Device;

use crate::CPU_HERTZ;
use crate::ring::Ring;

static RECEIVED: Ring = Ring::new();

#[avr_device::interrupt(atmega328p)]
fn USART_RX() {
    // SAFETY: only this handler reads the data register. The main loop's writes go to a buffer of their own.
    let usart = unsafe { &*USART0::ptr() };
    RECEIVED.push(usart.udr0.read().bits());
}

/// The serial port, with 8 data bits, no parity and one stop bit: RX on PD0 and TX on PD1.
pub struct Uart {
    usart: USART0,
    bits_per_second: u32,
    /// The "transmit complete" flag stays low until a first byte has gone.
    has_sent: bool,
}

impl Uart {
    /// Turns interrupts on. The port itself starts when [`serve`](Self::serve) learns the device's rate.
    pub fn new(usart: USART0, port: &PORTD) -> Self {
        // Without a pull-up, an input that is left open would receive noise.
        port.portd.modify(|_, w| w.pd0().set_bit());
        usart.ucsr0a.write(|w| w.u2x0().set_bit());
        // SAFETY: this is not inside a critical section.
        unsafe { avr_device::interrupt::enable() };
        Self { usart, bits_per_second: 0, has_sent: false }
    }

    /// Hands the device what has arrived, sends a byte of its answer, and follows its baud rate.
    pub fn serve(&mut self, device: &mut impl Device) {
        while let Some(byte) = RECEIVED.pop() {
            device.receive(byte);
        }
        let status = self.usart.ucsr0a.read();
        let bits_per_second = device.bits_per_second();
        if bits_per_second != self.bits_per_second {
            // The end of the last answer must leave at the old rate.
            if status.txc0().bit_is_set() || !self.has_sent {
                self.set_rate(bits_per_second);
            }
        } else if status.udre0().bit_is_set()
            && let Some(byte) = device.transmit()
        {
            self.send(byte);
        }
    }

    fn send(&mut self, byte: u8) {
        self.usart.udr0.write(|w| w.bits(byte));
        // A one clears the flag. Any sooner, and the byte before could set it again.
        self.usart.ucsr0a.write(|w| w.txc0().set_bit().u2x0().set_bit());
        self.has_sent = true;
    }

    /// At double speed every rate up to 57,600 is within 0.8%, and 115,200 is 2.1% fast.
    fn set_rate(&mut self, bits_per_second: u32) {
        if let Some(divisor) = (CPU_HERTZ / 8 + bits_per_second / 2).checked_div(bits_per_second) {
            self.usart.ubrr0.write(|w| w.bits(divisor as u16 - 1));
        }
        self.usart.ucsr0b.write(|w| w.rxen0().set_bit().rxcie0().set_bit().txen0().set_bit());
        self.bits_per_second = bits_per_second;
    }
}
