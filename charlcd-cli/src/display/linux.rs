//! Real ports, and what to do when one does not open.

use std::fmt::Display;
use std::fs::{self, File, OpenOptions, TryLockError};
use std::io;
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use charlcd_core::I2cClock;
use charlcd_sim::Line;
use embedded_hal::i2c::{Error as _, ErrorKind, I2c, Operation};
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::i2cdev::linux::LinuxI2CError;
use linux_embedded_hal::{CdevPin, I2CError, I2cdev};
use nix::libc;

use super::ports::{AnyDelay, AnyI2c, AnyPin, AnySerial, Cause, PortError, Ports};
use super::tty::Tty;
use crate::args::{DisplayArgs, Wire};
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

pub(super) struct LinuxPorts {
    path: PathBuf,
    advice: &'static Advice,
    /// Calls take turns by a lock on the device itself, which works between users and ends with a killed call.
    file: File,
    held_lines: Vec<CdevPin>,
}

impl Advice {
    fn explain(&self, path: &Path, kind: Option<io::ErrorKind>, error: impl Display) -> Failure {
        let group = self.group;
        let reason = match kind {
            Some(io::ErrorKind::NotFound) => format!("no such file; {}", self.if_missing),
            Some(io::ErrorKind::PermissionDenied) => {
                format!(
                    "permission denied; join the {group} group with `sudo usermod -aG {group} $USER`, and log in again"
                )
            }
            Some(io::ErrorKind::ResourceBusy) => format!("{error}; close the program that uses it"),
            _ => format!("{error}; --port must be {}", self.kind),
        };
        Failure::failed(format!("cannot open {}: {reason}", path.display()))
    }
}

impl LinuxPorts {
    pub(super) fn open(path: &Path, args: &DisplayArgs) -> Outcome<Self> {
        let advice = match args.hardware.module.wire() {
            Wire::Serial => &SERIAL,
            Wire::I2c => &I2C,
            Wire::Gpio => &GPIO,
        };
        let mut options = OpenOptions::new();
        options.read(true).write(true).custom_flags(libc::O_NONBLOCK | libc::O_NOCTTY);
        // Other programs claim a serial port for as long as they have it open.
        let opened = patiently(args.wait, || options.open(path), |error| error.kind() == io::ErrorKind::ResourceBusy);
        let file = opened.map_err(|error| advice.explain(path, Some(error.kind()), error))?;
        Ok(Self { path: path.into(), advice, file, held_lines: Vec::new() })
    }

    pub(super) fn file(&self) -> &File {
        &self.file
    }

    pub(super) fn lock(&self, wait: Duration) -> Outcome {
        let path = self.path.display();
        match patiently(wait, || self.file.try_lock(), |error| matches!(error, TryLockError::WouldBlock)) {
            Ok(()) => Ok(()),
            Err(TryLockError::WouldBlock) => Err(Failure::failed(format!(
                "{path} is still busy with another call after {wait:?}; `fuser -v {path}` names it, and --wait waits longer"
            ))),
            Err(TryLockError::Error(error)) => Err(Failure::failed(format!("cannot lock {path}: {error}"))),
        }
    }

    pub(super) fn unlock(&self) {
        // It fails only for a device that is gone, which the next turn finds out.
        let _ = self.file.unlock();
    }

    pub(super) fn free_lines(&mut self) {
        self.held_lines.clear();
    }

    fn explain(&self, error: impl Display) -> Failure {
        self.advice.explain(&self.path, None, error)
    }

    fn output(&self, number: u32, high: bool) -> Outcome<CdevPin> {
        let mut chip = Chip::new(&self.path).map_err(|error| self.explain(error))?;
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

/// The clock in the device tree, as on a Raspberry Pi.
pub(super) fn bus_khz(port: &Path) -> Option<u16> {
    let bus = Path::new("/sys/class/i2c-dev").join(port.canonicalize().ok()?.file_name()?);
    let hertz = fs::read(bus.join("device/of_node/clock-frequency")).ok()?;
    u16::try_from(u32::from_be_bytes(hertz.try_into().ok()?).div_ceil(1_000)).ok()
}

/// Tries again for a while, as long as it is busy.
fn patiently<T, E>(time: Duration, attempt: impl Fn() -> Result<T, E>, is_busy: impl Fn(&E) -> bool) -> Result<T, E> {
    let started = Instant::now();
    loop {
        match attempt() {
            Err(error) if is_busy(&error) && started.elapsed() < time => std::thread::sleep(Duration::from_millis(1)),
            result => return result,
        }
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
fn i2c_error(error: I2CError, address: u8) -> PortError {
    let errno = match error.inner() {
        LinuxI2CError::Errno(errno) => Some(*errno),
        LinuxI2CError::Io(error) => error.raw_os_error(),
    };
    let cause = match errno {
        _ if matches!(error.kind(), ErrorKind::NoAcknowledge(_)) => Cause::NoAcknowledge,
        Some(libc::EREMOTEIO) => Cause::NoAcknowledge,
        Some(libc::ETIMEDOUT) => Cause::TimedOut(address),
        Some(libc::EOPNOTSUPP) => Cause::SmbusOnly,
        _ => Cause::Other,
    };
    PortError { cause, ..PortError::new(error) }
}

impl Ports for LinuxPorts {
    fn delay(&self) -> AnyDelay {
        AnyDelay(Box::new(wait))
    }

    fn serial(&mut self, baud: u32) -> Outcome<AnySerial> {
        self.file
            .try_clone()
            .and_then(|file| Tty::new(file, baud))
            .map(AnySerial::Real)
            .map_err(|error| self.explain(error))
    }

    fn i2c(&mut self, khz: Option<u16>) -> Outcome<(AnyI2c, I2cClock)> {
        let mut bus = I2cdev::new(&self.path).map_err(|error| self.explain(error))?;
        let transact = move |address: u8, operations: &mut [Operation<'_>]| {
            bus.transaction(address, operations).map_err(|error| i2c_error(error, address))
        };
        Ok((AnyI2c(Box::new(transact)), I2cClock::from_khz(khz.or_else(|| bus_khz(&self.path)).unwrap_or(ASSUMED_KHZ))))
    }

    fn pin(&mut self, line: Line, number: Option<u32>) -> Outcome<AnyPin> {
        let number =
            number.ok_or_else(|| Failure::usage(format!("--pins lacks {}", format!("{line:?}").to_lowercase())))?;
        self.output(number, false).map(AnyPin::new)
    }

    fn hold(&mut self, number: u32, high: bool) -> Outcome {
        let line = self.output(number, high)?;
        self.held_lines.push(line);
        Ok(())
    }
}
