use std::fmt::Debug;

use charlcd_core::driver::{AsyncLink, Link};
use charlcd_core::{Blocking, IoPort, Lcd, NbPort, Serial};
use charlcd_sim::{
    CharacterRom, Clock, Delay, Eeprom, Hc595Board, I2cBus, I2cTarget, Line, Mcp23008Board, Mcp23017Board, Module,
    Panel, PanelSpec, Pcf8574Board, Uart, Wiring,
};
use e3000_locus::host::E3000;
use e3000_proto::{e3000, melabs, smartlcd};
use hd44780_parallel::bus::{AsyncBus, Bus};
use hd44780_parallel::prelude::*;
use slcd_melabs::host::Melabs;
use smartlcd_hc::device::UartMode;
use smartlcd_hc::host::SmartLcd;

use super::hardware::ModuleGlass;
use super::own::OwnCalls;
use super::runners::{erase, erase_sync};
use crate::{Glass, Runner, TestLcd, Wire};

/// A driver and its wire. The numbers are I2C clocks in kHz.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Gpio4,
    Gpio8,
    Gpio4Busy,
    Gpio8Busy,
    Pcf8574(u16),
    Mcp23008(u16),
    Mcp23017(u16),
    Hc595,
    E3000(e3000::Baud),
    E3000Echo(e3000::Baud),
    Melabs(melabs::Baud),
    MelabsI2c(u16),
    SmartI2c,
    SmartAt(smartlcd::Baud),
    SmartAtWriteOnly(smartlcd::Baud),
}

impl Kind {
    pub const PANELS: [Self; 10] = [
        Self::Gpio4,
        Self::Gpio8,
        Self::Gpio4Busy,
        Self::Gpio8Busy,
        Self::Pcf8574(100),
        Self::Pcf8574(400),
        Self::Mcp23008(400),
        Self::Mcp23008(1_700),
        Self::Mcp23017(1_000),
        Self::Hc595,
    ];

    pub const MODULES: [Self; 13] = [
        Self::E3000(e3000::Baud::B19200),
        Self::E3000(e3000::Baud::B115200),
        Self::E3000Echo(e3000::Baud::B115200),
        Self::Melabs(melabs::Baud::B2400),
        Self::Melabs(melabs::Baud::B9600),
        Self::Melabs(melabs::Baud::B19200),
        Self::Melabs(melabs::Baud::B57600),
        Self::MelabsI2c(100),
        Self::MelabsI2c(400),
        Self::SmartI2c,
        Self::SmartAt(smartlcd::Baud::B9600),
        Self::SmartAt(smartlcd::Baud::B115200),
        Self::SmartAtWriteOnly(smartlcd::Baud::B115200),
    ];

    pub fn all() -> Vec<Self> {
        [&Self::PANELS[..], &Self::MODULES].concat()
    }

