//! Standing in for a serial module on a pseudo-terminal.

use std::os::fd::{AsFd, OwnedFd};
use std::time::Instant;

use nix::errno::Errno;
use nix::fcntl::{FcntlArg, OFlag, fcntl};
use nix::poll::{PollFd, PollFlags, poll};
use nix::pty::{OpenptyResult, openpty};
use nix::sys::termios::{SetArg, cfmakeraw, tcgetattr, tcsetattr};
use nix::unistd::{read, ttyname, write};

use crate::failure::{Failure, Outcome};
use crate::interrupt::Interrupt;
use crate::output::{Output, say};
use crate::simulation::Simulation;

/// A pause this long ends a burst of traffic, and the display is drawn.
const PAUSE_MILLIS: u8 = 30;
/// The reads after which it is drawn anyway, and after which an interrupt no longer waits for the rest.
const LONGEST_BURST: u32 = 512;

fn failure(errno: Errno) -> Failure {
    Failure::failed(format!("the pseudo-terminal failed: {}; check that /dev/pts is mounted", errno.desc()))
}

/// The far end stays open here, so that clients can come and go.
fn open() -> nix::Result<OpenptyResult> {
    let pty = openpty(None, None)?;
    let mut settings = tcgetattr(&pty.slave)?;
    cfmakeraw(&mut settings);
    tcsetattr(&pty.slave, SetArg::TCSANOW, &settings)?;
    fcntl(&pty.master, FcntlArg::F_SETFL(OFlag::O_NONBLOCK))?;
    Ok(pty)
}

/// What arrives within the pause.
fn receive<'a>(master: &OwnedFd, buffer: &'a mut [u8]) -> Outcome<&'a [u8]> {
    let polled = poll(&mut [PollFd::new(master.as_fd(), PollFlags::POLLIN)], PAUSE_MILLIS);
    match polled.and_then(|_| read(master, buffer)) {
        Ok(len) => Ok(&buffer[..len]),
        Err(Errno::EAGAIN | Errno::EINTR) => Ok(&[]),
        Err(errno) => Err(failure(errno)),
    }
}

pub(super) fn serve(simulation: &Simulation, output: &mut Output<'_>) -> Outcome {
    let interrupt = Interrupt::catch()?;
    let pty = open().map_err(failure)?;
    say(&ttyname(&pty.slave).map_err(failure)?.to_string_lossy())?;
    let unit = &simulation.unit;
    unit.take_replies();
    let mut buffer = [0; 1024];
    loop {
        // Looked at before the last burst, so that nothing sent before the interrupt is missed.
        let is_last = interrupt.has_come();
        for _ in 0..LONGEST_BURST {
            let waiting = Instant::now();
            let bytes = receive(&pty.master, &mut buffer)?;
            // A pseudo-terminal has no bit times, but the module's timeouts need the pauses.
            simulation.clock.advance(waiting.elapsed());
            if bytes.is_empty() {
                break;
            }
            bytes.iter().for_each(|&byte| unit.feed(byte));
            let replies = unit.take_replies();
            output.keep_replies(&replies);
            // As on a real wire, what nobody reads is lost.
            let _ = write(&pty.master, &replies);
        }
        output.draw(&unit.snapshot())?;
        if is_last {
            return Ok(());
        }
    }
}
