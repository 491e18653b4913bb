use std::fmt::Debug;

use charlcd_core::device::{Device, I2cDevice};
use charlcd_core::driver::{AsyncLink, Link};
use charlcd_core::{Blocking, IoPort, Lcd, NbPort, Serial};
use charlcd_sim::{
    BacklightChip, Clock, Delay, Eeprom, Flush, Hc595Board, I2cBus, I2cTarget, Line, Mcp23008Board, Mcp23017Board,
    Module, NativeBoard, NativeController, Panel, Pcf8574Board, Uart, Wiring,
};
use e3000_locus::host::E3000;
use e3000_proto::{melabs, smartlcd};
use hd44780_native_i2c::{NativeI2c, Product};
use hd44780_parallel::bus::{AsyncBus, Bus};
use hd44780_parallel::prelude::*;
use slcd_melabs::host::Melabs;
use smartlcd_hc::device::UartMode;
use smartlcd_hc::host::SmartLcd;

use super::hardware::ModuleGlass;
use super::own::OwnCalls;
use super::runners::{erase, erase_sync};
use crate::{Glass, Kind, Runner, Setup, TestLcd, Wire};

type Parts = (Box<dyn TestLcd>, Box<dyn Glass>, Wire);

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
    fn delay(&self) -> Delay {
        self.setup.delay_quirk.into_iter().fold(self.clock.delay(), Delay::with_quirk)
    }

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
        erase(Hd44780::new(bus, self.delay(), timing, geometry).with_rom(rom), runner, &self.clock)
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
            (Kind::Native(chip, khz), _) => {
                let (product, board) = match chip {
                    NativeController::Aip31068 => (
                        Product::WAVESHARE_RGB,
                        NativeBoard::new(0x3E, panel).with_backlight(BacklightChip::pca9633(0x60)),
                    ),
                    NativeController::St7032 => (Product::AQM1602, NativeBoard::new(0x3E, panel)),
                    _ => (Product::NEWHAVEN_0420CW, NativeBoard::new(0x3C, panel)),
                };
                let (bus, product) = (self.i2c(khz, board), product.with_geometry(self.setup.geometry).unwrap());
                let lcd = NativeI2c::new(bus.clone(), self.delay(), product, I2cClock::from_khz(khz));
                (erase(lcd.with_rom(self.setup.rom), self.setup.runner, &self.clock), Wire::I2c(bus))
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

    fn module(&self) -> Parts {
        let Setup { kind, worst_case, .. } = self.setup;
        let (clock, spec) = (&self.clock, self.setup.spec());
        let jumpers = match kind {
            Kind::E3000(baud) | Kind::E3000Echo(baud) => {
                let module = Module::e3000(clock, spec, baud);
                return match worst_case {
                    true => self.on_serial_wire(ModuleGlass(module.worst_case(), |_| None)),
                    false => self.on_serial_wire(ModuleGlass(module, |_| None)),
                };
            }
            Kind::Melabs(baud) => baud.jumpers(),
            Kind::MelabsI2c(_) => melabs::Jumpers::JP2,
            _ => {
                let module = Module::smartlcd(clock, spec, Eeprom::default(), UartMode::At);
                if let Kind::SmartAt(baud) | Kind::SmartAtWriteOnly(baud) = kind {
                    module.feed(format!("AT+BR={}\r\n", baud.index()).as_bytes());
                    module.power_cycle();
                }
                return match worst_case {
                    true => self.on_its_wire(ModuleGlass(module.worst_case(), |device| Some(device.backlight().get()))),
                    false => self.on_its_wire(ModuleGlass(module, |device| Some(device.backlight().get()))),
                };
            }
        };
        let module = Module::melabs(clock, spec, Eeprom::default(), jumpers);
        match worst_case {
            true => self.on_its_wire(ModuleGlass(module.worst_case(), |device| Some(device.backlight()))),
            false => self.on_its_wire(ModuleGlass(module, |device| Some(device.backlight()))),
        }
    }

    fn on_its_wire<D: I2cDevice + 'static>(&self, glass: ModuleGlass<D>) -> Parts {
        let bus = match self.setup.kind {
            Kind::MelabsI2c(khz) => self.i2c(khz, glass.0.clone()),
            Kind::SmartI2c => self.i2c(100, glass.0.clone()),
            _ => return self.on_serial_wire(glass),
        };
        (self.i2c_host(bus.clone()), Box::new(glass), Wire::I2c(bus))
    }

    fn on_serial_wire<D: Device + 'static>(&self, glass: ModuleGlass<D>) -> Parts {
        // The smallest FIFOs are the hardest on a host that reads. A host that is polled lazily, has a slow timer or
        // runs ahead of its transmitter needs more.
        let Setup { runner, worst_case, delay_quirk, .. } = self.setup;
        let uart = match worst_case {
            true => glass.0.uart().with_fifos(32, 32).with_flush(Flush::Early),
            false => glass.0.uart().with_fifos(1, if runner == Runner::Nb || delay_quirk.is_some() { 16 } else { 1 }),
        };
        (self.serial_host(uart.clone()), Box::new(glass), Wire::Serial(uart))
    }

    fn i2c_host(&self, bus: I2cBus) -> Box<dyn TestLcd> {
        let Setup { kind, geometry, runner, rom, .. } = self.setup;
        if let Kind::MelabsI2c(khz) = kind {
            let (base, pace) = (melabs::DEFAULT_ADDRESS, I2cClock::from_khz(khz));
            let lcd = Melabs::new_i2c(bus, self.delay(), base, melabs::Jumpers::JP2, pace, geometry).unwrap();
            return erase(lcd.with_rom(rom), runner, &self.clock);
        }
        let lcd = SmartLcd::new_i2c(bus, self.delay(), smartlcd::DEFAULT_ADDRESS, geometry);
        erase(lcd.with_rom(rom), runner, &self.clock)
    }

    fn serial_host(&self, uart: Uart) -> Box<dyn TestLcd> {
        let (geometry, delay) = (self.setup.geometry, self.delay());
        if let Kind::SmartAt(baud) | Kind::SmartAtWriteOnly(baud) = self.setup.kind {
            uart.set_baud(baud.bits_per_second());
        }
        match self.setup.kind {
            Kind::E3000(baud) => self.on_uart(E3000::new(uart, delay, baud, geometry)),
            Kind::E3000Echo(baud) => self.on_uart(E3000::new(uart, delay, baud, geometry).with_replies()),
            Kind::Melabs(baud) => self.on_uart(Melabs::new(uart, delay, baud, geometry)),
            Kind::SmartAt(baud) => self.on_uart(SmartLcd::new_at(uart, delay, baud, geometry).with_replies()),
            Kind::SmartAtWriteOnly(baud) => self.on_uart(SmartLcd::new_at(uart, delay, baud, geometry)),
            kind => unreachable!("{kind:?} has no serial port"),
        }
    }
}