    /// The sizes that it is tried with.
    pub fn geometries(self) -> Vec<Geometry> {
        use Geometry as G;
        let mut all = vec![
            G::C20X4,
            G::C16X2,
            G::C8X1,
            G::C8X2,
            G::C16X1,
            G::C16X1_LINEAR,
            G::C16X4,
            G::C20X2,
            G::C24X2,
            G::C40X2,
        ];
        if matches!(self, Self::Gpio4 | Self::Gpio8Busy | Self::Pcf8574(_)) {
            all.push(G::C40X4);
        }
        all
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Setup {
    pub kind: Kind,
    pub runner: Runner,
    pub geometry: Geometry,
    pub oscillator_khz: u16,
    pub timing: Timing,
    pub rom: Rom,
}

impl Setup {
    /// Blocking, on the slowest 20x4 within the datasheet.
    pub fn new(kind: Kind) -> Self {
        Self {
            kind,
            runner: Runner::Blocking,
            geometry: Geometry::C20X4,
            oscillator_khz: 190,
            timing: Timing::SAFE,
            rom: Rom::A00,
        }
    }

    /// Every kind with every runner.
    pub fn all() -> impl Iterator<Item = Self> {
        Kind::all().into_iter().flat_map(|kind| Runner::ALL.map(|runner| Self { runner, ..Self::new(kind) }))
    }

    fn spec(&self) -> PanelSpec {
        let rom = if self.rom == Rom::A02 { CharacterRom::A02 } else { CharacterRom::A00 };
        let spec =
            PanelSpec::new(self.geometry.cols(), self.geometry.rows()).oscillator_khz(self.oscillator_khz).rom(rom);
        let spec = if self.geometry == Geometry::C16X1_LINEAR { spec.linear() } else { spec };
        if self.timing == Timing::WS0010 { spec.ws0010() } else { spec }
    }
}

/// A driver, and the hardware that it talks to.
pub struct Rig {
    pub lcd: Box<dyn TestLcd>,
    pub glass: Box<dyn Glass>,
    pub wire: Wire,
    pub clock: Clock,
}

impl Rig {
    /// Everything is powered on at this moment, and nothing is sent.
    pub fn new(setup: Setup, clock: Clock) -> Self {
        let builder = Builder { setup, clock };
        let (lcd, glass, wire) =
            if Kind::MODULES.iter().any(|kind| std::mem::discriminant(kind) == std::mem::discriminant(&setup.kind)) {
                builder.module()
            } else {
                let panel = Panel::new(&builder.clock, setup.spec());
                let (lcd, wire) = builder.bare_panel(&panel);
                (lcd, Box::new(panel) as Box<dyn Glass>, wire)
            };
        Self { lcd, glass, wire, clock: builder.clock }
    }

    /// After `init`.
    pub fn started(setup: Setup) -> Self {
        let mut rig = Self::new(setup, Clock::new());
        rig.lcd.init().unwrap();
        rig
    }

    /// The rows, without the blanks at their ends.
    pub fn text(&self) -> Vec<String> {
        self.glass.snapshot().text().iter().map(|row| row.trim_end().to_owned()).collect()
    }
}

struct Builder {
    setup: Setup,
    clock: Clock,
}

impl Builder {
    fn i2c(&self, khz: u16, target: impl I2cTarget + 'static) -> I2cBus {
        let bus = I2cBus::new(&self.clock, khz);
        bus.connect(target);
        bus
    }

    fn on_bus<B>(&self, bus: B) -> Box<dyn TestLcd>
    where
        B: Bus<Error: Debug> + AsyncBus<Delay, Error: Debug> + 'static,
    {
        let Setup { timing, geometry, rom, runner, .. } = self.setup;
        erase(Hd44780::new(bus, self.clock.delay(), timing, geometry).with_rom(rom), runner, &self.clock)
    }

    fn bare_panel(&self, panel: &Panel) -> (Box<dyn TestLcd>, Wire) {
        let address = I2cAddress::of::<0x27>();
        let pins = |lcd| (lcd, Wire::Pins(panel.clone()));
        match (self.setup.kind, self.setup.geometry.has_two_controllers()) {
            (Kind::Gpio4, false) => pins(self.on_bus(panel.gpio4())),
            (Kind::Gpio4, true) => pins(self.on_bus(panel.gpio4().with_second_enable(panel.pin(Line::E2)))),
            (Kind::Gpio8, _) => pins(self.on_bus(panel.gpio8())),
            (Kind::Gpio4Busy, _) => pins(self.on_bus(panel.readable_gpio4())),
            (Kind::Gpio8Busy, false) => pins(self.on_bus(panel.readable_gpio8())),
            (Kind::Gpio8Busy, true) => {
                pins(self.on_bus(panel.readable_gpio8().with_second_enable(panel.pin(Line::E2))))
            }
            (Kind::Pcf8574(khz), is_dual) => {
                let bus = self.i2c(
                    khz,
                    Pcf8574Board::new(0x27, panel, if is_dual { Wiring::PCF8574_40X4 } else { Wiring::PCF8574 }),
                );
                let backpack = Pcf8574::new(bus.clone(), address, I2cClock::from_khz(khz));
                let lcd = match is_dual {
                    true => self.on_bus(backpack.with_two_enables(PinMap::PCF8574_40X4).unwrap()),
                    false => self.on_bus(backpack),
                };
                (lcd, Wire::I2c(bus))
            }
            (Kind::Mcp23008(khz), _) => {
                let bus = self.i2c(khz, Mcp23008Board::new(0x27, panel, Wiring::ADAFRUIT_I2C));
                (self.on_bus(Mcp23008::new(bus.clone(), address, I2cClock::from_khz(khz))), Wire::I2c(bus))
            }
            (Kind::Mcp23017(khz), _) => {
                let bus = self.i2c(khz, Mcp23017Board::new(0x27, panel, Wiring::ADAFRUIT_SHIELD));
                (self.on_bus(Mcp23017::new(bus.clone(), address, I2cClock::from_khz(khz))), Wire::I2c(bus))
            }
            _ => {
                let board = Hc595Board::new(panel, Wiring::ADAFRUIT_SPI, 50_000);
                (self.on_bus(Hc595::new(board.clone())), Wire::Spi(board))
            }
        }
    }

    fn on_uart<P, W>(&self, lcd: Lcd<P, Blocking<Serial<Uart, IoPort, W>, Delay>>) -> Box<dyn TestLcd>
    where
        P: OwnCalls + 'static,
        Serial<Uart, IoPort, W>: Link<P, Delay, Error: Debug> + AsyncLink<P, Delay, Error: Debug> + 'static,
        Serial<Uart, NbPort, W>: Link<P, Delay, Error: Debug> + 'static,
    {
        let lcd = lcd.with_rom(self.setup.rom);
        match self.setup.runner {
            runner @ (Runner::Blocking | Runner::Async) => erase(lcd, runner, &self.clock),
            runner => erase_sync(lcd.with_nb_port(), runner, &self.clock),
        }
    }

    fn module(&self) -> (Box<dyn TestLcd>, Box<dyn Glass>, Wire) {
        let Setup { kind, geometry, runner, rom, .. } = self.setup;
        let (clock, spec, delay) = (&self.clock, self.setup.spec(), self.clock.delay());
        let melabs = |jumpers| {
            ModuleGlass(Module::melabs(clock, spec, Eeprom::default(), jumpers), |device| Some(device.backlight()))
        };
        let smart_lcd = || {
            ModuleGlass(Module::smartlcd(clock, spec, Eeprom::default(), UartMode::At), |device| {
                Some(device.backlight().get())
            })
        };
        // The smallest FIFOs are the hardest on a host that reads. The nb runner is polled too lazily for those.
        let receive_fifo = if runner == Runner::Nb { 16 } else { 1 };
        match kind {
            Kind::E3000(baud) | Kind::E3000Echo(baud) => {
                let module = Module::e3000(clock, spec, baud);
                let uart = module.uart().with_fifos(1, receive_fifo);
                let lcd = E3000::new(uart.clone(), delay, baud, geometry);
                let lcd = if kind == Kind::E3000(baud) { self.on_uart(lcd) } else { self.on_uart(lcd.with_replies()) };
                (lcd, Box::new(ModuleGlass(module, |_| None)), Wire::Serial(uart))
            }
            Kind::Melabs(baud) => {
                let glass = melabs(baud.jumpers());
                let uart = glass.0.uart();
                (self.on_uart(Melabs::new(uart.clone(), delay, baud, geometry)), Box::new(glass), Wire::Serial(uart))
            }
            Kind::MelabsI2c(khz) => {
                let glass = melabs(melabs::Jumpers::JP2);
                let bus = self.i2c(khz, glass.0.clone());
                let (base, pace) = (melabs::DEFAULT_ADDRESS, I2cClock::from_khz(khz));
                let lcd = Melabs::new_i2c(bus.clone(), delay, base, melabs::Jumpers::JP2, pace, geometry).unwrap();
                (erase(lcd.with_rom(rom), runner, clock), Box::new(glass), Wire::I2c(bus))
            }
            Kind::SmartAt(baud) | Kind::SmartAtWriteOnly(baud) => {
                let glass = smart_lcd();
                glass.0.feed(format!("AT+BR={}\r\n", baud.index()).as_bytes());
                glass.0.power_cycle();
                let uart = glass.0.uart().with_fifos(1, receive_fifo);
                uart.set_baud(baud.bits_per_second());
                let lcd = SmartLcd::new_at(uart.clone(), delay, baud, geometry);
                let lcd =
                    if kind == Kind::SmartAt(baud) { self.on_uart(lcd.with_replies()) } else { self.on_uart(lcd) };
                (lcd, Box::new(glass), Wire::Serial(uart))
            }
            _ => {
                let glass = smart_lcd();
                let bus = self.i2c(100, glass.0.clone());
                let lcd = SmartLcd::new_i2c(bus.clone(), delay, smartlcd::DEFAULT_ADDRESS, geometry);
                (erase(lcd.with_rom(rom), runner, clock), Box::new(glass), Wire::I2c(bus))
            }
        }
    }
}
