use charlcd_core::driver::{Batch, Sink};
use charlcd_core::{Costs, Micros};
use e3000_proto::Invalid;
use e3000_proto::hd44780::Slot;
use e3000_proto::smartlcd::at::encode;
use e3000_proto::smartlcd::{Baud, Button, Command, Keypad, Query};

use super::budget;
use super::encoding::{Encoding, Host, Mode};
use super::reply::Expect;

/// Keeps every line well within the 50 bytes that some of the vendor's firmware buffers.
const TEXT_LEN: usize = 20;
const OK_LEN: u8 = "OK\r\n".len() as u8;
/// The manual prints a copyright notice behind the version.
const VERSION_LEN: u8 = "V1.0\r\n\r\n© HobbyComponents.com\r\n".len() as u8;
/// Ends a half-sent line and spoils it, so that `AT+TO=1000` cut short does not store a timeout of 10.
const CANCEL_LINE: &[u8] = b"\x18\r\n";

/// Commands as lines of text. Each waits for its reply, or on a transmit-only wire for as long as it may take.
#[derive(Clone, Debug)]
pub struct AtMode {
    byte_time: Micros,
    text: Batch<TEXT_LEN>,
}

impl AtMode {
    pub(super) const fn new(baud: Baud) -> Self {
        Self { byte_time: Micros::per_serial_byte(baud.bits_per_second()), text: Batch::new() }
    }
}

fn exchange<P: Host<AtMode>>(
    command: Command<'_>,
    expect: Expect,
    byte_time: Micros,
    out: &mut impl Sink<P>,
) -> Result<(), Invalid> {
    let line = encode(command)?;
    for &byte in line.iter() {
        if byte == b'\r' && out.receives() {
            // The LF of the last reply would overrun a one-byte receiver when this reply starts.
            out.ask(Expect::Stale);
        }
        out.send(byte);
    }
    let is_version = matches!(expect, Expect::Marker | Expect::Value(Query::Version));
    if !out.receives() {
        // The line may still be in the port's FIFO.
        let bytes = line.len() as u8 + if is_version { VERSION_LEN } else { OK_LEN };
        out.wait((budget::work(command) + byte_time * bytes).on_a_slow_clock());
        return Ok(());
    }
    out.ask(expect);
    if is_version {
        out.ask(Expect::Quiet);
    }
    Ok(())
}

impl Mode for AtMode {}

impl Encoding for AtMode {
    type Question = Expect;

    const ROM_CODES: (u8, u8) = (0x20, 0x7E);

    #[inline(always)]
    fn costs(&self) -> Costs {
        let line = |text: &str| self.byte_time * (text.len() as u8 + 2 + OK_LEN) + budget::work(Command::Ping);
        let mut costs = Costs::new(self.byte_time + budget::WRITE, line("AT+RC=0,0"), line("AT+CLR") + budget::CLEAR);
        costs.run = line("AT+PR=");
        costs.longest_run = TEXT_LEN as u8;
        costs.is_sent_alone = |code| Slot::shown_by(code).is_some();
        costs.alone = line("AT+PC=0");
        costs.glyph = line("AT+SC=0,14,31,17,17,17,17,17,31") + costs.seek;
        costs
    }

    fn send<P: Host<Self>>(&mut self, command: Command<'_>, out: &mut impl Sink<P>) -> Result<(), Invalid> {
        self.finish(out);
        exchange(command, Expect::Ok, self.byte_time, out)?;
        if let Command::SetBaud(baud) = command {
            await_quiet(self.byte_time, out);
            *self = Self::new(baud);
        }
        Ok(())
    }

    fn print<P: Host<Self>>(&mut self, code: u8, out: &mut impl Sink<P>) {
        self.text.push(code);
        if self.text.room() == 0 {
            self.finish(out);
        }
    }

    fn finish<P: Host<Self>>(&mut self, out: &mut impl Sink<P>) {
        if let Some(text) = self.text.take() {
            // Only codes that the wire carries get this far.
            let _ = exchange(Command::PrintText(text), Expect::Ok, self.byte_time, out);
        }
    }

    fn resume<P: Host<Self>>(&mut self, out: &mut impl Sink<P>) {
        CANCEL_LINE.iter().for_each(|&byte| out.send(byte));
        await_quiet(self.byte_time, out);
        // A late reply could still follow. No other command is answered with a version, so that marks their end.
        let _ = exchange(Command::Query(Query::Version), Expect::Marker, self.byte_time, out);
    }

    fn ask<P: Host<Self>>(&mut self, query: Query, out: &mut impl Sink<P>) -> Result<(), Invalid> {
        if !out.receives() {
            return Err(Invalid::WriteOnly);
        }
        exchange(Command::Query(query), Expect::Value(query), self.byte_time, out)
    }

    fn ask_keypad<P: Host<Self>>(&mut self, out: &mut impl Sink<P>) -> Result<(), Invalid> {
        self.ask(Query::LastButton, out)?;
        self.ask(Query::Pressed, out)
    }

    fn keypad([.., number, pressed]: [u8; 8]) -> Keypad {
        Keypad { last: Button::from_number(number).unwrap_or_default(), pressed: pressed != 0 }
    }
}

fn await_quiet<P: Host<AtMode>>(byte_time: Micros, out: &mut impl Sink<P>) {
    if out.receives() {
        out.ask(Expect::Quiet);
    } else {
        out.wait(byte_time * (CANCEL_LINE.len() + "ERROR\r\n".len()) as u8);
    }
}
