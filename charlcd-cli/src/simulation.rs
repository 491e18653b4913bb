//! The simulated display behind every command that has no `--port`.

use std::time::Duration;

use charlcd_core::device::{Device, I2cDevice};
use charlcd_sim::{
    BacklightChip, CharacterRom, Clock, Eeprom, I2cTarget, Keys, Mcp23008Board, Mcp23017Board, Module, NativeBoard,
    NativeController, Panel, PanelSpec, Pcf8574Board, Pwm, Snapshot, Uart, Violation,
};
use e3000_proto::hd44780::Rom;
use e3000_proto::{melabs, smartlcd};
use hd44780_native_i2c::BacklightChip::{Pca9633OneColour, Sn3193OneColour};
use hd44780_parallel::Timing;
use slcd_melabs::device::MelabsDevice;
use smartlcd_hc::device::UartMode;

use crate::args::{Hardware, Kind};
use crate::failure::{Failure, Outcome};

/// A module or a bare panel, whichever was asked for.
pub(crate) struct Simulation {
    pub clock: Clock,
    pub unit: Box<dyn Unit>,
    /// Its I2C side, until someone takes it.
    pub target: Option<Box<dyn I2cTarget>>,
}

pub(crate) trait Unit {
    /// Lets it finish, and gives its panel.
    fn settle(&self) -> Panel;
    fn violations(&self) -> Vec<Violation>;
    fn backlight(&self) -> Option<u8>;

    fn take_replies(&self) -> Vec<u8> {
        Vec::new()
    }

    /// Gives its serial input a byte once it is ready.
    fn feed(&self, _byte: u8) {}

    fn uart(&self) -> Option<Uart> {
        None
    }

    fn hold_button(&self, _button: Option<smartlcd::Button>) {}

    fn snapshot(&self) -> Snapshot {
        self.settle().snapshot()
    }
}

struct PanelUnit {
    panel: Panel,
    /// Those of Adafruit's shield.
    keys: Keys,
    /// Whether the backlight has levels, and not only on and off.
    is_dimmed: bool,
}

impl Unit for PanelUnit {
    fn settle(&self) -> Panel {
        self.panel.settle();
        self.panel.clone()
    }

    fn violations(&self) -> Vec<Violation> {
        self.panel.violations()
    }

    fn backlight(&self) -> Option<u8> {
        match self.is_dimmed {
            true => self.panel.snapshot().colour.and_then(|levels| levels.into_iter().max()),
            false => self.panel.backlight_history().last().map(|&on| on.into()),
        }
    }

    fn hold_button(&self, button: Option<smartlcd::Button>) {
        use smartlcd::Button::{Down, Left, Right, Select, Up};
        let pins = (0..).zip([Select, Right, Down, Up, Left]).filter(|&(_, key)| Some(key) == button);
        self.keys.hold(&pins.map(|(pin, _)| pin).collect::<Vec<_>>());
    }
}

struct ModuleUnit<D> {
    module: Module<D>,
    backlight: fn(&mut D) -> Option<u8>,
    hold_button: fn(&mut D, Option<smartlcd::Button>),
}

impl<D: Device + 'static> Unit for ModuleUnit<D> {
    fn settle(&self) -> Panel {
        self.module.settle();
        self.module.panel()
    }

    fn violations(&self) -> Vec<Violation> {
        self.module.violations()
    }

    fn backlight(&self) -> Option<u8> {
        self.module.with_device(self.backlight)
    }

    fn take_replies(&self) -> Vec<u8> {
        self.module.take_replies()
    }

    fn feed(&self, byte: u8) {
        self.module.feed(&[byte]);
    }

    fn uart(&self) -> Option<Uart> {
        Some(self.module.uart())
    }

    fn hold_button(&self, button: Option<smartlcd::Button>) {
        self.module.with_device(|device| (self.hold_button)(device, button));
    }
}

impl Simulation {
    /// A display that has been powered on, and is set to the address and the rate in `hardware`.
    pub(crate) fn new(hardware: &Hardware, raw_glyph_rows: bool) -> Outcome<Self> {
        let clock = Clock::new();
        let spec = panel_spec(hardware);
        let simulation = match hardware.module {
            Kind::E3000 => {
                let module = Module::e3000(&clock, spec, hardware.baud());
                let unit = Box::new(ModuleUnit { module, backlight: |_| None, hold_button: |_, _| () });
                Self { clock, unit, target: None }
            }
            Kind::Melabs | Kind::MelabsI2c => Self::melabs(clock, spec, hardware, raw_glyph_rows)?,
            Kind::SmartlcdI2c | Kind::SmartlcdAt | Kind::SmartlcdPassive => Self::smart_lcd(clock, spec, hardware)?,
            Kind::Pcf8574 | Kind::Mcp23008 | Kind::Mcp23017 | Kind::Gpio => Self::bare_panel(clock, spec, hardware)?,
            Kind::Aip31068 => Self::native(clock, spec.native(NativeController::Aip31068), hardware),
            Kind::St7032 => Self::native(clock, spec.native(NativeController::St7032), hardware),
            Kind::Us2066 => Self::native(clock, spec.native(NativeController::Us2066), hardware),
        };
        simulation.unit.settle();
        Ok(simulation)
    }

