use charlcd_core::Instant;
use charlcd_core::device::{Device, DeviceError, DeviceStorage, I2cDevice, Mirror, Store, Timer, Wake};
use e3000_proto::I2cAddress;
use e3000_proto::hd44780::{Address, Direction, DisplayControl, Geometry, Instruction};
use e3000_proto::smartlcd::at::Reply;
use e3000_proto::smartlcd::passive::Code;
use e3000_proto::smartlcd::{Backlight, Button, Command, Contrast, Note, NoteLength, Query, ROW_ADDRESSES, Version};
use embedded_hal::delay::DelayNs;
use embedded_hal::pwm::SetDutyCycle;
use embedded_storage::ReadStorage;
use hd44780_parallel::PanelPort;
use hd44780_parallel::bus::Bus;

use super::outputs::{Failed, Outputs};
use super::passive::Terminal;
use super::registers::Registers;
use super::settings::{FORMAT, Settings};
use super::uart::{Uart, UartMode};

/// The version that the device reports: that of the manual which it follows.
pub const VERSION: Version = Version { major: 1, minor: 0 };
const VERSION_TEXT: [u8; 4] = [b'V', b'0' + VERSION.major, b'.', b'0' + VERSION.minor];
const VERSION_TEXT_BACKWARDS: [u8; 4] = u32::from_be_bytes(VERSION_TEXT).to_le_bytes();

const BELL: Command<'static> = Command::PlayNote(Note::A, NoteLength::from_tens_of_millis(10));

type Failure<B, S> = DeviceError<<B as Bus>::Error, <S as ReadStorage>::Error>;

/// The logic of a Smart LCD, on any bus of `hd44780-parallel`, with [`MEMORY_LEN`](super::MEMORY_LEN) bytes of EEPROM
/// or a [`FlashStorage`](super::FlashStorage), and PWM for the backlight and the contrast.
///
/// Firmware passes in the keypad and the ADC, and sounds [`note`](Self::note) on a buzzer.
#[derive(Debug)]
pub struct SmartLcdDevice<B, D, S, L, C> {
    storage: S,
    phase: Phase,
    /// Holds commands back while the memory writes.
    pause: Timer,
    core: Core<B, D, L, C>,
    uart: Uart,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    PowerOn { factory_reset: bool },
    Running,
}

/// What a command acts on. It is apart from the UART, from whose line a command borrows its text.
#[derive(Debug)]
struct Core<B, D, L, C> {
    panel: PanelPort<B, D>,
    outputs: Outputs<L, C>,
    settings: Settings,
    store: Store,
    terminal: Terminal,
    registers: Registers,
    mirror: Mirror,
}

impl<B: Bus, D: DelayNs, L: SetDutyCycle, C: SetDutyCycle> Core<B, D, L, C> {
    fn set_control(&mut self, flag: DisplayControl, on: bool) {
        let mut control = self.mirror.control();
        control.set(flag, on);
        self.mirror.instruction(Instruction::display_control(control));
    }

    #[inline(never)]
    fn change(&mut self, settings: Settings) {
        self.settings = settings;
        self.store.save(settings.encode());
    }

    fn print(&mut self, text: &[u8]) {
        self.mirror.print_at(self.mirror.cursor(), text);
    }

    fn execute(&mut self, command: Command<'_>, now: Instant) -> Result<Reply, Failed> {
        let keypad = self.registers.keypad;
        match command {
            Command::Ping | Command::ClearError => {}
            Command::Data(code) => self.print(&[code]),
            Command::PrintGlyph(slot) => self.print(&[slot.code()]),
            Command::PrintText(text) => self.print(text),
            Command::ShowVersion => {
                let backwards = self.mirror.direction() == Direction::RightToLeft;
                self.print(if backwards { &VERSION_TEXT_BACKWARDS } else { &VERSION_TEXT });
            }
            Command::Clear => {
                let direction = self.mirror.direction();
                self.terminal.clear(&mut self.mirror);
                self.mirror.instruction(Instruction::entry_mode(direction.into()));
            }
            Command::SetCursor(row, col) => {
                let start = Address::new(ROW_ADDRESSES[usize::from(row.get()) % ROW_ADDRESSES.len()]);
                self.mirror.move_to(self.mirror.cell_at(start) + col.get());
            }
            Command::SetDisplay(on) => self.set_control(DisplayControl::ON, on),
            Command::SetUnderline(on) => self.set_control(DisplayControl::UNDERLINE, on),
            Command::SetBlink(on) => self.set_control(DisplayControl::BLINK, on),
            Command::SetDirection(direction) => self.mirror.instruction(Instruction::entry_mode(direction.into())),
            Command::DefineGlyph(slot, glyph) => self.mirror.set_glyph(slot, glyph),
            Command::Reset => {
                self.panel.resynchronise();
                self.mirror.restart(DisplayControl::ON);
                self.terminal.home();
                self.outputs.set_backlight(Backlight::MAX)?;
            }

            Command::SetBacklight(level) => self.outputs.set_backlight(level)?,
            Command::PlayNote(note, length) => self.outputs.play(note, length, now),
            Command::ClearButton => self.registers.clear_button(),

            Command::SetContrast(contrast) => {
                self.change(Settings { contrast, ..self.settings });
                self.outputs.set_contrast(contrast)?;
            }
            Command::SetAddress(address) => self.change(Settings { address, ..self.settings }),
            Command::SetBaud(baud) => self.change(Settings { baud, ..self.settings }),
            Command::SetTimeout(timeout) => self.change(Settings { timeout, ..self.settings }),

            Command::Query(Query::LastButton) => return Ok(Reply::Number(keypad.last.map_or(0, Button::number))),
            Command::Query(Query::Pressed) => return Ok(Reply::Pressed(keypad.pressed)),
            Command::Query(Query::Adc) => return Ok(Reply::Number(self.registers.adc)),
            Command::Query(Query::Version) => return Ok(Reply::Version(VERSION)),
        }
        Ok(Reply::Ok)
    }
}

