//! The USART, and the host's end of its wires. It panics on whatever would spoil a byte.

use std::collections::VecDeque;

use super::HERTZ;
use super::bench::{Bench, Event};

const UCSR0A: u16 = 0xC0;
const UCSR0B: u16 = 0xC1;
const UCSR0C: u16 = 0xC2;
const UBRR0L: u16 = 0xC4;
const UBRR0H: u16 = 0xC5;
const UDR0: u16 = 0xC6;

const RXC: u8 = 0x80;
const TXC: u8 = 0x40;
const UDRE: u8 = 0x20;
const U2X: u8 = 0x02;
const RXEN: u8 = 0x10;
const TXEN: u8 = 0x08;
const EIGHT_N_ONE: u8 = 0x06;
const RECEIVE_VECTOR: u8 = 18;

pub const BITS_PER_BYTE: u64 = 10;
/// The receiver holds two bytes, and so does the transmitter with its shift register.
const DEPTH: usize = 2;
/// How far the two ends' rates may differ.
const TOLERANCE_PERCENT: u64 = 3;

#[derive(Default)]
pub struct Usart {
    /// The host's rate, in bits per second.
    pub host_rate: u64,
    /// What has reached the host.
    pub sent: Vec<u8>,
    unread: VecDeque<u8>,
    /// Each byte in the transmitter, with the cycle at which it will have left.
    leaving: VecDeque<(u8, u64)>,
    transmit_complete: bool,
    double_speed: bool,
    divisor: u64,
}

impl Usart {
    pub fn attach(bench: &mut Bench) -> Self {
        (UCSR0A..=UDR0).for_each(|register| bench.tell("detach", register, 0));
        [UCSR0A, UBRR0L, UDR0].into_iter().for_each(|register| bench.tell("trap-writes", register, 0));
        bench.tell("trap-reads", UDR0, 0);
        bench.poke(UCSR0B, 0);
        bench.poke(UCSR0C, EIGHT_N_ONE);
        let usart = Self { divisor: 1, ..Self::default() };
        usart.show_status(bench);
        usart
    }

    /// Takes a byte whose stop bit has just ended.
    pub fn arrive(&mut self, bench: &mut Bench, byte: u8) {
        self.check_format(bench, RXEN);
        assert!(self.unread.len() < DEPTH, "the receiver overran at cycle {}", bench.cycle());
        self.unread.push_back(byte);
        self.offer(bench);
    }

    /// The cycle at which the next byte will have left.
    pub fn next_departure(&self) -> Option<u64> {
        self.leaving.front().map(|&(_, cycle)| cycle)
    }

    /// Delivers the byte that has left by now, if any.
    pub fn depart(&mut self, bench: &mut Bench) {
        if let Some((byte, _)) = self.leaving.pop_front_if(|&mut (_, cycle)| cycle <= bench.cycle()) {
            self.sent.push(byte);
            self.transmit_complete |= self.leaving.is_empty();
            self.show_status(bench);
        }
    }

    pub fn follow(&mut self, bench: &mut Bench, event: &Event) {
        match *event {
            Event::Read(UDR0) => {
                self.unread.pop_front().expect("the firmware should read only what has arrived");
                self.offer(bench);
            }
            Event::Write(UDR0, byte) => {
                self.check_format(bench, TXEN);
                assert!(self.leaving.len() < DEPTH, "the firmware wrote to a full transmitter");
                let start = self.next_departure().unwrap_or(bench.cycle());
                self.leaving.push_back((byte, start + BITS_PER_BYTE * self.cycles_per_bit()));
            }
            Event::Write(UCSR0A, value) => {
                self.double_speed = value & U2X != 0;
                self.transmit_complete &= value & TXC == 0;
            }
            Event::Write(UBRR0L, low) => {
                assert!(self.leaving.is_empty(), "the rate changed in the middle of a byte");
                self.divisor = u64::from(u16::from_le_bytes([low, bench.peek(UBRR0H)])) + 1;
            }
            _ => return,
        }
        self.show_status(bench);
    }

    fn cycles_per_bit(&self) -> u64 {
        self.divisor * if self.double_speed { 8 } else { 16 }
    }

    fn check_format(&self, bench: &mut Bench, enable: u8) {
        assert!(bench.peek(UCSR0B) & enable != 0, "the USART is off");
        assert_eq!(bench.peek(UCSR0C), EIGHT_N_ONE);
        let (rate, host_rate) = (HERTZ / self.cycles_per_bit(), self.host_rate);
        assert!(rate.abs_diff(host_rate) * 100 < host_rate * TOLERANCE_PERCENT, "{rate} baud against {host_rate}");
    }

    fn offer(&self, bench: &mut Bench) {
        if let Some(&byte) = self.unread.front() {
            bench.poke(UDR0, byte);
            bench.tell("interrupt", RECEIVE_VECTOR, 0);
        }
    }

    fn show_status(&self, bench: &mut Bench) {
        let flags = [
            (RXC, !self.unread.is_empty()),
            (TXC, self.transmit_complete),
            (UDRE, self.leaving.len() < DEPTH),
            (U2X, self.double_speed),
        ];
        bench.poke(UCSR0A, flags.into_iter().filter_map(|(flag, set)| set.then_some(flag)).sum());
    }
}
