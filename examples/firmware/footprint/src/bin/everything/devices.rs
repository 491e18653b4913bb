use core::hint::black_box;

use charlcd_core::device::{Device, I2cDevice};
use e3000_locus::device::E3000Device;
use footprint::{Delay, Eeprom, Flash, Pin, gpio};
use slcd_melabs::device::MelabsDevice;
use smartlcd_hc::device::SmartLcdDevice;

use crate::{any, keep};

pub fn all() {
    let mut e3000 = E3000Device::new(gpio(), Delay, any());
    serve_uart(&mut e3000);
    e3000.hard_reset();

    let mut melabs = MelabsDevice::new(gpio(), Delay, Eeprom, Pin::<8>, any()).with_test_screen();
    serve_uart(&mut melabs);
    serve_i2c(&mut melabs);

    let mut smart_lcd = SmartLcdDevice::new(gpio(), Delay, Eeprom, Pin::<8>, Pin::<9>).with_factory_reset();
    serve_uart(&mut smart_lcd);
    serve_i2c(&mut smart_lcd);
    smart_lcd.set_uart_mode(any());
    smart_lcd.set_button(any());
    keep((smart_lcd.note(), smart_lcd));

    if let Ok(storage) = slcd_melabs::device::FlashStorage::new(Flash::<4>, any()) {
        serve_uart(&mut MelabsDevice::new(gpio(), Delay, storage, Pin::<8>, any()));
    }
    if let Ok(storage) = smartlcd_hc::device::FlashStorage::new(Flash::<256>, any()) {
        serve_uart(&mut SmartLcdDevice::new(gpio(), Delay, storage, Pin::<8>, Pin::<9>));
    }
}

fn serve_uart(device: &mut impl Device) {
    black_box(&mut *device).receive(any());
    keep(black_box(&mut *device).poll(any()));
    keep((black_box(&mut *device).transmit(), device.bits_per_second(), device.is_busy(), device.dropped()));
}

fn serve_i2c(device: &mut impl I2cDevice) {
    black_box(&mut *device).i2c_receive(any());
    keep((black_box(&mut *device).i2c_transmit(), device.i2c_address()));
    black_box(device).i2c_end();
}
