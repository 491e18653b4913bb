//! Real ports, and what to do when one does not open.

use std::fmt::Display;
use std::fs::{self, OpenOptions};
use std::io;
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;
use std::time::{Duration, Instant};

use charlcd_core::I2cClock;
use charlcd_sim::Line;
use embedded_hal::i2c::{Error as _, ErrorKind, I2c, Operation};
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::i2cdev::linux::LinuxI2CError;
use linux_embedded_hal::{CdevPin, I2CError, I2cdev, Serial};
use nix::libc;

use super::ports::{AnyDelay, AnyI2c, AnyPin, AnySerial, PortError, Ports};
use crate::failure::{Failure, Outcome};

/// The scheduler oversleeps by about this much, so a shorter wait spins.
const SHORTEST_SLEEP: Duration = Duration::from_micros(50);
/// For a bus that does not tell its clock. Bursts that are padded for a faster bus are safe on a slower one.
const ASSUMED_KHZ: u16 = 400;

/// How to get at one kind of device.
struct Advice {
    kind: &'static str,
    group: &'static str,
    if_missing: &'static str,
}

const SERIAL: Advice = Advice {
    kind: "a serial port",
    group: "dialout",
    if_missing: "plug the adapter in and look in /dev/serial/by-id, or enable the serial port with raspi-config",
};
const I2C: Advice = Advice {
    kind: "an I2C bus such as /dev/i2c-1",
    group: "i2c",
    if_missing: "if I2C is not enabled, enable it with raspi-config or `modprobe i2c-dev`; \
                 `i2cdetect -l` lists the buses",
};
const GPIO: Advice = Advice {
    kind: "a GPIO chip such as /dev/gpiochip0",
    group: "gpio",
    if_missing: "`gpiodetect` lists the GPIO chips",
};

pub(super) struct LinuxPorts<'a> {
    path: &'a Path,
}

impl<'a> LinuxPorts<'a> {
    pub(super) fn new(path: &'a Path) -> Self {
        Self { path }
    }

    /// The libraries blur the cause, so this opens the path once more to learn it.
    fn explain(&self, advice: &Advice, error: impl Display) -> Failure {
        let flags = libc::O_NONBLOCK | libc::O_NOCTTY;
        let plain = OpenOptions::new().read(true).write(true).custom_flags(flags).open(self.path);
        let (group, message) = (advice.group, error.to_string());
        let reason = match plain.map_err(|error| error.kind()) {
            Err(io::ErrorKind::NotFound) => format!("no such file; {}", advice.if_missing),
            Err(io::ErrorKind::PermissionDenied) => {
                format!(
                    "permission denied; join the {group} group with `sudo usermod -aG {group} $USER`, and log in again"
                )
            }
            _ if message.contains("busy") || message.contains("lock") => {
                format!("{message}; close the program that uses it")
            }
            _ => format!("{message}; --port must be {}", advice.kind),
        };
        Failure::failed(format!("cannot open {}: {reason}", self.path.display()))
    }

    fn output(&self, number: u32, high: bool) -> Outcome<CdevPin> {
        let mut chip = Chip::new(self.path).map_err(|error| self.explain(&GPIO, error))?;
        let handle =
            chip.get_line(number).and_then(|line| line.request(LineRequestFlags::OUTPUT, high.into(), "charlcd"));
        handle.and_then(CdevPin::new).map_err(|error| {
            let path = self.path.display();
            Failure::failed(format!(
                "cannot use line {number} of {path}: {error}; `gpioinfo` shows which lines are free"
            ))
        })
    }
}

fn wait(nanos: u32) {
    let (start, time) = (Instant::now(), Duration::from_nanos(nanos.into()));
    if time >= SHORTEST_SLEEP {
        std::thread::sleep(time);
    }
    while start.elapsed() < time {
        std::hint::spin_loop();
    }
}

/// The Raspberry Pi's driver reports a missing acknowledge as `EREMOTEIO`, which `linux-embedded-hal` does not know.
fn i2c_error(error: I2CError) -> PortError {
    let errno = match error.inner() {
        LinuxI2CError::Errno(errno) => Some(*errno),
        LinuxI2CError::Io(error) => error.raw_os_error(),
    };
    let is_no_acknowledge = errno == Some(libc::EREMOTEIO) || matches!(error.kind(), ErrorKind::NoAcknowledge(_));
    PortError { is_no_acknowledge, ..PortError::new(error) }
}

impl Ports for LinuxPorts<'_> {
    fn delay(&self) -> AnyDelay {
        AnyDelay(Box::new(wait))
    }

    fn serial(&mut self, baud: u32) -> Outcome<AnySerial> {
        let port = Serial::open(self.path.to_string_lossy().into_owned(), baud);
        port.map(AnySerial::Real).map_err(|error| self.explain(&SERIAL, error))
    }

    /// The clock in the device tree, as on a Raspberry Pi.
    fn bus_khz(&self) -> Option<u16> {
        let bus = Path::new("/sys/class/i2c-dev").join(self.path.file_name()?);
        let hertz = fs::read(bus.join("device/of_node/clock-frequency")).ok()?;
        u16::try_from(u32::from_be_bytes(hertz.try_into().ok()?).div_ceil(1_000)).ok()
    }

    fn i2c(&mut self, khz: Option<u16>) -> Outcome<(AnyI2c, I2cClock)> {
        let mut bus = I2cdev::new(self.path).map_err(|error| self.explain(&I2C, error))?;
        let transact = move |address: u8, operations: &mut [Operation<'_>]| {
            bus.transaction(address, operations).map_err(i2c_error)
        };
        Ok((AnyI2c(Box::new(transact)), I2cClock::from_khz(khz.or_else(|| self.bus_khz()).unwrap_or(ASSUMED_KHZ))))
    }

    fn pin(&mut self, line: Line, number: Option<u32>) -> Outcome<AnyPin> {
        let number =
            number.ok_or_else(|| Failure::usage(format!("--pins lacks {}", format!("{line:?}").to_lowercase())))?;
        self.output(number, false).map(AnyPin::new)
    }

    fn hold(&mut self, number: u32, high: bool) -> Outcome {
        // The line stays claimed until the process ends.
        self.output(number, high).map(std::mem::forget)
    }
}
