use e3000_proto::Invalid;
use e3000_proto::hd44780::Instruction;
use e3000_proto::melabs::Command;
use e3000_proto::smartlcd;
use slcd_melabs::host::Script;

use crate::args::{Hardware, Kind, Set};
use crate::display::{Display, Setting, Start};
use crate::failure::{Failure, Outcome, warn};
use crate::output::Output;

pub(super) fn run(args: &Set) -> Outcome {
    let settings = settings(args)?;
    if settings.is_empty() && args.cursor.is_none() && args.display.backlight.is_none() && args.display.colour.is_none()
    {
        return Err(Failure::usage(
            "nothing to set; give --backlight, --contrast, --cursor or another setting of --help",
        ));
    }
    let hardware = &args.display.hardware;
    if args.save && hardware.size.is_none() {
        warn(format!("--save also stores the size, as {}; give --size if the panel has another", hardware.geometry()));
    }
    let mut display = Display::open(&args.display, Some(&args.report), Start::KeepPicture)?;
    if let Some(cursor) = args.cursor {
        display.call(|driver| driver.set_cursor_style(cursor.into()))?;
    }
    for setting in &settings {
        display.set(setting)?;
    }
    display.finish(Output::new(&args.report))
}

/// Everything is checked before anything is sent. What changes the wire comes late, and saving last.
fn settings(args: &Set) -> Outcome<Vec<Setting>> {
    let hardware = &args.display.hardware;
    let kind = hardware.module;
    let has_contrast = |kind| matches!(kind, Kind::SmartlcdI2c | Kind::SmartlcdAt | Kind::St7032 | Kind::Us2066);
    kind.check_option("--cursor", args.cursor.is_some(), |kind| kind != Kind::SmartlcdPassive)?;
    kind.check_option("--contrast", args.contrast.is_some(), has_contrast)?;
    if kind == Kind::St7032 && args.contrast > Some(63) {
        return Err(Failure::usage("the --contrast of --module st7032 is from 0 to 63"));
    }
    kind.check_option("--new-address", args.new_address.is_some(), |kind| {
        kind.is_melabs() || kind == Kind::SmartlcdI2c
    })?;
    kind.check_option("--new-baud", args.new_baud.is_some(), |kind| kind == Kind::SmartlcdAt)?;
    kind.check_option("--splash", !args.splash.is_empty(), Kind::is_melabs)?;
    kind.check_option("--save", args.save, Kind::is_melabs)?;

    let mut settings = Vec::from_iter(args.contrast.map(Setting::Contrast));
    if !args.splash.is_empty() {
        let script =
            splash(&args.splash, hardware).map_err(|invalid| Failure::usage(format!("--splash: {invalid}")))?;
        settings.push(Setting::Splash(Box::new(script)));
    }
    match args.new_address {
        Some(address) if kind.is_melabs() => settings.push(Setting::Address(hardware.base_of(address)?)),
        Some(address) if smartlcd::ModuleAddress::new(address.get()).is_ok() => {
            settings.push(Setting::Address(address))
        }
        Some(_) => return Err(Failure::usage("a Smart LCD's --new-address is from 0x08 to 0x77")),
        None => {}
    }
    if let Some(baud) = args.new_baud {
        hardware.check_baud(baud)?;
        settings.push(Setting::Baud(baud.try_into().map_err(Failure::usage)?));
    }
    settings.extend(args.save.then_some(Setting::Save));
    Ok(settings)
}

/// Each row is placed by its address, since the module's saved size may be another.
fn splash(rows: &[String], hardware: &Hardware) -> Result<Script, Invalid> {
    let size = hardware.geometry();
    let mut script = Script::new(hardware.rom());
    for (row, text) in (0..=u8::MAX).zip(rows) {
        for (col, character) in (0..=u8::MAX).zip(text.chars()) {
            if let (segment @ 1.., 0) = size.locate(row, col)? {
                script.command(Command::Instruction(Instruction::ddram_address(size.segment_start(segment))))?;
            }
            script.text(character.encode_utf8(&mut [0; 4]))?;
        }
    }
    Ok(script)
}
