use std::time::Duration;

use e3000_proto::smartlcd::Button;
use smartlcd_hc::host::KeyEvent;

use crate::args::{Keys, Kind};
use crate::display::{Display, Start};
use crate::failure::{Failure, Outcome};
use crate::input::{Refusal, Source, key_name, read_keys};
use crate::interrupt::Interrupt;
use crate::output::say;

const POLL_GAP: Duration = Duration::from_millis(20);

struct Watcher {
    display: Display,
    presses_left: Option<u64>,
    is_shield: bool,
}

pub(super) fn run(args: &Keys) -> Outcome {
    let kind = args.display.hardware.module;
    kind.check_option("a keypad", true, |kind| matches!(kind, Kind::SmartlcdI2c | Kind::SmartlcdAt | Kind::Mcp23017))?;
    if args.display.no_replies {
        return Err(Failure::usage("keys needs the module's transmit line; wire it and leave --no-replies out"));
    }
    let display = Display::open(&args.display, None, Start::KeepPicture)?;
    let mut watcher = Watcher { display, presses_left: args.count, is_shield: kind == Kind::Mcp23017 };
    if watcher.display.simulated().is_some() {
        return watcher.tap_named_keys();
    }
    let interrupt = Interrupt::catch()?;
    // The module remembers a press from before this command began.
    watcher.display.glance(|driver| driver.key_events())?;
    while !interrupt.has_come() && watcher.look()? {
        std::thread::sleep(POLL_GAP);
    }
    Ok(())
}

impl Watcher {
    /// Prints what has happened, and tells whether to go on.
    fn look(&mut self) -> Outcome<bool> {
        for event in self.display.glance(|driver| driver.key_events())? {
            match event {
                _ if self.presses_left == Some(0) => break,
                KeyEvent::Released(button) => say(&format!("released {}", key_name(button)))?,
                KeyEvent::Pressed(button) => {
                    say(&format!("pressed {}", key_name(button)))?;
                    self.presses_left = self.presses_left.map(|left| left - 1);
                }
            }
        }
        Ok(self.presses_left != Some(0))
    }

    fn tap_named_keys(&mut self) -> Outcome {
        read_keys(Source::open(None)?, |button| {
            if button == Button::Back && self.is_shield {
                return Err(Refusal::Bad("the shield has no back key".into()));
            }
            for held in [Some(button), None] {
                self.display.simulated().into_iter().for_each(|unit| unit.hold_button(held));
                if !self.look()? {
                    return Err(Failure::Finished.into());
                }
            }
            Ok(())
        })
    }
}
