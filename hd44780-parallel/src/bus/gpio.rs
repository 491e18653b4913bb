use charlcd_core::{Error, Micros};
use e3000_proto::Invalid;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use super::pins::{OptionalPin, ReadWritePin};
use super::{
    AsyncBus, Backlit, Bus, DataPins, Enable, NotWired, Polarity, ReadableDataPins, Register, Transfer, Width, Wired,
    Wiring,
};

/// Outlasts each of the bus's times; see [`Bus`]. Some HALs round a shorter delay to nothing, or take its nanoseconds
/// for microseconds.
const PAUSE: Micros = Micros(1);

#[inline(always)]
fn pause(delay: &mut impl DelayNs) {
    delay.delay_us(PAUSE.0);
}

/// A panel wired straight to pins.
///
/// With the async runner the delay must also implement the blocking `DelayNs`, as Embassy's does. A write then has
/// no await point, so a dropped future never leaves half a byte.
#[derive(Debug)]
pub struct Gpio<Rs, E, Data, Rw = NotWired, E2 = NotWired> {
    rs: Rs,
    enable: E,
    data: Data,
    read_write: Rw,
    second_enable: E2,
}

impl<Rs, E, Data> Gpio<Rs, E, Data> {
    /// A write-only bus, with R/W grounded. `data` is `(d4, d5, d6, d7)`, or all eight from D0 up, as a
    /// tuple or an array.
    pub const fn new(rs: Rs, enable: E, data: Data) -> Self {
        Self { rs, enable, data, read_write: NotWired, second_enable: NotWired }
    }
}

impl<Rs, E, Data: ReadableDataPins, E2> Gpio<Rs, E, Data, NotWired, E2> {
    /// Adds R/W. The driver then polls the busy flag and can read the panel.
    ///
    /// The data pins must be open-drain, or they fight the panel, and must stand its supply voltage.
    pub fn with_read_write<Rw>(self, pin: Rw) -> Gpio<Rs, E, Data, Wired<Rw>, E2> {
        let Self { rs, enable, data, second_enable, .. } = self;
        Gpio { rs, enable, data, read_write: Wired(pin), second_enable }
    }
}

impl<Rs, E, Data, Rw> Gpio<Rs, E, Data, Rw, NotWired> {
    /// Adds the enable line of a 40x4 panel's lower half.
    pub fn with_second_enable<E2>(self, pin: E2) -> Gpio<Rs, E, Data, Rw, Wired<E2>> {
        let Self { rs, enable, data, read_write, .. } = self;
        Gpio { rs, enable, data, read_write, second_enable: Wired(pin) }
    }
}

impl<Rs, E, Data, Rw, E2> Gpio<Rs, E, Data, Rw, E2> {
    /// Adds a pin for the backlight's transistor, last of all. `init` lights it, and `set_backlight` switches it.
    ///
    /// On many keypad shields for the Arduino a high level overloads D10, so make that pin open-drain.
    pub const fn with_backlight<Pin>(self, pin: Pin, polarity: Polarity) -> Backlit<Self, Pin> {
        Backlit::new(self, pin, polarity)
    }

    /// Gives back RS, E, the data pins, R/W and the second enable.
    pub fn release(self) -> (Rs, E, Data, Rw, E2) {
        (self.rs, self.enable, self.data, self.read_write, self.second_enable)
    }
}

