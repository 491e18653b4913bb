use crate::args::{Pins, Probe};
use crate::display;
use crate::failure::{Failure, Outcome};
use crate::output::say;

pub(super) fn run(args: &Probe) -> Outcome {
    let address = args.display.hardware.address();
    let name = display::probe(&args.display)?.and_then(Pins::name_of).ok_or_else(|| {
        Failure::failed(format!(
            "cannot tell what is at {address}: no PCF8574 map reads the panel back. It may be another chip, have R/W \
             grounded, as a 40x4 has, or have no panel. Trace the board, and give --module and --pins"
        ))
    })?;
    say(&format!("--module pcf8574 --address {address} --pins {name}"))
}
