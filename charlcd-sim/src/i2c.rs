use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

use embedded_hal::i2c::{ErrorKind, ErrorType, NoAcknowledgeSource, Operation};

use crate::glitch::Countdown;
use crate::task::pause;
use crate::{Clock, Glitch};

/// Something on an [`I2cBus`]. Each method is called at the moment when its bits have passed.
pub trait I2cTarget {
    /// Whether it acknowledges this 7-bit address.
    fn answers(&mut self, address: u8) -> bool;
    /// Takes a byte.
    fn write(&mut self, byte: u8);
    /// Gives a byte.
    fn read(&mut self) -> u8;
    /// Takes a stop or a repeated start.
    fn end(&mut self) {}
}

/// What went over an [`I2cBus`] between two start or stop conditions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Transaction {
    /// An address, and the bytes written to it.
    Write(u8, Vec<u8>),
    /// An address, and the bytes read from it.
    Read(u8, Vec<u8>),
}

/// An I2C bus, blocking and async. A byte takes nine bit times, and a start and a stop one each. Clones share it.
#[derive(Clone)]
pub struct I2cBus {
    clock: Clock,
    bit_nanos: u64,
    state: Rc<RefCell<State>>,
}

#[derive(Default)]
struct State {
    targets: Vec<Box<dyn I2cTarget>>,
    glitch: Countdown<Glitch>,
    bytes: u64,
    log: Option<Vec<Transaction>>,
}

impl fmt::Debug for I2cBus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("I2cBus").field("bit_nanos", &self.bit_nanos).finish_non_exhaustive()
    }
}

impl I2cBus {
    /// An empty bus at this rate.
    pub fn new(clock: &Clock, khz: u16) -> Self {
        Self { clock: clock.clone(), bit_nanos: 1_000_000 / u64::from(khz.max(1)), state: Rc::default() }
    }

    /// Adds a target.
    pub fn connect(&self, target: impl I2cTarget + 'static) {
        self.state.borrow_mut().targets.push(Box::new(target));
    }

    /// The bytes that have gone either way, addresses included.
    pub fn bytes(&self) -> u64 {
        self.state.borrow().bytes
    }

    /// The transactions since the last call. Recording starts with the first.
    pub fn take_log(&self) -> Vec<Transaction> {
        self.state.borrow_mut().log.replace(Vec::new()).unwrap_or_default()
    }

    /// Has a glitch hit one data byte in either direction, after this many have passed. `None` calls it off.
    pub fn inject(&self, glitch: Option<(usize, Glitch)>) {
        self.state.borrow_mut().glitch = Countdown(glitch);
    }

    /// One address, and the operations of one kind that follow it.
    fn transfer(&self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        let State { targets, glitch, bytes, log } = &mut *self.state.borrow_mut();
        let mut pass_byte = || {
            self.clock.advance_nanos(9 * self.bit_nanos);
            *bytes += 1;
        };
        self.clock.advance_nanos(self.bit_nanos);
        pass_byte();
        let target = targets.iter_mut().find_map(|target| target.answers(address).then_some(target));
        let target = target.ok_or(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address))?;
        let mut data = Vec::new();
        let mut carry = |operation: &mut Operation<'_>| match operation {
            Operation::Write(written) => written.iter().try_for_each(|&byte| {
                pass_byte();
                data.push(byte);
                glitch.pass(byte).map(|arrived| arrived.for_each(|byte| target.write(byte)))
            }),
            Operation::Read(read) => read.iter_mut().try_for_each(|place| {
                *place = glitch.pass(target.read())?.next().unwrap_or(0xFF);
                pass_byte();
                data.push(*place);
                Ok(())
            }),
        };
        let result = operations.iter_mut().try_for_each(&mut carry);
        target.end();
        if let Some(log) = log {
            let is_read = operations.first().is_some_and(is_read);
            log.push(if is_read { Transaction::Read(address, data) } else { Transaction::Write(address, data) });
        }
        result.map_err(|_| ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data))
    }
}

fn is_read(operation: &Operation<'_>) -> bool {
    matches!(operation, Operation::Read(_))
}

impl ErrorType for I2cBus {
    type Error = ErrorKind;
}

impl embedded_hal::i2c::I2c for I2cBus {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        let mut runs = operations.chunk_by_mut(|first, second| is_read(first) == is_read(second));
        let result = runs.try_for_each(|run| self.transfer(address, run));
        self.clock.advance_nanos(self.bit_nanos);
        result
    }
}

impl embedded_hal_async::i2c::I2c for I2cBus {
    async fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        pause().await;
        let result = embedded_hal::i2c::I2c::transaction(self, address, operations);
        pause().await;
        result
    }
}

impl<T: I2cTarget + ?Sized> I2cTarget for Box<T> {
    fn answers(&mut self, address: u8) -> bool {
        T::answers(self, address)
    }

    fn write(&mut self, byte: u8) {
        T::write(self, byte);
    }

    fn read(&mut self) -> u8 {
        T::read(self)
    }

    fn end(&mut self) {
        T::end(self);
    }
}
