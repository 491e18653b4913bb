use charlcd_core::device::DeviceStorage;
use e3000_locus::device::E3000Device;
use e3000_proto::e3000::Baud;
use e3000_proto::hd44780::Geometry;
use e3000_proto::melabs::Jumpers;
use hd44780_parallel::bus::{Bus, Gpio};
use slcd_melabs::device::MelabsDevice;
use smartlcd_hc::device::{SmartLcdDevice, UartMode};

use super::{WorstCase, manuals};
use crate::{Clock, Delay, Eeprom, FourPins, Module, PanelSpec, Pin, Pwm};

/// The bus inside the ready-made modules. For another, or for other options, use [`Module::new`].
pub type ModuleBus = Gpio<Pin, Pin, FourPins>;

/// A simulated Locus E3000.
pub type E3000Module = Module<E3000Device<ModuleBus, Delay>>;
/// A simulated melabs Serial LCD.
pub type MelabsModule = Module<MelabsDevice<ModuleBus, Delay, Eeprom, Pwm>>;
/// A simulated Smart LCD.
pub type SmartLcdModule = Module<SmartLcdDevice<ModuleBus, Delay, Eeprom, Pwm, Pwm>>;

type SmartLcdOn<B, S> = SmartLcdDevice<B, Delay, S, Pwm, Pwm>;

impl E3000Module {
    /// An E3000 whose jumper selects `baud`.
    pub fn e3000(clock: &Clock, spec: PanelSpec, baud: Baud) -> Self {
        Self::new(clock, spec, Eeprom::holding(&[]), move |panel, delay, _| {
            E3000Device::new(panel.gpio4(), delay, baud)
        })
    }
}

impl MelabsModule {
    /// A melabs module with this memory, such as `Eeprom::default()`.
    pub fn melabs(clock: &Clock, spec: PanelSpec, eeprom: Eeprom, jumpers: Jumpers) -> Self {
        Self::new(clock, spec, eeprom, move |panel, delay, eeprom| {
            MelabsDevice::new(panel.gpio4(), delay, eeprom, Pwm::default(), jumpers)
        })
    }
}

impl SmartLcdModule {
    /// A Smart LCD with this memory, such as `Eeprom::default()`. Its glass hides the eighth row of a glyph.
    ///
    /// Press its keys and set its ADC through [`with_device`](Self::with_device).
    pub fn smartlcd(clock: &Clock, spec: PanelSpec, eeprom: Eeprom, mode: UartMode) -> Self {
        let starts: Vec<u8> = (0..spec.rows).map(|row| spec.place(row, 0).1).collect();
        let geometry = match spec.is_split {
            true => Geometry::split(spec.cols),
            false => Geometry::with_row_addresses(spec.cols, &starts),
        };
        let geometry = geometry.unwrap_or(Geometry::C16X2);
        Self::new(clock, spec.seven_rows(), eeprom, move |panel, delay, eeprom| {
            let mut device = SmartLcdDevice::new(panel.gpio4(), delay, eeprom, Pwm::default(), Pwm::default());
            device.set_uart_mode(mode);
            device.with_geometry(geometry)
        })
    }
}

impl<B: Bus + 'static> Module<E3000Device<B, Delay>> {
    /// Turns a new module into a [`WorstCase`], which also adds a single delay to the usual wait.
    pub fn worst_case(self) -> Module<WorstCase<E3000Device<B, Delay>>> {
        self.held_to::<manuals::E3000>()
    }
}

impl<B: Bus + 'static, S: DeviceStorage + 'static> Module<MelabsDevice<B, Delay, S, Pwm>> {
    /// Turns a new module into a [`WorstCase`], whose memory changes only when the manual's time is over.
    pub fn worst_case(self) -> Module<WorstCase<MelabsDevice<B, Delay, S, Pwm>>> {
        self.held_to::<manuals::Melabs>()
    }
}

impl<B: Bus + 'static, S: DeviceStorage + 'static> Module<SmartLcdOn<B, S>> {
    /// Turns a new module into a [`WorstCase`], which buffers 50 bytes and is deaf for 5 ms at a new address.
    pub fn worst_case(self) -> Module<WorstCase<SmartLcdOn<B, S>>> {
        self.held_to::<manuals::SmartLcd>()
    }
}
