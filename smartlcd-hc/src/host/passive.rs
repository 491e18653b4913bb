use charlcd_core::driver::{Call, Needs, NoQuestion, Pacer, Protocol, Run, RunAsync, Sink, State, Text};
use charlcd_core::{Error, Lcd, Micros, Serial};
use e3000_proto::Invalid;
use e3000_proto::hd44780::{Geometry, Rom};
use e3000_proto::smartlcd::Baud;
use e3000_proto::smartlcd::passive::Code;

use super::{PassiveHost, budget};

/// The smallest buffer that the vendor has shipped.
const BUFFER_LEN: u8 = 50;
const PIECE_LEN: usize = 40;
/// A full buffer of scrolls.
const WORST_BACKLOG: Micros = Micros::from_millis(900);

/// A Smart LCD in passive mode: a plain text writer that wraps and scrolls, with no glyphs and no cursor addressing.
///
/// It needs no `init`. In its text, `\n` starts a new line, `\r` and `\t` do as usual, and any other character
/// outside printable ASCII shows as `?`.
#[derive(Clone, Debug)]
pub struct Passive {
    pacer: Pacer,
}

impl Passive {
    /// A writer for the module on a port that is set to `baud`, 8N1.
    pub const fn new<Port, D>(port: Port, delay: D, baud: Baud, geometry: Geometry) -> PassiveHost<Port, D> {
        let mut pacer = Pacer::new(BUFFER_LEN, Micros::per_serial_byte(baud.bits_per_second()), budget::WRITE);
        pacer.assume_full(budget::BOOT);
        Lcd::from_parts(Self { pacer }, Serial::new(port), delay, geometry)
    }
}

fn send(state: &mut State<Passive>, code: Code, out: &mut impl Sink<Passive>) -> Result<(), Invalid> {
    let (cols, rows) = (state.geometry().cols(), state.geometry().rows());
    let pacer = &mut state.protocol.pacer;
    pacer.send(code.encode(), out);
    pacer.charge(match code {
        Code::FormFeed => budget::CLEAR,
        Code::LineFeed => budget::WRITE * rows * (cols + 2),
        // Its share of the scroll that a wrap may cause. A tab covers four cells.
        Code::Tab => budget::WRITE * rows * 5,
        _ => budget::WRITE * (rows + 1),
    });
    Ok(())
}

fn write_text(state: &mut State<Passive>, text: &str, out: &mut impl Sink<Passive>) -> Result<(), Invalid> {
    text.chars().try_for_each(|character| match character {
        '\n' => send(state, Code::CarriageReturn, out).and(send(state, Code::LineFeed, out)),
        '\r' => send(state, Code::CarriageReturn, out),
        '\t' => send(state, Code::Tab, out),
        _ => send(state, Code::Text(state.rom_table().code(character).unwrap_or(Rom::REPLACEMENT)), out),
    })
}

impl Protocol for Passive {
    type Word = u8;
    type Question = NoQuestion;

    const RESUMES: bool = true;

    fn resume(&mut self, out: &mut impl Sink<Self>) {
        self.pacer.drain(out);
    }

    fn finish(&mut self, out: &mut impl Sink<Self>) {
        // That is all that the next program waits for.
        self.pacer.keep_within(budget::BOOT, out);
    }

    fn settle(&mut self, out: &mut impl Sink<Self>) {
        self.pacer.drain(out);
    }

    fn interrupted(&mut self) {
        self.pacer.assume_full(WORST_BACKLOG);
    }

    fn elapse(&mut self, time: Micros) {
        self.pacer.elapse(time);
    }
}

impl Text for Passive {
    const NEEDS: Needs = Needs::Wire;

    fn write_text(state: &mut State<Self>, text: &str, out: &mut impl Sink<Self>) {
        // No text is refused.
        let _ = write_text(state, text, out);
    }
}

/// What passive mode can do, besides `write!`.
///
/// # Errors
/// If the port fails. The next call carries on.
#[expect(clippy::missing_errors_doc, reason = "the trait documents them for all methods")]
pub trait PassiveCommands: Run<Passive> {
    /// Shows text at the cursor.
    fn write_text(&mut self, text: &str) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| write_text(state, text, out))
    }

    /// Blanks the display and moves the cursor to the origin.
    fn clear(&mut self) -> Result<(), Error<Self::BusError>> {
        self.send(Code::FormFeed)
    }

    /// Sends any code of this mode, such as the bell or a backspace.
    fn send(&mut self, code: Code) -> Result<(), Error<Self::BusError>> {
        self.run(|state, out| send(state, code, out))
    }
}

impl<T: Run<Passive>> PassiveCommands for T {}

/// The async twin of [`PassiveCommands`]. A dropped future leaves part of its text.
pub trait AsyncPassiveCommands: RunAsync<Passive> {
    /// See [`PassiveCommands::write_text`].
    fn write_text(&mut self, text: &str) -> impl Call<(), Self::BusError> {
        // The runner repeats a call for every few of its steps, so a long text must be many calls.
        async move {
            let mut rest = text;
            loop {
                let (piece, after) = rest.split_at_checked(rest.floor_char_boundary(PIECE_LEN)).unwrap_or((rest, ""));
                self.run(move |state, out| write_text(state, piece, out)).await?;
                if after.is_empty() {
                    return Ok(());
                }
                rest = after;
            }
        }
    }

    /// See [`PassiveCommands::clear`].
    fn clear(&mut self) -> impl Call<(), Self::BusError> {
        self.send(Code::FormFeed)
    }

    /// See [`PassiveCommands::send`].
    fn send(&mut self, code: Code) -> impl Call<(), Self::BusError> {
        self.run(move |state, out| send(state, code, out))
    }
}

impl<T: RunAsync<Passive>> AsyncPassiveCommands for T {}
