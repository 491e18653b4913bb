use charlcd_core::Error;
use e3000_proto::Invalid;
use embedded_hal::delay::DelayNs;

use super::outputs::Outputs;
use super::{AsyncBus, Bus, PinMap, Transfer, Width, Wiring};

/// Over half an E cycle. Waiting it after every change keeps all the panel's times at any SPI clock.
const CHANGE_MICROS: u32 = 1;

/// A panel behind a 74HC595, whose latch clock is the chip select of an `SpiDevice` (mode 0, high bit first).
#[derive(Debug)]
pub struct Hc595<Spi> {
    spi: Spi,
    outputs: Outputs,
}

impl<Spi> Hc595<Spi> {
    /// With the map [`PinMap::ADAFRUIT_SPI`], and the backlight on.
    pub const fn new(spi: Spi) -> Self {
        Self { spi, outputs: Outputs::new(PinMap::ADAFRUIT_SPI, 0) }
    }

    /// Another board.
    ///
    /// # Errors
    /// [`Invalid::PinMap`] if the map uses an output above 7.
    pub fn with_pins(self, map: PinMap) -> Result<Self, Invalid> {
        Ok(Self { outputs: self.outputs.remapped(map, 0, 0x00FF)?, spi: self.spi })
    }

    /// Starts with the backlight off, so that `init` does not flash it.
    #[must_use]
    pub const fn with_backlight_off(mut self) -> Self {
        self.outputs.set_backlight(false);
        self
    }

    /// Gives back the SPI device.
    pub fn release(self) -> Spi {
        self.spi
    }

    fn resting(&self) -> [u8; 1] {
        [self.outputs.resting() as u8]
    }
}

/// The bytes to latch for one write.
fn changes(outputs: &mut Outputs, transfer: Transfer) -> impl Iterator<Item = [u8; 1]> {
    let lead_in = outputs.select(transfer.register(), false).then(|| outputs.resting());
    let pulses = transfer.pulses(Width::FourBits).flat_map(move |bits| {
        outputs.put(bits);
        [outputs.resting() | outputs.enable_lines(transfer.enable()), outputs.resting()]
    });
    lead_in.into_iter().chain(pulses).map(|levels| [levels as u8])
}

impl<Spi> Wiring for Hc595<Spi> {
    const WIDTH: Width = Width::FourBits;

    fn has_backlight(&self) -> bool {
        self.outputs.map.backlight != 0
    }
}

impl<Spi: embedded_hal::spi::SpiDevice> Bus for Hc595<Spi> {
    type Error = Spi::Error;

    fn prepare(&mut self, _: &mut impl DelayNs) -> Result<(), Error<Spi::Error>> {
        self.spi.write(&self.resting()).map_err(Error::Bus)
    }

    fn write(&mut self, transfer: Transfer, delay: &mut impl DelayNs) -> Result<(), Error<Spi::Error>> {
        for levels in changes(&mut self.outputs, transfer) {
            self.spi.write(&levels).map_err(Error::Bus)?;
            delay.delay_us(CHANGE_MICROS);
        }
        Ok(())
    }

    fn set_backlight(&mut self, on: bool) -> Result<(), Error<Spi::Error>> {
        self.outputs.set_backlight(on);
        self.spi.write(&self.resting()).map_err(Error::Bus)
    }
}

impl<D: embedded_hal_async::delay::DelayNs, Spi: embedded_hal_async::spi::SpiDevice> AsyncBus<D> for Hc595<Spi> {
    type Error = Spi::Error;

    async fn prepare(&mut self, _: &mut D) -> Result<(), Error<Spi::Error>> {
        self.spi.write(&self.resting()).await.map_err(Error::Bus)
    }

    async fn write(&mut self, transfer: Transfer, delay: &mut D) -> Result<(), Error<Spi::Error>> {
        for levels in changes(&mut self.outputs, transfer) {
            self.spi.write(&levels).await.map_err(Error::Bus)?;
            delay.delay_us(CHANGE_MICROS).await;
        }
        Ok(())
    }

    async fn set_backlight(&mut self, on: bool) -> Result<(), Error<Spi::Error>> {
        self.outputs.set_backlight(on);
        self.spi.write(&self.resting()).await.map_err(Error::Bus)
    }
}