impl<Rs, E, Data, Rw, E2> Gpio<Rs, E, Data, Rw, E2>
where
    Rs: OutputPin<Error = Data::Error>,
    E: OutputPin<Error = Data::Error>,
    Data: DataPins,
    Rw: ReadWritePin<Data>,
    E2: OptionalPin<Data::Error>,
{
    fn set_enable(&mut self, lines: Enable, high: bool) -> Result<(), Data::Error> {
        if !E2::IS_WIRED || lines.has_first() {
            self.enable.set_state(high.into())?;
        }
        if lines.has_second() { self.second_enable.set(high) } else { Ok(()) }
    }

    fn select(&mut self, register: Register, reading: bool) -> Result<(), Data::Error> {
        self.read_write.set(reading)?;
        self.rs.set_state((register == Register::Data).into())
    }

    /// One pulse of E, which returns what `sample` sees while E is high.
    fn pulse(
        &mut self,
        lines: Enable,
        delay: &mut impl DelayNs,
        sample: impl FnOnce(&mut Data) -> Result<u8, Data::Error>,
    ) -> Result<u8, Data::Error> {
        self.set_enable(lines, true)?;
        pause(delay);
        let bits = sample(&mut self.data)?;
        self.set_enable(lines, false).map(|()| bits)
    }

    fn put(&mut self, transfer: Transfer, delay: &mut impl DelayNs) -> Result<(), Data::Error> {
        self.select(transfer.register(), false)?;
        let (mut bits, mut is_first) = (transfer.byte(), true);
        loop {
            self.data.put(bits)?;
            if is_first {
                // A delay that counts ticks ends on one, so the pulse that follows it lasts a whole tick.
                pause(delay);
            }
            self.pulse(transfer.enable(), delay, |_| Ok(0))?;
            if !is_first || transfer.is_one_pulse(Data::WIDTH) {
                // No line changes before the driver's own wait.
                return Ok(());
            }
            pause(delay);
            (bits, is_first) = (bits << 4, false);
        }
    }

    fn get(&mut self, register: Register, lines: Enable, delay: &mut impl DelayNs) -> Result<u8, Data::Error> {
        self.data.put(0xFF)?;
        self.select(register, true)?;
        pause(delay);
        let mut byte = self.pulse(lines, delay, Rw::sample)?;
        if Data::WIDTH == Width::FourBits {
            pause(delay);
            byte |= self.pulse(lines, delay, Rw::sample)? >> 4;
        }
        pause(delay);
        Ok(byte)
    }
}

impl<Rs, E, Data: DataPins, Rw: ReadWritePin<Data>, E2: OptionalPin<Data::Error>> Wiring for Gpio<Rs, E, Data, Rw, E2> {
    const WIDTH: Width = Data::WIDTH;
    const IS_FAST: bool = true;
    const LEAD_IN: Micros = PAUSE;
    const POLLS_BUSY_FLAG: bool = Rw::IS_WIRED;
    const HAS_SECOND_ENABLE: bool = E2::IS_WIRED;

    fn can_read(&self) -> bool {
        Rw::IS_WIRED
    }
}

impl<Rs, E, Data, Rw, E2> Bus for Gpio<Rs, E, Data, Rw, E2>
where
    Rs: OutputPin<Error = Data::Error>,
    E: OutputPin<Error = Data::Error>,
    Data: DataPins,
    Rw: ReadWritePin<Data>,
    E2: OptionalPin<Data::Error>,
{
    type Error = Data::Error;

    fn prepare(&mut self, _: &mut impl DelayNs) -> Result<(), Error<Data::Error>> {
        self.set_enable(Enable::Both, false).map_err(Error::Bus)
    }

    fn write(&mut self, transfer: Transfer, delay: &mut impl DelayNs) -> Result<(), Error<Data::Error>> {
        self.put(transfer, delay).map_err(Error::Bus)
    }

    fn read(&mut self, register: Register, enable: Enable, delay: &mut impl DelayNs) -> Result<u8, Error<Data::Error>> {
        if !Rw::IS_WIRED {
            return Err(Invalid::WriteOnly.into());
        }
        self.get(register, enable, delay).map_err(Error::Bus)
    }
}

impl<D: DelayNs, Rs, E, Data, Rw, E2> AsyncBus<D> for Gpio<Rs, E, Data, Rw, E2>
where
    Self: Bus,
{
    type Error = <Self as Bus>::Error;

    async fn prepare(&mut self, delay: &mut D) -> Result<(), Error<Self::Error>> {
        Bus::prepare(self, delay)
    }

    async fn write(&mut self, transfer: Transfer, delay: &mut D) -> Result<(), Error<Self::Error>> {
        Bus::write(self, transfer, delay)
    }

    async fn read(&mut self, register: Register, enable: Enable, delay: &mut D) -> Result<u8, Error<Self::Error>> {
        Bus::read(self, register, enable, delay)
    }
}
