//! A driver's errors in the command's terms.

use charlcd_core::{Error, Fault};

use super::ports::{Cause, PortError};
use crate::args::Kind;
use crate::failure::Failure;

pub(super) fn explain(error: Error<PortError>, kind: Kind) -> Failure {
    Failure::failed(match error {
        Error::Bus(PortError { cause: Cause::SmbusOnly, .. }) => {
            "this adapter speaks only SMBus, and a display needs plain I2C; `i2cdetect -F` tells what a bus can do"
                .into()
        }
        Error::Bus(PortError { cause: Cause::TimedOut(address), .. }) => format!(
            "the transfer timed out, which is how some USB bridges report {}; a line that is held low does the same",
            no_acknowledge(address, kind)
        ),
        Error::Bus(error) => format!("the port failed: {error}; check that it is still plugged in"),
        Error::NoAcknowledge(address) => no_acknowledge(address.get(), kind),
        Error::Fault(Fault::Silent) if kind == Kind::SmartlcdAt => {
            format!("{}, or give --no-replies if that line is not wired", Fault::Silent)
        }
        Error::Invalid(invalid) => return Failure::usage(format!("--module {kind}: {invalid}")),
        other => other.to_string(),
    })
}

fn no_acknowledge(address: u8, kind: Kind) -> String {
    let hint = match (kind, address) {
        (Kind::MelabsI2c, 0x50..=0x56) => " (the manual's hex 50 is 0x28 here)".into(),
        (Kind::Pcf8574, 0x27) => " (a PCF8574A is usually at 0x3f)".into(),
        (_, 20..=31) => format!(" ({address} is decimal here; what i2cdetect shows as {address} is 0x{address})"),
        (_, 0x40..) if address.is_multiple_of(2) => format!(" (if that is the 8-bit form, give {:#04x})", address / 2),
        _ => String::new(),
    };
    format!(
        "no acknowledge at address {address:#04x}; check the wiring, or find it with i2cdetect and give --address{hint}"
    )
}
