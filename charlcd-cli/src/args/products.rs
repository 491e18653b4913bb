use clap::builder::{PossibleValuesParser, TypedValueParser};
use hd44780_native_i2c::Product;

const PRODUCTS: [(&str, Product); 19] = [
    ("grove", Product::GROVE),
    ("grove-rgb-v4", Product::GROVE_RGB_V4),
    ("grove-rgb-v5", Product::GROVE_RGB_V5),
    ("dfrobot-rgb-v1", Product::DFROBOT_RGB_V1),
    ("dfrobot-rgb-v1.1", Product::DFROBOT_RGB_V1_1),
    ("dfrobot-rgb-v2", Product::DFROBOT_RGB_V2),
    ("dfrobot-v1", Product::DFROBOT_V1),
    ("dfrobot-v1.1", Product::DFROBOT_V1_1),
    ("waveshare-rgb", Product::WAVESHARE_RGB),
    ("waveshare", Product::WAVESHARE),
    ("aqm0802", Product::AQM0802),
    ("aqm1602", Product::AQM1602),
    ("midas-mccog21605", Product::MIDAS_MCCOG21605),
    ("surenoo-slc1602k3", Product::SURENOO_SLC1602K3),
    ("newhaven-c0220biz", Product::NEWHAVEN_C0220BIZ),
    ("newhaven-0216cw", Product::NEWHAVEN_0216CW),
    ("newhaven-0216aw", Product::NEWHAVEN_0216AW),
    ("newhaven-0220cw", Product::NEWHAVEN_0220CW),
    ("newhaven-0420cw", Product::NEWHAVEN_0420CW),
];

pub(super) fn parser() -> impl TypedValueParser<Value = Product> {
    let find = |name: String| PRODUCTS.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(&name));
    PossibleValuesParser::new(PRODUCTS.map(|(name, _)| name)).map(move |name| find(name).expect("a possible value").1)
}