impl<B: Bus, D: DelayNs, S: DeviceStorage, L: SetDutyCycle, C: SetDutyCycle> SmartLcdDevice<B, D, S, L, C> {
    /// A module just powered on, with a 16x2 panel and the mode jumper off. The delay times only pulses of under a
    /// microsecond.
    pub fn new(bus: B, delay: D, storage: S, backlight: L, contrast: C) -> Self {
        Self {
            storage,
            phase: Phase::PowerOn { factory_reset: false },
            pause: Timer::STOPPED,
            core: Core {
                panel: PanelPort::new(bus, delay),
                outputs: Outputs::new(backlight, contrast),
                settings: Settings::default(),
                store: Store::new(FORMAT),
                terminal: Terminal::new(Geometry::C16X2),
                registers: Registers::default(),
                mirror: Mirror::new(),
            },
            uart: Uart::new(),
        }
    }

    /// Has passive mode wrap and scroll for another panel with one controller.
    #[must_use]
    pub const fn with_geometry(mut self, geometry: Geometry) -> Self {
        self.core.terminal = Terminal::new(geometry);
        self
    }

    /// Starts by storing and showing the factory settings, as when the CLEAR pads are shorted at power-on.
    #[must_use]
    pub const fn with_factory_reset(mut self) -> Self {
        self.phase = Phase::PowerOn { factory_reset: true };
        self
    }

    /// Takes the mode jumper, at any time.
    pub fn set_uart_mode(&mut self, mode: UartMode) {
        if core::mem::replace(&mut self.uart.mode, mode) != mode {
            self.uart.decoder.abandon();
        }
    }

    /// Takes the button that is held now, debounced.
    pub fn set_button(&mut self, button: Option<Button>) {
        self.core.registers.set_button(button);
    }

    /// Takes the voltage on the keypad's pin, from 0 for ground to 255 for the supply.
    pub const fn set_adc(&mut self, value: u8) {
        self.core.registers.adc = value;
    }

    /// What the buzzer should sound, as of the last poll.
    pub fn note(&self) -> Option<Note> {
        self.core.outputs.note()
    }

    /// The brightness that is set.
    pub const fn backlight(&self) -> Backlight {
        self.core.outputs.backlight
    }

    /// The contrast that is set.
    pub const fn contrast(&self) -> Contrast {
        self.core.settings.contrast
    }

    /// Gives back the bus, the delay, the memory, the backlight and the contrast output.
    pub fn release(self) -> (B, D, S, L, C) {
        let (bus, delay) = self.core.panel.release();
        (bus, delay, self.storage, self.core.outputs.backlight_pwm, self.core.outputs.contrast_pwm)
    }

    fn power_on(&mut self, factory_reset: bool) -> Result<(), Failure<B, S>> {
        self.phase = Phase::Running;
        let core = &mut self.core;
        let loaded = core.store.load(&mut self.storage);
        core.settings = loaded.as_ref().ok().and_then(|&saved| Settings::decode(saved?)).unwrap_or_default();
        core.mirror.restart(DisplayControl::ON);
        if factory_reset {
            core.change(Settings::default());
            core.mirror.print_at(0, b"I2C 0x27");
            core.mirror.print_at(Mirror::LINE_LEN, b"9600 baud");
        }
        core.registers.address = Some(core.settings.address);
        self.uart.set_baud(core.settings.baud);
        let lit = core.outputs.set_backlight(Backlight::MAX).and(core.outputs.set_contrast(core.settings.contrast));
        loaded.map_err(DeviceError::Storage)?;
        lit.map_err(|Failed| DeviceError::Output)
    }

