use charlcd_core::driver::{Answer, Listener, Question, Sink, Verdict};
use charlcd_core::{Costs, Fault, I2cClock, Micros};
use e3000_proto::smartlcd::i2c::{CLEAR_ERROR, Status, encode};
use e3000_proto::smartlcd::{Command, Keypad, Query};
use e3000_proto::{I2cAddress, Invalid};

use super::budget;
use super::encoding::{Encoding, Host, Mode};

const POLL_GAP: Micros = Micros(200);
/// Half a second of gaps, and as much again of reads at 100 kHz.
const POLLS: u16 = 2_500;

/// Commands as I2C writes, each followed by reads of the status register until the module is done.
#[derive(Clone, Debug)]
pub struct I2cMode(pub(super) ());

#[derive(Clone, Copy, Debug)]
pub enum Poll {
    /// Until the busy flag clears. An error flag is cleared, and reported unless it is an old one.
    Done {
        old_error: bool,
    },
    Status,
    Adc,
}

impl Question<u8> for Poll {
    fn skips_a_byte(self) -> bool {
        matches!(self, Self::Adc)
    }

    fn hear(self, byte: Option<u8>, listener: &mut Listener, answer: &mut Answer) -> Verdict<u8> {
        let Some(byte) = byte else { return Verdict::Failed(Fault::Silent) };
        let has_cleared = !listener.kept().is_empty();
        match (self, Status::decode(byte)) {
            (Self::Adc, _) | (Self::Status, Ok(_)) => {
                answer.push(byte);
                Verdict::Settled
            }
            (_, Err(_)) => Verdict::Failed(Fault::Garbled),
            (_, Ok(Status { busy: true, .. })) if listener.count() > POLLS => Verdict::Failed(Fault::StillBusy),
            (_, Ok(Status { busy: true, .. })) => Verdict::Again(POLL_GAP),
            (_, Ok(Status { error: true, .. })) if !has_cleared => {
                listener.keep(byte);
                Verdict::Say(CLEAR_ERROR)
            }
            (Self::Done { old_error }, Ok(status)) if status.error || has_cleared && !old_error => {
                Verdict::Failed(Fault::Rejected)
            }
            (Self::Done { .. }, Ok(_)) => Verdict::Settled,
        }
    }
}

impl Mode for I2cMode {}

impl Encoding for I2cMode {
    type Question = Poll;

    const ROM_CODES: (u8, u8) = (0x20, 0xFF);

    #[inline(always)]
    fn costs(&self) -> Costs {
        // The address, the command's bytes, and two bytes to read the status.
        let command = |len: u8| I2cClock::KHZ_100.byte_time() * (len + 3);
        let mut costs = Costs::new(command(2), command(3), command(1) + budget::CLEAR);
        costs.glyph = command(10) + budget::WRITE * 12 + costs.seek;
        costs
    }

    #[inline(always)]
    fn send<P: Host<Self>>(&mut self, command: Command<'_>, out: &mut impl Sink<P>) -> Result<(), Invalid> {
        if command != Command::Ping {
            encode(command)?.iter().for_each(|&byte| out.send(byte));
        }
        if let Command::SetAddress(address) = command {
            out.retarget(I2cAddress::new(address.get())?);
            // It may answer at neither address while it stores the new one.
            out.wait(budget::STORE);
        }
        out.ask(Poll::Done { old_error: false });
        Ok(())
    }

    fn print<P: Host<Self>>(&mut self, code: u8, out: &mut impl Sink<P>) {
        // This mode has the command.
        let _ = self.send(Command::Data(code), out);
    }

    fn finish<P: Host<Self>>(&mut self, _: &mut impl Sink<P>) {}

    fn resume<P: Host<Self>>(&mut self, out: &mut impl Sink<P>) {
        out.ask(Poll::Done { old_error: true });
    }

    fn ask<P: Host<Self>>(&mut self, query: Query, out: &mut impl Sink<P>) -> Result<(), Invalid> {
        if query != Query::Adc {
            return Err(Invalid::Unsupported);
        }
        out.ask(Poll::Adc);
        Ok(())
    }

    fn ask_keypad<P: Host<Self>>(&mut self, out: &mut impl Sink<P>) -> Result<(), Invalid> {
        out.ask(Poll::Status);
        Ok(())
    }

    fn keypad([.., status]: [u8; 8]) -> Keypad {
        Status::decode(status).unwrap_or_default().keypad
    }
}
