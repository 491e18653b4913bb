//! The screen for adjusting the contrast, which also shows the settings.

use charlcd_core::Micros;
use charlcd_core::device::Mirror;
use e3000_proto::melabs::{Baud, Jumpers};

use super::page::Page;

pub(super) const DURATION: Micros = Micros::from_millis(10_000);
pub(super) const BACKLIGHT: u8 = 128;

/// Such as `V1.2 9600 INV` over `$50 L255 20x4`, with the address in the manual's 8-bit form.
pub(super) fn draw(page: &mut Page, jumpers: Jumpers) {
    let Page { mirror, settings, .. } = page;
    let baud: &[u8] = match jumpers.baud() {
        Baud::B2400 => b"2400",
        Baud::B9600 => b"9600",
        Baud::B19200 => b"19200",
        Baud::B57600 => b"57600",
    };
    mirror.print_at(0, b"V1.2 ");
    mirror.print_at(mirror.cursor(), baud);
    mirror.print_at(mirror.cursor(), if jumpers.contains(Jumpers::JP3) { b" TRUE" } else { b" INV" });

    let address = (settings.base.get() + jumpers.address_offset()).wrapping_mul(2);
    let hex = |digit| if digit < 10 { b'0' + digit } else { b'A' + digit - 10 };
    mirror.print_at(Mirror::LINE_LEN, &[b'$', hex(address / 16), hex(address % 16), b' ', b'L']);
    print_decimal(mirror, settings.backlight);
    mirror.print(b' ');
    print_decimal(mirror, settings.cols.get());
    mirror.print(b'x');
    print_decimal(mirror, settings.rows.get());
}

fn print_decimal(mirror: &mut Mirror, number: u8) {
    if number >= 10 {
        print_decimal(mirror, number / 10);
    }
    mirror.print(b'0' + number % 10);
}
