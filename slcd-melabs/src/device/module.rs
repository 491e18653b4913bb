use charlcd_core::device::{Device, DeviceError, DeviceStorage, I2cDevice, Inbox, Mirror, Store, Timer, Wake};
use charlcd_core::{Instant, Micros};
use e3000_proto::I2cAddress;
use e3000_proto::hd44780::{self, CursorStyle, Direction, DisplayControl, Instruction, InstructionKind, Slot};
use e3000_proto::melabs::{BUFFER_LEN, Command, Decoder, Jumpers};
use embedded_hal::delay::DelayNs;
use embedded_hal::pwm::SetDutyCycle;
use embedded_storage::ReadStorage;
use hd44780_parallel::PanelPort;
use hd44780_parallel::bus::Bus;

use super::graph::{self, Graph};
use super::page::Page;
use super::settings::{FORMAT, Settings};
use super::strings::{self, Strings};
use super::test_screen;
use crate::DefaultGlyph;

const DEAF: Micros = Micros::from_millis(50);

type Failure<B, S> = DeviceError<<B as Bus>::Error, <S as ReadStorage>::Error>;

/// The logic of a melabs Serial LCD, on any bus of `hd44780-parallel`, with [`MEMORY_LEN`](super::MEMORY_LEN) bytes of
/// EEPROM or a [`FlashStorage`](super::FlashStorage), and a backlight on PWM.
///
/// Serial polarity is the UART's business.
#[derive(Debug)]
pub struct MelabsDevice<B, D, S, L> {
    panel: PanelPort<B, D>,
    storage: S,
    backlight: L,
    jumpers: Jumpers,
    phase: Phase,
    decoder: Decoder,
    graph: Option<Graph>,
    /// The code and the count that are left of a repeat.
    repeating: (u8, u8),
    /// The next address of the stored string being played.
    playing: Option<u8>,
    /// Holds commands back, for the memory or the test screen.
    pause: Timer,
    deaf: Timer,
    strings: Strings,
    store: Store,
    page: Page,
    inbox: Inbox<u8, BUFFER_LEN>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    PowerOn { test_screen: bool },
    TestScreen,
    Running,
}

impl<B: Bus, D: DelayNs, S: DeviceStorage, L: SetDutyCycle> MelabsDevice<B, D, S, L> {
    /// A module just powered on. The delay times only pulses of a microsecond.
    pub const fn new(bus: B, delay: D, storage: S, backlight: L, jumpers: Jumpers) -> Self {
        Self {
            panel: PanelPort::new(bus, delay),
            storage,
            backlight,
            jumpers,
            phase: Phase::PowerOn { test_screen: false },
            decoder: Decoder::new(),
            graph: None,
            repeating: (0, 0),
            playing: None,
            pause: Timer::STOPPED,
            deaf: Timer::STOPPED,
            strings: Strings::new(),
            store: Store::new(FORMAT),
            page: Page { mirror: Mirror::new(), settings: Settings::FACTORY, ran_on: false },
            inbox: Inbox::new(),
        }
    }

    /// Starts with ten seconds of the test screen, as when both I2C lines are grounded at power-on.
    #[must_use]
    pub const fn with_test_screen(mut self) -> Self {
        self.phase = Phase::PowerOn { test_screen: true };
        self
    }

    /// Takes glyph rows as LCDproc sends them; see [`Decoder::with_raw_glyph_rows`].
    #[must_use]
    pub const fn with_raw_glyph_rows(mut self) -> Self {
        self.decoder = Decoder::new().with_raw_glyph_rows();
        self
    }

    /// The brightness that is set, from 0 to 255.
    pub const fn backlight(&self) -> u8 {
        self.page.settings.backlight
    }

    /// Gives back the bus, the delay, the memory and the backlight.
    pub fn release(self) -> (B, D, S, L) {
        let (bus, delay) = self.panel.release();
        (bus, delay, self.storage, self.backlight)
    }

    fn light(&mut self, level: u8) -> Result<(), Failure<B, S>> {
        self.backlight.set_duty_cycle_fraction(level.into(), u8::MAX.into()).map_err(|_| DeviceError::Output)
    }

    /// Returns to the saved defaults, or to the factory's if they cannot be read.
    fn restart(&mut self) -> Result<(), Failure<B, S>> {
        let loaded = self.store.load(&mut self.storage);
        let saved = loaded.as_ref().ok().and_then(|&saved| Settings::decode(saved?));
        let (settings, control) = saved.unwrap_or((Settings::FACTORY, DisplayControl::ON));
        (self.page.settings, self.page.ran_on) = (settings, false);
        self.page.mirror.restart(control);
        for (&slot, &glyph) in Slot::ALL.iter().zip(&DefaultGlyph::BITMAPS) {
            self.page.mirror.set_glyph(slot, glyph);
        }
        (self.graph, self.playing) = (None, Some(0));
        self.light(settings.backlight)?;
        loaded.map(drop).map_err(DeviceError::Storage)
    }

