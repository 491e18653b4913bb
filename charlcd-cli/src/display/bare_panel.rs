use charlcd_core::Colour;
use charlcd_sim::Line;
use hd44780_parallel::Hd44780;
use hd44780_parallel::bus::{
    Backpack, Bus, Chip, DataPins, Gpio, Mcp23008Chip, Mcp23017, Mcp23017Chip, Pcf8574Chip, PinMap,
};

use super::Driver;
use super::driver::Shield;
use super::look::Look;
use super::ports::{PortError, Ports};
use crate::args::{DisplayArgs, Kind, Pins};
use crate::failure::{Failure, Outcome};

pub(super) fn connect(args: &DisplayArgs, ports: &mut dyn Ports, look: Look) -> Outcome<Box<dyn Driver>> {
    let is_lit = look.is_lit();
    match args.hardware.module {
        Kind::Mcp23017 if args.hardware.expander_pins()?.0 == PinMap::ADAFRUIT_SHIELD => shield(args, ports, look),
        _ if args.colour.is_some() => Err(Failure::usage("--colour needs --pins adafruit-shield")),
        Kind::Pcf8574 => backpack::<Pcf8574Chip>(args, ports, is_lit),
        Kind::Mcp23008 => backpack::<Mcp23008Chip>(args, ports, is_lit),
        Kind::Mcp23017 => backpack::<Mcp23017Chip>(args, ports, is_lit),
        _ => gpio(args, ports, is_lit),
    }
}

fn driver(bus: impl Bus<Error = PortError> + 'static, args: &DisplayArgs, ports: &dyn Ports) -> Box<dyn Driver> {
    let hardware = &args.hardware;
    Box::new(Hd44780::new(bus, ports.delay(), hardware.timing(), hardware.geometry()).with_rom(hardware.rom()))
}

fn backpack<C: Chip + 'static>(args: &DisplayArgs, ports: &mut dyn Ports, is_lit: bool) -> Outcome<Box<dyn Driver>> {
    let (map, _) = args.hardware.expander_pins()?;
    let (i2c, clock) = ports.i2c(args.i2c_khz)?;
    let bus = Backpack::<C, _>::new(i2c, args.hardware.address(), clock);
    let bus = if is_lit { bus } else { bus.with_backlight_off() };
    let refuse = |invalid| Failure::usage(format!("--pins: {invalid}"));
    Ok(if args.hardware.geometry().has_two_controllers() {
        driver(bus.with_two_enables(map).map_err(refuse)?, args, ports)
    } else {
        driver(bus.with_pins(map).map_err(refuse)?, args, ports)
    })
}

fn shield(args: &DisplayArgs, ports: &mut dyn Ports, look: Look) -> Outcome<Box<dyn Driver>> {
    let (hardware, (i2c, clock)) = (&args.hardware, ports.i2c(args.i2c_khz)?);
    let colour = if look.is_lit() { look.colour().unwrap_or(Colour::WHITE) } else { Colour::BLACK };
    let bus = Mcp23017::new(i2c, hardware.address(), clock).with_colour(colour).map_err(Failure::usage)?;
    Ok(Box::new(Shield(
        Hd44780::new(bus, ports.delay(), hardware.timing(), hardware.geometry()).with_rom(hardware.rom()),
    )))
}

fn gpio(args: &DisplayArgs, ports: &mut dyn Ports, is_lit: bool) -> Outcome<Box<dyn Driver>> {
    let pins = args.hardware.pins.as_ref();
    if args.port.is_some() && !matches!(pins, Some(Pins::Listed { .. })) {
        return Err(Failure::usage("--module gpio needs the lines, such as --pins rs=25,e=24,d4=23,d5=17,d6=18,d7=22"));
    }
    let number = |signal: &str| pins.and_then(|pins| pins.line(signal));
    // The panel is never read: at 5 V it would damage the host.
    if let Some(number) = number("rw") {
        ports.hold(number, false)?;
    }
    match (number("bl"), args.backlight_level()?) {
        (Some(number), _) => ports.hold(number, is_lit != pins.is_some_and(Pins::backlight_is_low))?,
        (None, Some(_)) => return Err(Failure::usage("--backlight needs bl or bl-low in --pins")),
        (None, None) => {}
    }
    let mut data = |bit: u8| ports.pin(Line::Data(bit), number(&format!("d{bit}")));
    let high = (data(4)?, data(5)?, data(6)?, data(7)?);
    if number("d0").is_none() {
        return with_data(high, args, ports);
    }
    let all = (data(0)?, data(1)?, data(2)?, data(3)?, high.0, high.1, high.2, high.3);
    with_data(all, args, ports)
}

fn with_data(
    data: impl DataPins<Error = PortError> + 'static,
    args: &DisplayArgs,
    ports: &mut dyn Ports,
) -> Outcome<Box<dyn Driver>> {
    let mut pin = |line, signal| ports.pin(line, args.hardware.pins.as_ref().and_then(|pins| pins.line(signal)));
    let bus = Gpio::new(pin(Line::Rs, "rs")?, pin(Line::E, "e")?, data);
    Ok(if args.hardware.geometry().has_two_controllers() {
        let bus = bus.with_second_enable(pin(Line::E2, "e2")?);
        driver(bus, args, ports)
    } else {
        driver(bus, args, ports)
    })
}
