use charlcd_core::{Error, I2cClock, Micros};
use e3000_proto::{I2cAddress, Invalid};
use embedded_hal::delay::DelayNs;

use super::burst::Burst;
use super::{
    AsyncBus, Bus, Chip, Enable, Mcp23008Chip, Mcp23017Chip, Pcf8574Chip, PinMap, Register, Transfer, Width, Wiring,
};
use crate::link::Signal;

/// A PCF8574 backpack, usually at 0x27, or at 0x3F with a PCF8574A. The map is [`PinMap::PCF8574`].
pub type Pcf8574<I2c> = Backpack<Pcf8574Chip, I2c>;
/// An MCP23008 backpack, usually at 0x20. The map is [`PinMap::ADAFRUIT_I2C`].
pub type Mcp23008<I2c> = Backpack<Mcp23008Chip, I2c>;
/// An MCP23017 shield, usually at 0x20. The map is [`PinMap::ADAFRUIT_SHIELD`].
pub type Mcp23017<I2c> = Backpack<Mcp23017Chip, I2c>;

/// A panel behind an I2C port expander, which is sent many characters in one transaction.
#[derive(Debug)]
pub struct Backpack<C, I2c, const TWO_ENABLES: bool = false> {
    pub(super) i2c: I2c,
    pub(super) address: I2cAddress,
    /// Of Adafruit's shield, as last read.
    pub(super) held_keys: u8,
    pub(super) burst: Burst<C>,
}

impl<C: Chip, I2c> Backpack<C, I2c> {
    /// The chip's most common board, with the backlight on. Bursts are timed by the bus, so `clock` must not be lower
    /// than the real one.
    pub const fn new(i2c: I2c, address: I2cAddress, clock: I2cClock) -> Self {
        Self { i2c, address, held_keys: 0, burst: Burst::new(clock) }
    }

    /// Another board.
    ///
    /// # Errors
    /// [`Invalid::PinMap`] if the map uses an output that the chip lacks.
    pub fn with_pins(self, map: PinMap) -> Result<Self, Invalid> {
        self.remapped(map)
    }

    /// A board for a 40x4 panel, such as [`PinMap::PCF8574_40X4`].
    ///
    /// # Errors
    /// [`Invalid::PinMap`] if the map has no second enable, or uses an output that the chip lacks.
    pub fn with_two_enables(self, map: PinMap) -> Result<Backpack<C, I2c, true>, Invalid> {
        if map.has_second_enable() { self.remapped(map) } else { Err(Invalid::PinMap) }
    }

    fn remapped<const TWO_ENABLES: bool>(self, map: PinMap) -> Result<Backpack<C, I2c, TWO_ENABLES>, Invalid> {
        let Self { i2c, address, held_keys, mut burst } = self;
        let available = if C::PORTS == 1 { 0x00FF } else { 0xFFFF };
        burst.outputs = burst.outputs.remapped(map, C::POWER_ON_LEVELS, available)?;
        Ok(Backpack { i2c, address, held_keys, burst })
    }
}

impl<C: Chip, I2c, const TWO_ENABLES: bool> Backpack<C, I2c, TWO_ENABLES> {
    /// Starts with the backlight off, so that `init` does not flash it.
    #[must_use]
    pub const fn with_backlight_off(mut self) -> Self {
        self.burst.outputs.set_backlight(false);
        self
    }

    /// Looks for the board at another address from now on. Call `init` next.
    pub const fn retarget(&mut self, address: I2cAddress) {
        self.address = address;
    }

    /// Gives back the I2C bus.
    pub fn release(self) -> I2c {
        self.i2c
    }

    fn set_up(&self) -> impl Iterator<Item = ([u8; 3], usize)> + use<C, I2c, TWO_ENABLES> {
        let outputs = &self.burst.outputs;
        C::set_up(outputs.resting().to_le_bytes(), (!outputs.map.used()).to_le_bytes())
    }

    pub(super) fn check<E: embedded_hal::i2c::Error>(
        address: I2cAddress,
        result: Result<(), E>,
    ) -> Result<(), Error<E>> {
        result.map_err(|error| Error::from_i2c(error, address))
    }
}

impl<C: Chip, I2c, const TWO_ENABLES: bool> Wiring for Backpack<C, I2c, TWO_ENABLES> {
    const WIDTH: Width = Width::FourBits;
    const HAS_SECOND_ENABLE: bool = TWO_ENABLES;

    fn can_read(&self) -> bool {
        C::IS_QUASI_BIDIRECTIONAL && self.burst.outputs.map.read_write != 0
    }

