use charlcd_sim::{Delay, I2cBus, Line};
use charlcd_tests::Wire;
use hd44780_driver::HD44780;
use i2c_character_display::{CharacterDisplayPCF8574T, LcdDisplayType};
use lcd::{DisplayBlink, DisplayCursor, DisplayMode, FunctionDots, FunctionLine};
use lcd1602_driver::lcd::{Basic, CGRAMGraph, Config, Ext};
use lcd1602_driver::sender::{I2cSender, ParallelSender, SendCommand};
use liquid_crystal::{BusBits, Interface, LCD20X4, LiquidCrystal, SendType};

use super::adapters::{LcdHardware, NoPin, Old};
use super::{Bench, Calls, Peer};

const ROW_ADDRESSES: [u8; 4] = [0x00, 0x40, 0x14, 0x54];

impl Peer {
    /// Starts the driver as its documentation shows, and lends it to `work`. `None` if it lacks this wire.
    pub fn drive<T>(self, bench: &Bench, work: impl FnOnce(&mut dyn Calls) -> T) -> Option<T> {
        let mut delay = bench.clock.delay();
        let [rs, e, d4, d5, d6, d7] = [Line::Rs, Line::E, Line::Data(4), Line::Data(5), Line::Data(6), Line::Data(7)]
            .map(|line| bench.panel.pin(line));
        let i2c = if let Wire::I2c(bus) = &bench.wire { Some(bus.clone()) } else { None };
        Some(match (self, i2c) {
            (Self::Hd44780Driver, None) => {
                let mut delay = Old(delay);
                let lcd = HD44780::new_4bit(Old(rs), Old(e), Old(d4), Old(d5), Old(d6), Old(d7), &mut delay);
                work(&mut (lcd.unwrap(), delay))
            }
            (Self::Hd44780Driver, Some(bus)) => {
                let mut delay = Old(delay);
                work(&mut (HD44780::new_i2c(Old(bus), 0x27, &mut delay).unwrap(), delay))
            }
            (Self::LcdWithBusyFlag, Some(_)) | (Self::I2cCharacterDisplay, None) => return None,
            (Self::Lcd | Self::LcdWithBusyFlag, bus) => {
                let (reads, backpack) = (self == Self::LcdWithBusyFlag, bus.map(|bus| (bus, 0x08)));
                let mut lcd = lcd::Display::new(LcdHardware { panel: bench.panel.clone(), delay, reads, backpack });
                lcd.init(FunctionLine::Line2, FunctionDots::Dots5x8);
                lcd.display(DisplayMode::DisplayOn, DisplayCursor::CursorOff, DisplayBlink::BlinkOff);
                work(&mut lcd)
            }
            (Self::Lcd1602Driver, None) => {
                let mut sender = ParallelSender::new_4pin_write_only(rs, e, d4, d5, d6, d7, None::<NoPin>);
                work(&mut lcd1602_driver::lcd::Lcd::new(&mut sender, &mut delay, Config::default(), None))
            }
            (Self::Lcd1602Driver, Some(mut bus)) => {
                let mut sender = I2cSender::new(&mut bus, 0x27);
                work(&mut lcd1602_driver::lcd::Lcd::new(&mut sender, &mut delay, Config::default(), None))
            }
            (Self::LiquidCrystal, None) => liquid_crystal(
                liquid_crystal::Parallel::new(d4, d5, d6, d7, rs, e, liquid_crystal::lcd_dummy),
                delay,
                work,
            ),
            (Self::LiquidCrystal, Some(bus)) => liquid_crystal(liquid_crystal::I2C::new(bus, 0x27), delay, work),
            (Self::I2cCharacterDisplay, Some(bus)) => {
                let mut lcd = CharacterDisplayPCF8574T::new(bus, LcdDisplayType::Lcd20x4, delay);
                lcd.init().unwrap();
                work(&mut lcd)
            }
        })
    }
}

fn liquid_crystal<T>(mut interface: impl Interface, mut delay: Delay, work: impl FnOnce(&mut dyn Calls) -> T) -> T {
    let mut lcd = LiquidCrystal::new(&mut interface, BusBits::Bus4Bits, LCD20X4);
    lcd.begin(&mut delay);
    work(&mut (lcd, delay))
}

impl<B: hd44780_driver::bus::DataBus> Calls for (HD44780<B>, Old<Delay>) {
    fn write_at(&mut self, row: u8, col: u8, text: &str) {
        self.0.set_cursor_pos(ROW_ADDRESSES[usize::from(row)] + col, &mut self.1).unwrap();
        self.0.write_str(text, &mut self.1).unwrap();
    }
}

impl Calls for lcd::Display<LcdHardware> {
    fn write_at(&mut self, row: u8, col: u8, text: &str) {
        self.position(col, row);
        self.print(text);
    }

    fn define_glyph(&mut self, slot: u8, rows: [u8; 8]) -> Option<()> {
        self.upload_character(slot, rows);
        Some(())
    }
}

impl<S: SendCommand<Delay, READS>, const READS: bool> Calls for lcd1602_driver::lcd::Lcd<'_, '_, S, Delay, READS> {
    /// It knows only two lines of 40 cells.
    fn write_at(&mut self, row: u8, col: u8, text: &str) {
        self.set_cursor_pos((row / 2 * 20 + col, row % 2));
        self.write_str_to_cur(text);
    }

    fn define_glyph(&mut self, slot: u8, rows: [u8; 8]) -> Option<()> {
        self.write_graph_to_cgram(slot, &CGRAMGraph { upper: rows, lower: None });
        Some(())
    }
}

impl<I: Interface> Calls for (LiquidCrystal<'_, I, 20, 4>, Delay) {
    fn write_at(&mut self, row: u8, col: u8, text: &str) {
        self.0.set_cursor(&mut self.1, row.into(), col).write(&mut self.1, SendType::Text(text));
    }

    fn define_glyph(&mut self, slot: u8, rows: [u8; 8]) -> Option<()> {
        self.0.custom_char(&mut self.1, &rows, slot);
        Some(())
    }
}

impl Calls for CharacterDisplayPCF8574T<I2cBus, Delay> {
    fn write_at(&mut self, row: u8, col: u8, text: &str) {
        self.set_cursor(col, row).unwrap().print(text).unwrap();
    }

    fn define_glyph(&mut self, slot: u8, rows: [u8; 8]) -> Option<()> {
        self.create_char(slot, rows).ok().map(drop)
    }
}
