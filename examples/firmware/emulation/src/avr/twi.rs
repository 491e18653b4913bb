//! The TWI as a target, and a controller at 100 kHz that honours clock stretching.

use super::bench::{Bench, Event};
use super::{Board, HERTZ};

const TWSR: u16 = 0xB9;
const TWAR: u16 = 0xBA;
const TWDR: u16 = 0xBB;
const TWCR: u16 = 0xBC;

const TWINT: u8 = 0x80;
const TWEA: u8 = 0x40;
const TWEN: u8 = 0x04;

const CYCLES_PER_BIT: u64 = HERTZ / 100_000;
/// 10 ms. SMBus controllers give up after 25.
const LONGEST_STRETCH: u64 = HERTZ / 100;

#[derive(Clone, Copy)]
enum Status {
    AddressedForWrite = 0x60,
    ByteReceived = 0x80,
    Stop = 0xA0,
    AddressedForRead = 0xA8,
    ByteTaken = 0xB8,
    LastByteTaken = 0xC0,
}

/// Nothing answered at the address.
#[derive(Debug, PartialEq)]
pub struct NoAcknowledge;

pub(super) fn attach(bench: &mut Bench) {
    (TWSR..=TWCR).for_each(|register| bench.tell("detach", register, 0));
    bench.tell("trap-writes", TWCR, 0);
}

pub(super) fn follow(bench: &mut Bench, event: &Event) {
    if let Event::Write(TWCR, value) = *event {
        // A one clears the flag, and a zero leaves it.
        let flag = bench.peek(TWCR) & TWINT & !value;
        bench.poke(TWCR, value & !TWINT | flag);
    }
}

impl Board {
    /// One write transaction.
    pub fn i2c_write(&mut self, address: u8, bytes: &[u8]) -> Result<(), NoAcknowledge> {
        self.address(address, Status::AddressedForWrite)?;
        for &byte in bytes {
            assert!(self.acknowledges(), "the target refused a byte");
            self.clock_bits(9);
            self.bench.poke(TWDR, byte);
            self.report(Status::ByteReceived);
        }
        self.clock_bits(1);
        self.report(Status::Stop);
        Ok(())
    }

    /// One read transaction.
    pub fn i2c_read<const N: usize>(&mut self, address: u8) -> Result<[u8; N], NoAcknowledge> {
        self.address(address, Status::AddressedForRead)?;
        Ok(std::array::from_fn(|index| {
            let byte = self.bench.peek(TWDR);
            self.clock_bits(9);
            self.report(if index + 1 < N { Status::ByteTaken } else { Status::LastByteTaken });
            byte
        }))
    }

    fn address(&mut self, address: u8, status: Status) -> Result<(), NoAcknowledge> {
        self.clock_bits(10);
        if !self.acknowledges() || self.bench.peek(TWAR) >> 1 != address {
            return Err(NoAcknowledge);
        }
        self.report(status);
        Ok(())
    }

    fn acknowledges(&mut self) -> bool {
        self.bench.peek(TWCR) & (TWEN | TWEA) == TWEN | TWEA
    }

    fn clock_bits(&mut self, bits: u64) {
        self.run_to(self.bench.cycle() + bits * CYCLES_PER_BIT);
    }

    /// Raises the flag, and waits until the firmware lets the clock go.
    fn report(&mut self, status: Status) {
        self.bench.poke(TWSR, status as u8);
        let control = self.bench.peek(TWCR);
        self.bench.poke(TWCR, control | TWINT);
        let deadline = self.bench.cycle() + LONGEST_STRETCH;
        while self.bench.peek(TWCR) & TWINT != 0 {
            assert!(self.bench.cycle() < deadline, "the target holds the clock low");
            self.step(deadline);
        }
    }
}