    fn power_on(&mut self, test_screen: bool, now: Instant) -> Result<(), Failure<B, S>> {
        self.phase = if test_screen { Phase::TestScreen } else { Phase::Running };
        let opened = self.strings.open(&mut self.storage);
        self.restart()?;
        if test_screen {
            test_screen::draw(&mut self.page, self.jumpers);
            self.pause = Timer::start(now, test_screen::DURATION);
            self.light(test_screen::BACKLIGHT)?;
        }
        opened.map_err(DeviceError::Storage)
    }

    /// Does the next piece of work, once the panel and the memory are ready. `false` means that there is none.
    fn work(&mut self, now: Instant) -> Result<bool, Failure<B, S>> {
        if self.phase == Phase::TestScreen {
            self.phase = Phase::Running;
            self.restart()?;
        } else if self.store.is_saving() || self.strings.has_chores() {
            let storage = &mut self.storage;
            let wrote =
                if self.store.is_saving() { self.store.advance(storage) } else { self.strings.advance(storage) };
            self.rest_memory(wrote, now)?;
        } else if let (code, left @ 1..) = self.repeating {
            self.repeating = (code, left - 1);
            self.print(code);
        } else if self.playing.is_some() || !self.inbox.is_empty() {
            self.take_byte(now)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn rest_memory(&mut self, wrote: Result<bool, S::Error>, now: Instant) -> Result<(), Failure<B, S>> {
        if wrote.map_err(DeviceError::Storage)? {
            self.pause = Timer::start(now, Store::WRITE_TIME);
        }
        Ok(())
    }

    /// Takes the next byte of the stored string being played, or else from the wire.
    fn take_byte(&mut self, now: Instant) -> Result<(), Failure<B, S>> {
        use Command::{BeginString, Reset, ShowString, StringByte};
        let playing = self.playing.take();
        let byte = match playing {
            Some(address) => self.play(address).map_err(DeviceError::Storage)?,
            None => self.inbox.pop(),
        };
        match byte.and_then(|byte| self.decoder.feed(byte)) {
            // The address only grows and no string starts another, so every string ends.
            Some(Ok(ShowString(_) | BeginString(_) | StringByte(_) | Reset)) if playing.is_some() => Ok(()),
            Some(Ok(command)) => self.execute(command, now),
            Some(Err(_)) | None => Ok(()),
        }
    }

    /// A byte of a stored string, unless that is its end.
    fn play(&mut self, address: u8) -> Result<Option<u8>, S::Error> {
        let byte = strings::get(&mut self.storage, address);
        let Ok(byte @ 1..) = byte else {
            // What the string leaves half said must not swallow the next bytes from the wire.
            self.decoder.abandon();
            return byte.map(|_| None);
        };
        self.playing = address.checked_add(1);
        Ok(Some(byte))
    }

    fn print(&mut self, code: u8) {
        let before = self.page.mirror.cursor();
        self.page.mirror.data(code);
        // A glyph's row leaves the cursor alone.
        if self.page.mirror.cursor() != before {
            self.page.ran_on = self.page.mirror.direction() == Direction::LeftToRight;
        }
    }

    fn instruction(&mut self, instruction: Instruction) {
        use InstructionKind::{Clear, DdramAddress, Home, Shift};
        match instruction.kind() {
            Shift(flags) if flags.contains(hd44780::Shift::DISPLAY) => {}
            Clear | Home | DdramAddress(_) | Shift(_) => self.page.ran_on = false,
            _ => {}
        }
        self.page.mirror.instruction(instruction);
    }

    fn show_cursor(&mut self, style: CursorStyle) {
        self.instruction(Instruction::display_control(self.page.mirror.control().with_cursor(style)));
    }

    fn set_up(&mut self, graph: Graph) {
        graph.load_glyphs(&mut self.page);
        self.graph = Some(graph);
    }

    fn execute(&mut self, command: Command, now: Instant) -> Result<(), Failure<B, S>> {
        let page = &mut self.page;
        match command {
            Command::Data(code) => self.print(code),
            Command::Repeat { count, code } => self.repeating = (code, count),
            Command::Instruction(instruction) => self.instruction(instruction),
            Command::Clear | Command::FormFeed => self.instruction(Instruction::CLEAR),
            Command::Backspace => page.backspace(),
            Command::LineFeed => page.line_feed(),
            Command::CarriageReturn => page.carriage_return(),
            Command::GoToRow(row) => page.go_to(row.get(), 0),
            Command::GoToColumn(col) => page.go_to_column(col.get()),
            Command::ScrollUp => page.scroll_up(),
            Command::ScrollDown => page.scroll_down(),
            Command::BlinkingCursor => self.show_cursor(CursorStyle::Blink),
            Command::UnderlineCursor => self.show_cursor(CursorStyle::Underline),
            Command::HideCursor => self.show_cursor(CursorStyle::Hidden),

            Command::SetUpHorizontalGraph(length) => self.set_up(Graph::Horizontal(length)),
            Command::SetUpVerticalGraph(growth, length) => self.set_up(Graph::Vertical(growth, length)),
            Command::HorizontalGraph(side, bars) => {
                if let Some(Graph::Horizontal(length)) = self.graph {
                    graph::draw_horizontal(page, length, side, bars);
                }
            }
            Command::VerticalGraph(bars) => {
                if let Some(Graph::Vertical(growth, length)) = self.graph {
                    graph::draw_vertical(page, length, growth, bars);
                }
            }

            Command::ShowString(address) => self.playing = Some(address.get()),
            Command::BeginString(address) => self.strings.begin(address.get()),
            Command::StringByte(_) | Command::EndString => {
                let byte = if let Command::StringByte(byte) = command { byte.get() } else { 0 };
                let wrote = self.strings.append(&mut self.storage, byte);
                self.rest_memory(wrote, now)?;
            }

            Command::SetBacklight(level) => {
                page.settings.backlight = level;
                self.light(level)?;
            }
            Command::SetColumns(cols) => page.settings.cols = cols,
            Command::SetRows(rows) => page.settings.rows = rows,
            Command::SetNewlineMode(mode) => page.settings.newline = mode,
            Command::SetAddress(base) => page.settings.base = base,
            Command::SaveDefaults => self.store.save(page.settings.encode(page.mirror.control())),
            Command::Reset => {
                self.inbox.clear();
                self.deaf = Timer::start(now, DEAF);
                self.panel.resynchronise();
                self.restart()?;
            }
        }
        Ok(())
    }
}

impl<B: Bus, D: DelayNs, S: DeviceStorage, L: SetDutyCycle> Device for MelabsDevice<B, D, S, L> {
    type Error = Failure<B, S>;

    fn receive(&mut self, byte: u8) {
        if !self.deaf.is_running() {
            self.inbox.push(byte);
        }
    }

    fn poll(&mut self, now: Instant) -> Result<Wake, Self::Error> {
        if let Phase::PowerOn { test_screen } = self.phase {
            self.power_on(test_screen, now)?;
        }
        let pause = self.pause.remaining(now);
        let wake = match self.panel.paint(&mut self.page.mirror, now)?.or(pause) {
            Some(left) => Wake::After(left),
            None if self.work(now)? => Wake::NOW,
            None => Wake::OnEvent,
        };
        let erase = self.storage.erase_ahead(wake == Wake::OnEvent, now).map_err(DeviceError::Storage)?;
        Ok(wake.or_sooner(erase).or_sooner(self.deaf.remaining(now)))
    }

    fn bits_per_second(&self) -> u32 {
        self.jumpers.baud().bits_per_second()
    }

    fn is_busy(&self) -> bool {
        let commands = !self.inbox.is_empty() || self.playing.is_some() || self.repeating.1 > 0;
        let memory = self.store.is_saving() || self.strings.has_chores() || self.pause.is_running();
        commands || memory || self.deaf.is_running() || self.panel.is_busy() || self.page.mirror.has_writes()
    }

    fn dropped(&self) -> u16 {
        self.inbox.dropped()
    }
}

impl<B: Bus, D: DelayNs, S: DeviceStorage, L: SetDutyCycle> I2cDevice for MelabsDevice<B, D, S, L> {
    fn i2c_address(&self) -> Option<I2cAddress> {
        let loaded = !matches!(self.phase, Phase::PowerOn { .. });
        self.jumpers.address(self.page.settings.base).ok().filter(|_| loaded)
    }

    /// Both inputs share one buffer.
    fn i2c_receive(&mut self, byte: u8) {
        self.receive(byte);
    }

    /// The module has nothing to say, so it leaves the data line high.
    fn i2c_transmit(&mut self) -> u8 {
        u8::MAX
    }

    fn i2c_end(&mut self) {}
}