    /// Lets a byte time pass, and whatever more the display needs.
    pub(crate) fn get_ready(&self) {
        self.clock.advance(Duration::from_micros(90));
        self.unit.settle();
    }

    fn with_both_wires<D: I2cDevice + 'static>(clock: Clock, unit: ModuleUnit<D>) -> Self {
        Self { clock, target: Some(Box::new(unit.module.clone())), unit: Box::new(unit) }
    }

    fn melabs(clock: Clock, spec: PanelSpec, hardware: &Hardware, raw_glyph_rows: bool) -> Outcome<Self> {
        let jumpers = hardware.jumpers();
        let module = Module::new(&clock, spec, Eeprom::default(), move |panel, delay, eeprom| {
            let device = MelabsDevice::new(panel.gpio4(), delay, eeprom, Pwm::default(), jumpers);
            if raw_glyph_rows { device.with_raw_glyph_rows() } else { device }
        });
        if hardware.module == Kind::MelabsI2c {
            module.feed(&melabs::Command::SetAddress(hardware.base_of(hardware.address())?).encode());
            module.feed(&melabs::Command::SaveDefaults.encode());
        }
        let unit = ModuleUnit { module, backlight: |device| Some(device.backlight()), hold_button: |_, _| () };
        Ok(Self::with_both_wires(clock, unit))
    }

    fn smart_lcd(clock: Clock, spec: PanelSpec, hardware: &Hardware) -> Outcome<Self> {
        let mut module = Module::smartlcd(&clock, spec, Eeprom::default(), UartMode::At);
        module.feed(&smartlcd::at::encode(smartlcd::Command::SetBaud(hardware.baud())).map_err(Failure::usage)?);
        let address = smartlcd::Command::SetAddress(smartlcd::ModuleAddress::clamped(hardware.address().get()));
        smartlcd::i2c::encode(address).map_err(Failure::usage)?.iter().for_each(|&byte| module.write(byte));
        if hardware.module == Kind::SmartlcdPassive {
            module.with_device(|device| device.set_uart_mode(UartMode::Passive));
        }
        let unit = ModuleUnit {
            module,
            backlight: |device| Some(device.backlight().get()),
            hold_button: |device, button| device.set_button(button),
        };
        Ok(Self::with_both_wires(clock, unit))
    }

    fn bare_panel(clock: Clock, spec: PanelSpec, hardware: &Hardware) -> Outcome<Self> {
        let panel = Panel::new(&clock, spec);
        let address = hardware.address().get();
        let wiring = || hardware.expander_pins().map(|(_, wiring)| wiring);
        let mut keys = Keys::default();
        let target: Option<Box<dyn I2cTarget>> = match hardware.module {
            Kind::Pcf8574 => Some(Box::new(Pcf8574Board::new(address, &panel, wiring()?))),
            Kind::Mcp23008 => Some(Box::new(Mcp23008Board::new(address, &panel, wiring()?))),
            Kind::Mcp23017 => {
                let board = Mcp23017Board::new(address, &panel, wiring()?);
                keys = board.keys();
                Some(Box::new(board))
            }
            _ => None,
        };
        Ok(Self { clock, unit: Box::new(PanelUnit { panel, keys, is_dimmed: false }), target })
    }

    /// An AiP31068 has every backlight chip, so that any recording of one plays.
    fn native(clock: Clock, spec: PanelSpec, hardware: &Hardware) -> Self {
        use BacklightChip as Chip;
        let chips = match hardware.product().and_then(|product| product.backlight_chip()) {
            Some(Pca9633OneColour) => vec![Chip::pca9633(0x60).one_colour()],
            Some(Sn3193OneColour) => vec![Chip::sn3193().one_colour()],
            _ if hardware.module != Kind::Aip31068 => vec![],
            _ => vec![Chip::pca9633(0x60), Chip::pca9633(0x62), Chip::sgm31323(), Chip::sn3193(), Chip::at_2d()],
        };
        let panel = Panel::new(&clock, spec);
        let board =
            chips.into_iter().fold(NativeBoard::new(hardware.address().get(), &panel), NativeBoard::with_backlight);
        let unit = Box::new(PanelUnit { panel, keys: Keys::default(), is_dimmed: true });
        Self { clock, unit, target: Some(Box::new(board)) }
    }
}

fn panel_spec(hardware: &Hardware) -> PanelSpec {
    let size = hardware.geometry();
    let rom = match hardware.rom() {
        Rom::A02 => CharacterRom::A02,
        Rom::Cyrillic => CharacterRom::Cyrillic,
        Rom::European0B => CharacterRom::European0B,
        Rom::St7032 => CharacterRom::St7032,
        _ => CharacterRom::A00,
    };
    let spec = PanelSpec::new(size.cols(), size.rows()).rom(rom);
    let spec = if hardware.linear { spec.linear() } else { spec };
    let spec = if hardware.split { spec.split() } else { spec };
    if hardware.timing() == Timing::WS0010 { spec.ws0010() } else { spec }
}