    /// Does the next piece of work, once the panel and the memory are ready. `false` means that there is none.
    fn work(&mut self, now: Instant) -> Result<bool, Failure<B, S>> {
        if self.core.store.is_saving() {
            let wrote = self.core.store.advance(&mut self.storage).inspect_err(|_| {
                self.core.registers.error = true;
                self.uart.retract_answer();
            });
            if wrote.map_err(DeviceError::Storage)? {
                self.pause = Timer::start(now, Store::WRITE_TIME);
            }
            return Ok(true);
        }
        let executed = if let Some(command) = self.core.registers.queue.pop() {
            self.core.execute(command, now).map(drop).inspect_err(|_| self.core.registers.error = true)
        } else if self.uart.is_answering() {
            return Ok(false);
        } else if let Some(byte) = self.uart.inbox.pop() {
            self.take_serial(byte, now)
        } else {
            return Ok(false);
        };
        executed.map(|()| true).map_err(|Failed| DeviceError::Output)
    }

    #[inline(never)]
    fn take_serial(&mut self, byte: u8, now: Instant) -> Result<(), Failed> {
        if self.uart.mode == UartMode::Passive {
            match Code::decode(byte) {
                Some(Code::Bell) => return self.core.execute(BELL, now).map(drop),
                Some(code) => self.core.terminal.show(code, &mut self.core.mirror),
                None => {}
            }
            return Ok(());
        }
        let Some(line) = self.uart.decoder.feed(byte) else { return Ok(()) };
        let reply = line.map_or(Ok(Reply::Error), |command| self.core.execute(command, now));
        self.uart.answer(*reply.as_ref().unwrap_or(&Reply::Error));
        reply.map(drop)
    }

    /// Whether the last command is not yet done.
    fn is_executing(&self) -> bool {
        let core = &self.core;
        core.panel.is_busy() || core.store.is_saving() || self.pause.is_running() || core.mirror.has_writes()
    }
}

impl<B: Bus, D: DelayNs, S: DeviceStorage, L: SetDutyCycle, C: SetDutyCycle> Device for SmartLcdDevice<B, D, S, L, C> {
    type Error = Failure<B, S>;

    fn receive(&mut self, byte: u8) {
        self.uart.receive(byte);
    }

    #[inline(never)]
    fn poll(&mut self, now: Instant) -> Result<Wake, Self::Error> {
        if let Phase::PowerOn { factory_reset } = self.phase {
            self.power_on(factory_reset)?;
        }
        let timeout = self.uart.watch(self.core.settings.timeout, now);
        let pause = self.pause.remaining(now);
        let wake = match self.core.panel.paint(&mut self.core.mirror, now)?.or(pause) {
            Some(left) => Wake::After(left),
            None if self.work(now)? => Wake::NOW,
            None => Wake::OnEvent,
        };
        let erase = self.storage.erase_ahead(wake == Wake::OnEvent, now).map_err(DeviceError::Storage)?;
        Ok(wake.or_sooner(erase).or_sooner(timeout).or_sooner(self.core.outputs.poll(now)))
    }

    /// A reply starts only when its command is done, so that a host which waits for it cannot overrun the device.
    fn transmit(&mut self) -> Option<u8> {
        if !self.uart.is_answering() || self.is_executing() {
            return None;
        }
        self.uart.transmit(self.core.settings.baud)
    }

    fn bits_per_second(&self) -> u32 {
        self.uart.bits_per_second
    }

    fn is_busy(&self) -> bool {
        let waiting = !self.core.registers.queue.is_empty() || !self.uart.inbox.is_empty();
        waiting || self.is_executing() || self.uart.is_answering()
    }

    fn dropped(&self) -> u16 {
        self.uart.inbox.dropped().saturating_add(self.core.registers.queue.dropped())
    }
}

impl<B: Bus, D: DelayNs, S: DeviceStorage, L: SetDutyCycle, C: SetDutyCycle> I2cDevice
    for SmartLcdDevice<B, D, S, L, C>
{
    fn i2c_address(&self) -> Option<I2cAddress> {
        I2cAddress::new(self.core.registers.address?.get()).ok()
    }

    fn i2c_receive(&mut self, byte: u8) {
        self.core.registers.receive(byte);
    }

    fn i2c_transmit(&mut self) -> u8 {
        let busy = !self.core.registers.queue.is_empty() || self.is_executing();
        self.core.registers.transmit(busy)
    }

    fn i2c_end(&mut self) {
        self.core.registers.end();
    }
}
