//! Other people's drivers, as the application calls them.

use embedded_hal::digital::OutputPin;
use i2c_character_display::CharacterDisplayPCF8574T;
use lcd::{DisplayBlink, DisplayCursor, DisplayMode, FunctionDots, FunctionLine};
use lcd1602_driver::lcd::{Basic, CGRAMGraph, Ext};
use lcd1602_driver::sender::SendCommand;
use liquid_crystal::{Commands, Interface, LiquidCrystal, SendType};

use crate::{AnyPin, Delay, Driver, I2c, write_register};

/// It has no glyphs, and takes addresses.
impl<B: hd44780_driver::bus::DataBus> Driver for hd44780_driver::HD44780<B> {
    #[inline(always)]
    fn init(&mut self) -> Option<()> {
        self.reset(&mut Delay).ok()
    }

    #[inline(always)]
    fn define_glyph(&mut self, _: u8, _: [u8; 8]) -> Option<()> {
        Some(())
    }

    #[inline(always)]
    fn clear(&mut self) -> Option<()> {
        self.clear(&mut Delay).ok()
    }

    #[inline(always)]
    fn set_cursor(&mut self, row: u8, col: u8) -> Option<()> {
        self.set_cursor_pos([0, 0x40, 0x14, 0x54][usize::from(row) % 4] + col, &mut Delay).ok()
    }

    #[inline(always)]
    fn write(&mut self, text: &str) -> Option<()> {
        self.write_str(text, &mut Delay).ok()
    }
}

impl Driver for CharacterDisplayPCF8574T<I2c, Delay> {
    #[inline(always)]
    fn init(&mut self) -> Option<()> {
        self.init().ok()
    }

    #[inline(always)]
    fn define_glyph(&mut self, slot: u8, rows: [u8; 8]) -> Option<()> {
        self.create_char(slot, rows).ok().map(drop)
    }

    #[inline(always)]
    fn clear(&mut self) -> Option<()> {
        self.clear().ok().map(drop)
    }

    #[inline(always)]
    fn set_cursor(&mut self, row: u8, col: u8) -> Option<()> {
        self.set_cursor(col, row).ok().map(drop)
    }

    #[inline(always)]
    fn write(&mut self, text: &str) -> Option<()> {
        self.print(text).ok().map(drop)
    }
}

impl Driver for lcd::Display<LcdPins> {
    #[inline(always)]
    fn init(&mut self) -> Option<()> {
        self.init(FunctionLine::Line2, FunctionDots::Dots5x8);
        self.display(DisplayMode::DisplayOn, DisplayCursor::CursorOff, DisplayBlink::BlinkOff);
        Some(())
    }

    #[inline(always)]
    fn define_glyph(&mut self, slot: u8, rows: [u8; 8]) -> Option<()> {
        self.upload_character(slot, rows);
        Some(())
    }

    #[inline(always)]
    fn clear(&mut self) -> Option<()> {
        self.clear();
        Some(())
    }

    #[inline(always)]
    fn set_cursor(&mut self, row: u8, col: u8) -> Option<()> {
        self.position(col, row);
        Some(())
    }

    #[inline(always)]
    fn write(&mut self, text: &str) -> Option<()> {
        self.print(text);
        Some(())
    }
}

/// Its constructor starts the display, and it knows only two lines of 40 cells.
impl<S: SendCommand<Delay, READS>, const READS: bool> Driver for lcd1602_driver::lcd::Lcd<'_, '_, S, Delay, READS> {
    #[inline(always)]
    fn init(&mut self) -> Option<()> {
        Some(())
    }

    #[inline(always)]
    fn define_glyph(&mut self, slot: u8, rows: [u8; 8]) -> Option<()> {
        self.write_graph_to_cgram(slot, &CGRAMGraph { upper: rows, lower: None });
        Some(())
    }

    #[inline(always)]
    fn clear(&mut self) -> Option<()> {
        self.clean_display();
        Some(())
    }

    #[inline(always)]
    fn set_cursor(&mut self, row: u8, col: u8) -> Option<()> {
        self.set_cursor_pos((row / 2 * 20 + col, row % 2));
        Some(())
    }

    #[inline(always)]
    fn write(&mut self, text: &str) -> Option<()> {
        self.write_str_to_cur(text);
        Some(())
    }
}

impl<I: Interface> Driver for LiquidCrystal<'_, I, 20, 4> {
    #[inline(always)]
    fn init(&mut self) -> Option<()> {
        self.begin(&mut Delay);
        Some(())
    }

    #[inline(always)]
    fn define_glyph(&mut self, slot: u8, rows: [u8; 8]) -> Option<()> {
        self.custom_char(&mut Delay, &rows, slot);
        Some(())
    }

    #[inline(always)]
    fn clear(&mut self) -> Option<()> {
        self.write(&mut Delay, SendType::Command(Commands::Clear));
        Some(())
    }

    #[inline(always)]
    fn set_cursor(&mut self, row: u8, col: u8) -> Option<()> {
        self.set_cursor(&mut Delay, row.into(), col);
        Some(())
    }

    #[inline(always)]
    fn write(&mut self, text: &str) -> Option<()> {
        self.write(&mut Delay, SendType::Text(text));
        Some(())
    }
}

/// What the `lcd` crate takes in place of pins.
pub struct LcdPins;

fn set(number: u8, high: bool) {
    let Ok(()) = AnyPin(number).set_state(high.into());
}

impl lcd::Hardware for LcdPins {
    fn rs(&mut self, high: bool) {
        set(0, high);
    }

    fn enable(&mut self, high: bool) {
        set(1, high);
    }

    fn data(&mut self, nibble: u8) {
        (0..4).for_each(|bit| set(4 + bit, nibble >> bit & 1 == 1));
    }
}

impl lcd::Delay for LcdPins {
    fn delay_us(&mut self, micros: u32) {
        write_register(7, micros);
    }
}
