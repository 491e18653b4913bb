//! A serial port that other calls may have open too.

use std::fs::File;
use std::io::{self, Read, Write};

use embedded_hal_nb::serial;
use nix::sys::termios::{
    BaudRate, ControlFlags, FlushArg, InputFlags, SetArg, cfmakeraw, cfsetspeed, tcdrain, tcflush, tcgetattr, tcsetattr,
};

use super::ports::PortError;

/// The usual crates claim a port for as long as it is open, and opening it anew for each frame would reset an Arduino.
pub(super) struct Tty {
    file: File,
    /// What goes out at the next flush, in one write, so that a killed call leaves whole commands.
    unsent: Vec<u8>,
}

impl Tty {
    /// Sets it to 8N1 without flow control, and drops what it has received. The file must not block.
    pub(super) fn new(file: File, bits_per_second: u32) -> io::Result<Self> {
        let rate = match bits_per_second {
            1_200 => BaudRate::B1200,
            2_400 => BaudRate::B2400,
            4_800 => BaudRate::B4800,
            9_600 => BaudRate::B9600,
            19_200 => BaudRate::B19200,
            38_400 => BaudRate::B38400,
            57_600 => BaudRate::B57600,
            115_200 => BaudRate::B115200,
            _ => return Err(io::ErrorKind::Unsupported.into()),
        };
        let mut settings = tcgetattr(&file)?;
        cfmakeraw(&mut settings);
        cfsetspeed(&mut settings, rate)?;
        settings.control_flags.insert(ControlFlags::CLOCAL | ControlFlags::CREAD);
        settings.control_flags.remove(ControlFlags::CSTOPB | ControlFlags::CRTSCTS | ControlFlags::HUPCL);
        settings.input_flags.remove(InputFlags::IXOFF | InputFlags::IXANY);
        tcsetattr(&file, SetArg::TCSANOW, &settings)?;
        tcflush(&file, FlushArg::TCIFLUSH)?;
        Ok(Self { file, unsent: Vec::new() })
    }
}

fn to_nb(error: io::Error) -> nb::Error<PortError> {
    match error.kind() {
        io::ErrorKind::WouldBlock | io::ErrorKind::Interrupted => nb::Error::WouldBlock,
        _ => nb::Error::Other(PortError::new(error)),
    }
}

impl serial::ErrorType for Tty {
    type Error = PortError;
}

impl serial::Write for Tty {
    fn write(&mut self, byte: u8) -> nb::Result<(), PortError> {
        self.unsent.push(byte);
        Ok(())
    }

    fn flush(&mut self) -> nb::Result<(), PortError> {
        while !self.unsent.is_empty() {
            let written = self.file.write(&self.unsent).map_err(to_nb)?;
            self.unsent.drain(..written);
        }
        tcdrain(&self.file).map_err(|errno| to_nb(errno.into()))
    }
}

impl serial::Read for Tty {
    fn read(&mut self) -> nb::Result<u8, PortError> {
        let mut byte = [0];
        self.file.read_exact(&mut byte).map(|()| byte[0]).map_err(to_nb)
    }
}
