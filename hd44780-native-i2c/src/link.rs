//! Gathers bytes into transactions that the controller can keep up with. It has no busy flag, so the bus is its timer.

use charlcd_core::driver::{AsyncLink, Batch, Link, NoQuestion, Wire};
use charlcd_core::{Error, I2cClock, Micros};
use e3000_proto::I2cAddress;
use e3000_proto::native_i2c::Byte;

use crate::NativeI2c;

/// The AiP31068's 43 µs, which is the longest, on the slowest oscillator that an HD44780 may have.
const EXECUTION: Micros = Micros(62);
/// A move of the cursor and a row of 20. Bursts of twice that have been reported to fail.
const LONGEST_WRITE: usize = 23;

#[derive(Clone, Copy, Debug)]
pub enum Word {
    Display(Byte),
    /// A register of the backlight chip, and its value.
    Light(u8, u8),
}

/// How closely bytes may follow each other at a bus's clock.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Pace {
    /// Text follows one control byte.
    Runs,
    /// Each byte has a control byte.
    Pairs,
    /// Each has a transaction, which is long enough at the controllers' limit of 400 kHz.
    Alone,
}

impl Pace {
    pub(crate) const fn at(clock: I2cClock) -> Self {
        match clock.byte_time().0 {
            time if time >= EXECUTION.0 => Self::Runs,
            time if time * 2 >= EXECUTION.0 => Self::Pairs,
            _ => Self::Alone,
        }
    }
}

/// What the transaction can still take.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Open {
    Anything,
    Data,
    Nothing,
}

/// The link to a display and its backlight chip.
#[derive(Debug)]
pub struct NativeWire<Bus> {
    bus: Bus,
    display: I2cAddress,
    light: I2cAddress,
    pace: Pace,
    /// Where the transaction that is being gathered goes.
    target: I2cAddress,
    open: Open,
    batch: Batch<LONGEST_WRITE>,
}

impl<Bus> NativeWire<Bus> {
    pub(crate) const fn new(bus: Bus, display: I2cAddress, light: I2cAddress, pace: Pace) -> Self {
        Self { bus, display, light, pace, target: display, open: Open::Anything, batch: Batch::new() }
    }

    /// Adds a word to the transaction, unless that must be sent first.
    fn add(&mut self, word: Word) -> bool {
        let is_first = self.batch.is_empty();
        let (target, bytes, open) = match (word, self.pace) {
            (Word::Display(Byte::Data(code)), _) if !is_first && self.open == Open::Data && self.batch.room() > 0 => {
                self.batch.push(code);
                return true;
            }
            _ if !is_first && (self.open != Open::Anything || self.batch.room() < 2) => return false,
            (Word::Light(..), _) if !is_first => return false,
            (Word::Light(register, value), _) => (self.light, [register, value], Open::Nothing),
            (Word::Display(byte), Pace::Alone) => (self.display, [byte.control_for_rest(), byte.get()], Open::Nothing),
            (Word::Display(byte @ Byte::Data(code)), Pace::Runs) => {
                (self.display, [byte.control_for_rest(), code], Open::Data)
            }
            (Word::Display(byte), _) => (self.display, [byte.control_for_one(), byte.get()], Open::Anything),
        };
        (self.target, self.open) = (target, open);
        bytes.into_iter().for_each(|byte| self.batch.push(byte));
        true
    }
}

impl<Bus> Wire for NativeWire<Bus> {
    type Port = Bus;

    fn into_port(self) -> Bus {
        self.bus
    }

    fn port_mut(&mut self) -> &mut Bus {
        &mut self.bus
    }
}

impl<Bus: embedded_hal::i2c::I2c, D> Link<NativeI2c, D> for NativeWire<Bus> {
    type Error = Bus::Error;

    const RECEIVES: bool = false;
    const BURST: u8 = 8;

    fn send(&mut self, word: Word, _: &mut D) -> Result<(), Error<Bus::Error>> {
        while !self.add(word) {
            Link::<_, D>::flush(self)?;
        }
        Ok(())
    }

    fn flush(&mut self) -> Result<(), Error<Bus::Error>> {
        let Some(bytes) = self.batch.take() else { return Ok(()) };
        self.bus.write(self.target.get(), bytes).map_err(|error| Error::from_i2c(error, self.target))
    }

    fn receive(&mut self, question: NoQuestion, _: &mut D) -> Result<Option<u8>, Error<Bus::Error>> {
        match question {}
    }
}

impl<Bus: embedded_hal_async::i2c::I2c, D> AsyncLink<NativeI2c, D> for NativeWire<Bus> {
    type Error = Bus::Error;

    const RECEIVES: bool = false;
    const GATHERS: bool = true;

    fn gather(&mut self, word: Word) -> bool {
        self.add(word)
    }

    async fn send(&mut self, word: Word, _: &mut D) -> Result<(), Error<Bus::Error>> {
        while !self.add(word) {
            AsyncLink::<_, D>::flush(self).await?;
        }
        Ok(())
    }

    async fn flush(&mut self) -> Result<(), Error<Bus::Error>> {
        let Some(bytes) = self.batch.take() else { return Ok(()) };
        self.bus.write(self.target.get(), bytes).await.map_err(|error| Error::from_i2c(error, self.target))
    }

    async fn receive(&mut self, question: NoQuestion, _: &mut D) -> Result<Option<u8>, Error<Bus::Error>> {
        match question {}
    }
}
