use charlcd_core::device::Device;
use embedded_io::{Read, ReadReady, Write, WriteReady};
use nrf51_hal::pac::UART0;
use nrf51_hal::uart::{Baudrate, Parity, Pins, Uart};

/// A device's serial port, 8N1. It needs no interrupt: it holds six bytes, and only a write to the flash takes as long.
pub struct Serial {
    unopened: Option<(UART0, Pins)>,
    uart: Option<Uart<UART0>>,
    bits_per_second: u32,
}

impl Serial {
    /// The port itself starts when [`serve`](Self::serve) learns the device's rate.
    pub(crate) fn new(uart: UART0, pins: Pins) -> Self {
        Self { unopened: Some((uart, pins)), uart: None, bits_per_second: 0 }
    }

    /// Hands the device what has arrived, sends a byte of its answer, and follows its baud rate.
    pub fn serve(&mut self, device: &mut impl Device) {
        let wanted = device.bits_per_second();
        if let Some((uart, pins)) = self.unopened.take() {
            (self.uart, self.bits_per_second) = (Some(Uart::new(uart, pins, Parity::EXCLUDED, rate(wanted))), wanted);
            prime_transmitter();
        }
        let Some(uart) = &mut self.uart else { return };
        let mut byte = [0];
        while uart.read_ready() == Ok(true) && uart.read(&mut byte) == Ok(1) {
            device.receive(byte[0]);
        }
        // The transmitter is ready only when its last byte has left, so that has gone at the old rate.
        if uart.write_ready() != Ok(true) {
            return;
        }
        if wanted != self.bits_per_second {
            // SAFETY: the HAL sets this register only in `Uart::new`.
            unsafe { &*UART0::ptr() }.baudrate.write(|w| w.baudrate().variant(rate(wanted)));
            self.bits_per_second = wanted;
        } else if let Some(byte) = device.transmit() {
            let Ok(_) = uart.write(&[byte]);
        }
    }
}

fn rate(bits_per_second: u32) -> Baudrate {
    match bits_per_second {
        1_200 => Baudrate::BAUD1200,
        2_400 => Baudrate::BAUD2400,
        4_800 => Baudrate::BAUD4800,
        19_200 => Baudrate::BAUD19200,
        38_400 => Baudrate::BAUD38400,
        57_600 => Baudrate::BAUD57600,
        115_200 => Baudrate::BAUD115200,
        _ => Baudrate::BAUD9600,
    }
}

/// The HAL waits for the end of a dummy byte that it wrote before it enabled the UART. QEMU drops that byte, so this
/// writes another. The far end gets a stray 00, which `init` gets rid of.
pub fn prime_transmitter() {
    // SAFETY: any byte may be written to TXD, and nothing else uses the UART at this moment.
    unsafe { (*UART0::ptr()).txd.write(|w| w.bits(0)) };
}
