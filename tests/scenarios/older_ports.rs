//! Serial ports with the traits of earlier versions, through the adapters.

use charlcd_sim::{Glitch, InjectedError, Uart, block_on};
use e3000_locus::prelude::*;
use embedded_hal_nb::serial;
use embedded_io_06::ErrorKind;

use crate::hals::{DRAWN, draw, e3000, host};
use crate::support::rows;

/// A port with only the traits of earlier versions.
struct Old(Uart);

impl embedded_hal_02::serial::Write<u8> for Old {
    type Error = InjectedError;

    fn write(&mut self, byte: u8) -> nb::Result<(), InjectedError> {
        serial::Write::write(&mut self.0, byte)
    }

    fn flush(&mut self) -> nb::Result<(), InjectedError> {
        serial::Write::flush(&mut self.0)
    }
}

impl embedded_hal_02::serial::Read<u8> for Old {
    type Error = InjectedError;

    fn read(&mut self) -> nb::Result<u8, InjectedError> {
        serial::Read::read(&mut self.0)
    }
}

impl embedded_io_06::ErrorType for Old {
    type Error = ErrorKind;
}

impl embedded_io_06::Write for Old {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        embedded_io::Write::write(&mut self.0, bytes).map_err(other)
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        embedded_io::Write::flush(&mut self.0).map_err(other)
    }
}

impl embedded_io_06::ReadReady for Old {
    fn read_ready(&mut self) -> Result<bool, Self::Error> {
        embedded_io::ReadReady::read_ready(&mut self.0).map_err(other)
    }
}

impl embedded_io_06::Read for Old {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Self::Error> {
        embedded_io::Read::read(&mut self.0, buffer).map_err(other)
    }
}

impl embedded_io_async_06::Write for Old {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        embedded_io_async::Write::write(&mut self.0, bytes).await.map_err(other)
    }

    async fn flush(&mut self) -> Result<(), Self::Error> {
        embedded_io_async::Write::flush(&mut self.0).await.map_err(other)
    }
}

impl embedded_io_async_06::Read for Old {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Self::Error> {
        embedded_io_async::Read::read(&mut self.0, buffer).await.map_err(other)
    }
}

fn other(_: InjectedError) -> ErrorKind {
    ErrorKind::Other
}

#[test]
fn a_port_of_embedded_hal_0_2_is_adapted() {
    use embedded_hal_02::serial::{Read, Write};
    let (clock, module) = e3000();
    let port = SerialAdapter::new(Old(module.uart()), Write::write, Write::flush).with_read(Read::read);
    draw(&mut host(&clock, port).with_nb_port().with_replies());
    assert_eq!(rows(&module.snapshot()), DRAWN);

    let (clock, module) = e3000();
    draw(&mut host(&clock, SerialAdapter::new(Old(module.uart()), Write::write, Write::flush)));
    assert_eq!(rows(&module.snapshot()), DRAWN);
}

#[test]
fn a_port_of_embedded_io_0_6_is_adapted() {
    use embedded_io_06::Write;
    let (clock, module) = e3000();
    let port = SerialAdapter::new(Old(module.uart()), |p, byte| Ok(p.write_all(&[byte])?), |p| Ok(p.flush()?));
    draw(&mut host(&clock, port));
    assert_eq!(rows(&module.snapshot()), DRAWN);
}

#[test]
fn a_port_of_embedded_io_0_6_is_read_when_it_is_ready() {
    use embedded_io_06::{Read, ReadReady, Write};
    let (clock, module) = e3000();
    let port = SerialAdapter::new(Old(module.uart()), |p, byte| Ok(p.write_all(&[byte])?), |p| Ok(p.flush()?));
    let port = port.with_read(|p| {
        let mut byte = [0];
        if p.read_ready()? && p.read(&mut byte)? > 0 { Ok(byte[0]) } else { Err(nb::Error::WouldBlock) }
    });
    draw(&mut host(&clock, port).with_replies());
    assert_eq!(rows(&module.snapshot()), DRAWN);
}

#[test]
fn a_port_of_embedded_io_async_0_6_is_adapted() {
    use embedded_io_async_06::{Read, Write};
    let (clock, module) = e3000();
    let adapter = || AsyncSerialAdapter::new(Old(module.uart()), Write::write, Write::flush);

    let mut lcd = host(&clock, adapter()).into_async();
    block_on(async { lcd.init().await.and(lcd.write_text("one way").await) }).unwrap();
    assert_eq!(rows(&module.snapshot())[0], "one way");
    lcd.port_mut().port_mut().0.inject(Some((0, Glitch::Fail)));
    assert_eq!(block_on(lcd.write_text("x")), Err(Error::Bus(SerialError::Write(ErrorKind::Other))));

    let mut lcd = host(&clock, adapter().with_read(Read::read)).with_replies().into_async();
    block_on(async { lcd.init().await.and(lcd.write_text("both ways").await) }).unwrap();
    assert_eq!((rows(&module.snapshot())[0].as_str(), module.violations()), ("both ways", vec![]));
    lcd.port_mut().port_mut().0.inject_into_replies(Some((0, Glitch::Fail)));
    assert_eq!(block_on(lcd.write_text("x")), Err(Error::Bus(SerialError::Read(ErrorKind::Other))));
}
