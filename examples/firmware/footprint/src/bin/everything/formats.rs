use e3000_proto::hd44780::{Address, Geometry, Glyph, Instruction, Rom, Slot};
use e3000_proto::{I2cAddress, Invalid, e3000, melabs, native_i2c, smartlcd};

use crate::{any, keep};

pub fn all() {
    keep((Geometry::new(any(), any()), Geometry::with_row_addresses(any(), any())));
    keep((any::<Geometry>().with_font_5x10(), any::<Geometry>().address(any(), any())));
    keep((Address::new(any()).plus(any()), Instruction::from_byte(any()).kind(), any::<Rom>().code(any())));
    keep((Slot::new(any()), Glyph::from_art(any()).row(any()), I2cAddress::new(any())));
    keep(core::fmt::write(any(), format_args!("{}", any::<Invalid>())));

    keep((any::<e3000::Command>().encode(), any::<&mut e3000::Decoder>().feed(any())));
    keep((any::<melabs::Command>().encode(), any::<&mut melabs::Decoder>().feed(any())));
    keep((any::<native_i2c::Command>().encode(), any::<&mut native_i2c::Decoder>().feed(any())));
    keep((Geometry::split(any()), Geometry::in_four_lines(any(), any())));
    keep((smartlcd::i2c::encode(any()), any::<&mut smartlcd::i2c::Decoder>().feed(any())));
    keep((smartlcd::at::encode(any()), any::<&mut smartlcd::at::Decoder>().feed(any())));
    keep((any::<smartlcd::at::Reply>().encode(), smartlcd::at::Reply::decode(any())));
    keep((any::<smartlcd::passive::Code>().encode(), smartlcd::passive::Code::decode(any())));
}
