use core::hint::black_box;

use charlcd_core::driver::{AsyncLink, Dialect, Link};
use charlcd_core::prelude::*;
use charlcd_core::{Blocking, Lcd};
use e3000_locus::host::{AsyncE3000Commands, E3000, E3000Commands};
use footprint::{Delay, I2c, Pin, Spi, Uart, gpio};
use hd44780_native_i2c::{AsyncNativeCommands, NativeCommands, NativeI2c, NativeOptions, Product};
use hd44780_parallel::bus::{Hc595, Mcp23008, Mcp23017, Pcf8574};
use hd44780_parallel::{AsyncPanelCommands, Hd44780, PanelCommands};
use slcd_melabs::host::{AsyncMelabsCommands, Melabs, MelabsCommands, Script};
use smartlcd_hc::host::{AsyncSmartLcdCommands, Mode, Passive, PassiveCommands, SmartLcd, SmartLcdCommands};

use crate::{any, finish, keep};

pub fn all() {
    panels();
    native();
    e3000();
    adapters();
    melabs();
    smart_lcd(|| SmartLcd::new_i2c(I2c, Delay, any(), any()));
    smart_lcd(|| SmartLcd::new_at(Uart, Delay, any(), any()));
    smart_lcd(|| SmartLcd::new_at(Uart, Delay, any(), any()).with_replies());
    let mut passive = Passive::new(Uart, Delay, any(), any());
    keep((black_box(&mut passive).write_text(any()), passive.send(any())));
}

fn with_each_runner<P: Dialect, L: Link<P, Delay> + AsyncLink<P, Delay>>(new: impl Fn() -> Lcd<P, Blocking<L, Delay>>) {
    let mut lcd = new();
    black_box(&mut lcd).elapse(any());
    keep((black_box(&mut lcd).execute(any()), lcd.wait_until_idle()));
    finish(black_box(&mut new().into_async()).execute(any()));
    let mut lcd = new().into_nb::<64>();
    keep(black_box(&mut lcd).execute(any()));
    keep(black_box(&mut lcd).poll(any()));
}

fn panels() {
    let readable = || Hd44780::new(gpio().with_read_write(Pin::<2>).with_second_enable(Pin::<3>), Delay, any(), any());
    with_each_runner(readable);
    with_each_runner(|| Hd44780::new(gpio(), Delay, any(), any()));
    with_each_runner(|| Hd44780::new(Pcf8574::new(I2c, any(), any()), Delay, any(), any()));
    with_each_runner(|| Hd44780::new(Mcp23008::new(I2c, any(), any()), Delay, any(), any()));
    with_each_runner(|| Hd44780::new(Mcp23017::new(I2c, any(), any()), Delay, any(), any()));
    with_each_runner(|| Hd44780::new(Hc595::new(Spi), Delay, any(), any()));
    with_each_runner(|| Hd44780::new(gpio().with_backlight(Pin::<3>, any()), Delay, any(), any()));
    keep(Pcf8574::new(I2c, any(), any()).with_two_enables(any()));
    keep(hd44780_parallel::probe(&mut I2c, &mut Delay, any()));
    let shield = any::<&mut Mcp23017<I2c>>();
    keep((shield.set_colour(any()), shield.read_key_events().map(Iterator::last)));

    let mut lcd = readable();
    let lcd = black_box(&mut lcd);
    keep((lcd.write_instruction(any()), lcd.set_backlight(any()), lcd.define_tall_glyph(any(), any())));
    keep((lcd.read_address(), lcd.read_code(any(), any()), lcd.read_glyph(any()), lcd.is_in_step()));
    finish(black_box(&mut readable().into_async()).is_in_step());
}

fn native() {
    keep(any::<Product>().with_five_volts().with_geometry(any()));
    let new = || NativeI2c::new(I2c, Delay, any(), any()).with_contrast(any()).with_backlight(any(), any());
    with_each_runner(new);

    let mut lcd = new();
    let lcd = black_box(&mut lcd);
    keep((lcd.write_instruction(any()), lcd.set_contrast(any()), lcd.set_backlight(any()), lcd.set_colour(any())));
    finish(black_box(&mut new().into_async()).set_colour(any()));
}

fn e3000() {
    let new = || E3000::new(Uart, Delay, any(), any());
    with_each_runner(new);
    with_each_runner(|| new().with_replies());
    keep(black_box(&mut new().with_nb_port().with_replies()).execute(any()));

    let mut lcd = new();
    let lcd = black_box(&mut lcd);
    keep((lcd.write_instruction(any()), lcd.reset(), lcd.hard_reset(&mut Pin::<8>)));
    keep(lcd.write_fmt(any()));
    finish(black_box(&mut new().into_async()).write_fmt(any()));
    keep((lcd.set_single_delay(any()), lcd.set_continuous_delay(any()), lcd.independent_delay(any())));
    finish(black_box(&mut new().into_async()).hard_reset(&mut Pin::<8>));
}

fn adapters() {
    use embedded_hal_nb::serial;
    use embedded_io_async::{Read, Write};

    with_each_runner(|| E3000::new(SplitSerial { tx: Uart, rx: Uart }, Delay, any(), any()).with_replies());
    let port = SerialAdapter::new(Uart, serial::Write::write, serial::Write::flush).with_read(serial::Read::read);
    keep(black_box(&mut E3000::new(port, Delay, any(), any()).with_replies()).execute(any()));
    let port = AsyncSerialAdapter::new(Uart, Write::write, Write::flush).with_read(Read::read);
    finish(black_box(&mut E3000::new(port, Delay, any(), any()).with_replies().into_async()).execute(any()));
}

fn melabs() {
    let new = || Melabs::new(Uart, Delay, any(), any());
    with_each_runner(new);
    if let Ok(mut lcd) = Melabs::new_i2c(I2c, Delay, any(), any(), any(), any()) {
        keep((black_box(&mut lcd).execute(any()), lcd.set_address(any())));
    }

    keep(any::<&mut Script>().text(any()).and_then(|script| script.command(any())));
    let mut lcd = new();
    let lcd = black_box(&mut lcd);
    keep((lcd.write_instruction(any()), lcd.send(any()), lcd.store_string(any(), any()), lcd.set_splash(any())));
    finish(black_box(&mut new().into_async()).send(any()));
}

fn smart_lcd<M: Mode, L>(new: impl Fn() -> Lcd<SmartLcd<M>, Blocking<L, Delay>>)
where
    L: Link<SmartLcd<M>, Delay> + AsyncLink<SmartLcd<M>, Delay>,
{
    with_each_runner(&new);
    let mut lcd = new();
    let lcd = black_box(&mut lcd);
    keep((lcd.set_backlight(any()), lcd.set_contrast(any()), lcd.play_note(any(), any()), lcd.clear_button()));
    keep((lcd.ping(), lcd.reset(), lcd.show_version()));
    keep((lcd.set_address(any()), lcd.set_baud(any()), lcd.set_timeout(any())));
    keep((lcd.read_keypad(), lcd.read_key_events().map(Iterator::last), lcd.read_adc(), lcd.read_version()));
    finish(black_box(&mut new().into_async()).read_version());
}
