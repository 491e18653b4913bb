use e3000_proto::hd44780::{Geometry, Instruction};
use e3000_proto::{Bounded, I2cAddress, Invalid, e3000, melabs, smartlcd};

#[test]
fn a_bounded_number_includes_both_ends() {
    type Number = Bounded<2, 5>;
    let outside = Err(Invalid::Range { min: 2, max: 5 });
    assert_eq!([1, 2, 5, 6].map(|value| Number::try_from(value).map(Number::get)), [outside, Ok(2), Ok(5), outside]);
    assert_eq!([0, 3, 9].map(|value| Number::clamped(value).get()), [2, 3, 5]);
}

#[test]
fn an_i2c_address_has_seven_bits() {
    let refused = Err(Invalid::I2cAddress);
    assert_eq!(
        [0, 1, 0x7F, 0x80].map(|value| I2cAddress::try_from(value).map(I2cAddress::get)),
        [refused, Ok(1), Ok(0x7F), refused]
    );
}

#[test]
fn each_module_has_its_own_baud_rates() {
    let rates = [1_200, 2_400, 4_800, 9_600, 19_200, 38_400, 57_600, 115_200];
    let has = |has: fn(u32) -> Result<u32, Invalid>| {
        rates.into_iter().filter(|&rate| has(rate) == Ok(rate)).collect::<Vec<_>>()
    };
    assert_eq!(has(|rate| e3000::Baud::try_from(rate).map(e3000::Baud::bits_per_second)), [19_200, 115_200]);
    assert_eq!(
        has(|rate| melabs::Baud::try_from(rate).map(melabs::Baud::bits_per_second)),
        [2_400, 9_600, 19_200, 57_600]
    );
    assert_eq!(has(|rate| smartlcd::Baud::try_from(rate).map(smartlcd::Baud::bits_per_second)), rates);
    assert_eq!(smartlcd::Baud::ALL.map(smartlcd::Baud::index), [0, 1, 2, 3, 4, 5, 6, 7]);
}

#[test]
fn values_and_errors_print_for_people() {
    let version = smartlcd::Version { major: 1, minor: 2 };
    let (address, level) = (I2cAddress::of::<7>(), smartlcd::Backlight::MAX);
    assert_eq!(
        format!("{address} {address:?} {level:?} {version} {} {:?}", Geometry::C16X2, Instruction::HOME),
        "0x07 0x07 10 V1.2 16x2 0x02"
    );
    assert!(format!("{:?}", Geometry::C20X4).contains("[00, 40, 14, 54]"));
    assert_eq!(Invalid::Range { min: 1, max: 4 }.to_string(), "the value must be from 1 to 4");
    assert_eq!(e3000::Command::Reset.encode().as_ref(), [0x0F]);
}

#[test]
fn a_table_gives_its_entries_in_order() {
    let table = e3000_proto::table!(u8, [3, 1, 2]);
    assert_eq!((table.entries().collect::<Vec<_>>(), table.get(3)), (vec![3, 1, 2], None));
}
