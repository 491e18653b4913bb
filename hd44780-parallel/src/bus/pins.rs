use embedded_hal::digital::{InputPin, OutputPin, PinState};

use super::Width;

/// The data lines of a [`Gpio`](super::Gpio) bus: a tuple or an array of pins for D4 to D7, or for D0 to D7.
///
/// The pins of a tuple may differ in type but not in their error. Implement it yourself to write a whole port at once.
pub trait DataPins {
    /// The error of the pins.
    type Error;
    /// How many there are.
    const WIDTH: Width;

    /// Sets each line to its bit. Four lines take the high four.
    ///
    /// # Errors
    /// If a pin fails.
    fn put(&mut self, byte: u8) -> Result<(), Self::Error>;
}

/// Data lines that can be read while they are set high, as open-drain pins can.
///
/// Give each a pull-up of 4.7 kΩ: the panel's own are too weak for a line to rise within a pulse.
pub trait ReadableDataPins: DataPins {
    /// The lines as bits. Four lines give the high four, and the rest is 0.
    ///
    /// # Errors
    /// If a pin fails.
    fn get(&mut self) -> Result<u8, Self::Error>;
}

fn put<P: OutputPin>(pin: &mut P, byte: u8, bit: u8) -> Result<(), P::Error> {
    pin.set_state(PinState::from(byte & 1 << bit != 0))
}

fn get<P: InputPin>(pin: &mut P, bit: u8) -> Result<u8, P::Error> {
    Ok(u8::from(pin.is_high()?) << bit)
}

/// Tuples have no way to be generic over their length.
macro_rules! data_pins {
    ($width:ident: $($pin:ident $field:tt $bit:literal),+) => {
        impl<E, $($pin: OutputPin<Error = E>),+> DataPins for ($($pin,)+) {
            type Error = E;
            const WIDTH: Width = Width::$width;

            fn put(&mut self, byte: u8) -> Result<(), E> {
                $(put(&mut self.$field, byte, $bit)?;)+
                Ok(())
            }
        }

        impl<E, $($pin: OutputPin<Error = E> + InputPin),+> ReadableDataPins for ($($pin,)+) {
            fn get(&mut self) -> Result<u8, E> {
                Ok($(get(&mut self.$field, $bit)?)|+)
            }
        }
    };
}

data_pins!(FourBits: D4 0 4, D5 1 5, D6 2 6, D7 3 7);
data_pins!(EightBits: D0 0 0, D1 1 1, D2 2 2, D3 3 3, D4 4 4, D5 5 5, D6 6 6, D7 7 7);

/// The compiler refuses an array of other than four or eight pins.
impl<Pin: OutputPin, const N: usize> DataPins for [Pin; N] {
    type Error = Pin::Error;
    const WIDTH: Width = match N {
        4 => Width::FourBits,
        8 => Width::EightBits,
        _ => panic!("a panel has four or eight data lines"),
    };

    fn put(&mut self, byte: u8) -> Result<(), Pin::Error> {
        self.iter_mut().rev().zip((0..8).rev()).try_for_each(|(pin, bit)| put(pin, byte, bit))
    }
}

impl<Pin: OutputPin + InputPin, const N: usize> ReadableDataPins for [Pin; N] {
    fn get(&mut self) -> Result<u8, Pin::Error> {
        self.iter_mut().rev().zip((0..8).rev()).try_fold(0, |byte, (pin, bit)| Ok(byte | get(pin, bit)?))
    }
}

/// An optional line that is left out: R/W is grounded, or there is no second enable.
#[derive(Debug)]
pub struct NotWired;

/// An optional line that is on a pin.
#[derive(Debug)]
pub struct Wired<Pin>(pub Pin);

pub trait OptionalPin<E> {
    const IS_WIRED: bool;

    fn set(&mut self, high: bool) -> Result<(), E>;
}

impl<E> OptionalPin<E> for NotWired {
    const IS_WIRED: bool = false;

    fn set(&mut self, _: bool) -> Result<(), E> {
        Ok(())
    }
}

impl<Pin: OutputPin> OptionalPin<Pin::Error> for Wired<Pin> {
    const IS_WIRED: bool = true;

    fn set(&mut self, high: bool) -> Result<(), Pin::Error> {
        self.0.set_state(high.into())
    }
}

/// The R/W line. Only when it is wired must the data lines be readable.
pub trait ReadWritePin<Data: DataPins>: OptionalPin<Data::Error> {
    fn sample(data: &mut Data) -> Result<u8, Data::Error>;
}

impl<Data: DataPins> ReadWritePin<Data> for NotWired {
    fn sample(_: &mut Data) -> Result<u8, Data::Error> {
        Ok(0)
    }
}

impl<Data: ReadableDataPins, Pin: OutputPin<Error = Data::Error>> ReadWritePin<Data> for Wired<Pin> {
    fn sample(data: &mut Data) -> Result<u8, Data::Error> {
        data.get()
    }
}
