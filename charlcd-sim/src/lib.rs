#![doc = include_str!("../README.md")]

mod boards;
mod clock;
mod eeprom;
mod flash;
mod glitch;
mod i2c;
mod module;
mod panel;
mod pwm;
mod render;
mod task;
mod uart;
mod violation;

pub use boards::{
    BacklightChip, Hc595Board, Keys, Mcp23008Board, Mcp23017Board, McpBoard, NativeBoard, Pcf8574Board, Wiring,
};
pub use clock::{Clock, Delay, DelayQuirk};
pub use eeprom::{Eeprom, EepromError};
pub use flash::{Flash, FlashError};
pub use glitch::{Glitch, InjectedError};
pub use i2c::{I2cBus, I2cTarget, Transaction};
pub use module::{E3000Module, MelabsModule, Module, ModuleBus, SmartLcdModule, WorstCase};
pub use panel::{
    CharacterRom, Cursor, EightPins, Executed, FourPins, Line, NativeController, Panel, PanelSpec, Pin, Snapshot,
};
pub use pwm::Pwm;
pub use smartlcd_hc::device::UartMode;
pub use task::{block_on, poll_at_most};
pub use uart::{Flush, Uart};
pub use violation::{Rule, Violation};