    fn has_backlight(&self) -> bool {
        self.burst.outputs.map.backlight != 0
    }

    fn write_time(&self, execution: Micros) -> Micros {
        self.burst.write_time(execution)
    }

    fn absorb(&mut self, time: Micros) -> bool {
        self.burst.absorb(time)
    }
}

impl<C: Chip, I2c: embedded_hal::i2c::I2c, const TWO_ENABLES: bool> Bus for Backpack<C, I2c, TWO_ENABLES> {
    type Error = I2c::Error;

    fn prepare(&mut self, _: &mut impl DelayNs) -> Result<(), Error<I2c::Error>> {
        for (bytes, len) in self.set_up() {
            Self::check(self.address, self.i2c.write(self.address.get(), bytes.get(..len).unwrap_or(&bytes)))?;
        }
        self.burst.rest();
        Ok(())
    }

    fn write(&mut self, transfer: Transfer, _: &mut impl DelayNs) -> Result<(), Error<I2c::Error>> {
        if self.burst.is_full() {
            Bus::flush(self)?;
        }
        self.burst.write(transfer);
        Ok(())
    }

    fn flush(&mut self) -> Result<(), Error<I2c::Error>> {
        let Some(bytes) = self.burst.take() else { return Ok(()) };
        Self::check(self.address, self.i2c.write(self.address.get(), bytes))
    }

    fn read(&mut self, register: Register, enable: Enable, _: &mut impl DelayNs) -> Result<u8, Error<I2c::Error>> {
        let mut byte = 0;
        self.burst.begin_read(register);
        for _ in 0..2 {
            let mut levels = [0];
            self.burst.raise(enable);
            Bus::flush(self)?;
            Self::check(self.address, self.i2c.read(self.address.get(), &mut levels))?;
            byte = byte << 4 | self.burst.outputs.nibble(levels[0].into());
            self.burst.rest();
        }
        Bus::flush(self).map(|()| byte)
    }

    fn set_backlight(&mut self, on: bool) -> Result<(), Error<I2c::Error>> {
        self.burst.set_backlight(on);
        Ok(())
    }
}

impl<D, C: Chip, I2c: embedded_hal_async::i2c::I2c, const TWO_ENABLES: bool> AsyncBus<D>
    for Backpack<C, I2c, TWO_ENABLES>
{
    type Error = I2c::Error;

    /// A chip without registers needs no transaction to set it up.
    const GATHERS: bool = C::LATCH.is_none();

    fn gather(&mut self, signal: Signal) -> bool {
        match signal {
            Signal::Write(_) if self.burst.is_full() => return false,
            Signal::Write(transfer) => self.burst.write(transfer),
            Signal::Backlight(on) => self.burst.set_backlight(on),
            Signal::Prepare => self.burst.rest(),
        }
        true
    }

    async fn prepare(&mut self, _: &mut D) -> Result<(), Error<I2c::Error>> {
        for (bytes, len) in self.set_up() {
            Self::check(self.address, self.i2c.write(self.address.get(), bytes.get(..len).unwrap_or(&bytes)).await)?;
        }
        self.burst.rest();
        Ok(())
    }

    async fn write(&mut self, transfer: Transfer, _: &mut D) -> Result<(), Error<I2c::Error>> {
        if self.burst.is_full() {
            AsyncBus::<D>::flush(self).await?;
        }
        self.burst.write(transfer);
        Ok(())
    }

    async fn flush(&mut self) -> Result<(), Error<I2c::Error>> {
        let Some(bytes) = self.burst.take() else { return Ok(()) };
        Self::check(self.address, self.i2c.write(self.address.get(), bytes).await)
    }

    async fn read(&mut self, register: Register, enable: Enable, _: &mut D) -> Result<u8, Error<I2c::Error>> {
        let mut byte = 0;
        self.burst.begin_read(register);
        for _ in 0..2 {
            let mut levels = [0];
            self.burst.raise(enable);
            AsyncBus::<D>::flush(self).await?;
            Self::check(self.address, self.i2c.read(self.address.get(), &mut levels).await)?;
            byte = byte << 4 | self.burst.outputs.nibble(levels[0].into());
            self.burst.rest();
        }
        AsyncBus::<D>::flush(self).await.map(|()| byte)
    }

    async fn set_backlight(&mut self, on: bool) -> Result<(), Error<I2c::Error>> {
        self.burst.set_backlight(on);
        Ok(())
    }
}
