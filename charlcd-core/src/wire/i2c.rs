use e3000_proto::I2cAddress;

use crate::driver::{AsyncLink, Batch, Link, Protocol, Question};
use crate::{Error, Micros};

/// The fastest that an I2C bus runs. A driver that counts on the time that bytes take must be told it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct I2cClock {
    byte_micros: u16,
}

impl I2cClock {
    /// Standard mode.
    pub const KHZ_100: Self = Self::from_khz(100);
    /// Fast mode.
    pub const KHZ_400: Self = Self::from_khz(400);
    /// Safe on every bus up to Fast-mode Plus, at 1 MHz. A backpack is faster if it is told the real rate.
    pub const ANY: Self = Self::from_khz(1_000);

    /// Any rate. If in doubt, name a higher one: that costs time, while too low a rate garbles the display.
    pub const fn from_khz(khz: u16) -> Self {
        // Nine bits a byte, with the acknowledge. An impossible rate is taken as the fastest, which is safe.
        match 9_000u16.checked_div(khz) {
            Some(byte_micros @ 1..) => Self { byte_micros },
            _ => Self { byte_micros: 1 },
        }
    }

    /// The time that one byte takes, rounded down.
    pub const fn byte_time(self) -> Micros {
        Micros(self.byte_micros as u32)
    }
}

/// The link to a module on an I2C bus. Bytes are gathered, and each transaction is written as one slice.
#[derive(Debug)]
pub struct I2cWire<Bus> {
    pub(crate) bus: Bus,
    pub(crate) address: I2cAddress,
    batch: Batch<24>,
}

impl<Bus> I2cWire<Bus> {
    /// The link to `address`.
    pub const fn new(bus: Bus, address: I2cAddress) -> Self {
        Self { bus, address, batch: Batch::new() }
    }
}

/// The part of `bytes` to read, so that the byte asked for lands in the last place.
fn read_space(bytes: &mut [u8; 2], question: impl Question<u8>) -> &mut [u8] {
    if question.skips_a_byte() { bytes } else { &mut bytes[1..] }
}

impl<P: Protocol<Word = u8>, D, Bus: embedded_hal::i2c::I2c> Link<P, D> for I2cWire<Bus> {
    type Error = Bus::Error;

    const RECEIVES: bool = true;
    /// The longest command that must not be split is the Smart LCD's glyph.
    const BURST: u8 = e3000_proto::smartlcd::i2c::MAX_LEN as u8;

    fn send(&mut self, byte: u8, _: &mut D) -> Result<(), Error<Bus::Error>> {
        if self.batch.room() == 0 {
            Link::<P, D>::flush(self)?;
        }
        self.batch.push(byte);
        Ok(())
    }

    fn flush(&mut self) -> Result<(), Error<Bus::Error>> {
        let Some(bytes) = self.batch.take() else { return Ok(()) };
        self.bus.write(self.address.get(), bytes).map_err(|error| Error::from_i2c(error, self.address))
    }

    fn receive(&mut self, question: P::Question, _: &mut D) -> Result<Option<u8>, Error<Bus::Error>> {
        let mut bytes = [0; 2];
        let read = self.bus.read(self.address.get(), read_space(&mut bytes, question));
        read.map(|()| Some(bytes[1])).map_err(|error| Error::from_i2c(error, self.address))
    }

    fn retarget(&mut self, address: I2cAddress) {
        self.address = address;
    }
}

impl<P: Protocol<Word = u8>, D, Bus: embedded_hal_async::i2c::I2c> AsyncLink<P, D> for I2cWire<Bus> {
    type Error = Bus::Error;

    const RECEIVES: bool = true;
    const GATHERS: bool = true;

    fn gather(&mut self, byte: u8) -> bool {
        let fits = self.batch.room() > 0;
        self.batch.push(byte);
        fits
    }

    async fn send(&mut self, byte: u8, _: &mut D) -> Result<(), Error<Bus::Error>> {
        if self.batch.room() == 0 {
            AsyncLink::<P, D>::flush(self).await?;
        }
        self.batch.push(byte);
        Ok(())
    }

    async fn flush(&mut self) -> Result<(), Error<Bus::Error>> {
        let Some(bytes) = self.batch.take() else { return Ok(()) };
        self.bus.write(self.address.get(), bytes).await.map_err(|error| Error::from_i2c(error, self.address))
    }

    async fn receive(&mut self, question: P::Question, _: &mut D) -> Result<Option<u8>, Error<Bus::Error>> {
        let mut bytes = [0; 2];
        let read = self.bus.read(self.address.get(), read_space(&mut bytes, question)).await;
        read.map(|()| Some(bytes[1])).map_err(|error| Error::from_i2c(error, self.address))
    }

    fn retarget(&mut self, address: I2cAddress) {
        self.address = address;
    }
}
